package dev.coppice.export.formats;

import dev.coppice.export.ExportedFile;
import dev.coppice.export.Exporter;
import dev.coppice.export.TreeNumbers;
import dev.coppice.export.rules.DeviceRules;
import dev.coppice.export.rules.ForwardingRule;
import dev.coppice.export.rules.Vlans;
import dev.coppice.net.PortNames;
import dev.coppice.plan.Plan;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * For each device, the updates of a P4Runtime {@code WriteRequest} in protobuf's text format. The table entry that leads
 * to a group depends on the P4 program, so a comment states what it must match.
 */
public sealed class P4RuntimeExporter implements Exporter {
    private static final PortNames PORTS = PortNames.numbered(0, 0xFFFF_FFFFL);

    /** The protocol has 32 bits for it, but the v1model architecture has 16. */
    private static final int HIGHEST_GROUP = 0xFFFF;

    @Override
    public String name() {
        return "p4runtime";
    }

    @Override
    public String description() {
        return "P4Runtime 1.4 and later: multicast group entries for each device, as protobuf text";
    }

    @Override
    public List<ExportedFile> export(List<Plan> plans, TreeNumbers numbers) {
        return DeviceRules.files(
                plans,
                PORTS,
                Vlans.REFUSED,
                ".txtpb",
                rules -> rules.stream()
                        .map(rule -> update(rule, rule.number(numbers, HIGHEST_GROUP)))
                        .collect(Collectors.joining("\n", "# proto-message: p4.v1.WriteRequest\n\n", "")));
    }

    private String update(ForwardingRule rule, int id) {
        String replicas = rule.outs().stream()
                .map(port -> "    replicas { " + portField(port) + " instance: 0 }\n")
                .collect(Collectors.joining());
        return """
                # %s
                # match: in_port=%s source=%s group=%s
                updates {
                  type: INSERT
                  entity { packet_replication_engine_entry { multicast_group_entry {
                    multicast_group_id: %s
                %s  } } }
                }
                """.formatted(
                        rule.label(),
                        rule.in(),
                        Objects.toString(rule.channel().source(), "*"),
                        rule.channel().group(),
                        id,
                        replicas);
    }

    String portField(String port) {
        return "port: \"" + bytes(port) + "\"";
    }

    /** Big-endian, in as few bytes as it takes. */
    private static String bytes(String port) {
        String hex = Long.toHexString(Long.parseLong(port));
        return (hex.length() % 2 == 0 ? hex : "0" + hex).replaceAll("..", "\\\\x$0");
    }

    /** For servers that do not know the field {@code port}, which version 1.4 brought. */
    public static final class Legacy extends P4RuntimeExporter {
        @Override
        public String name() {
            return "p4runtime-legacy";
        }

        @Override
        public String description() {
            return "P4Runtime before 1.4: multicast group entries with egress_port";
        }

        @Override
        String portField(String port) {
            return "egress_port: " + port;
        }
    }
}
