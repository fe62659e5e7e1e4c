package dev.coppice.export.rules;

import dev.coppice.export.ExportedFile;
import dev.coppice.export.TreeNumbers;
import dev.coppice.net.Channel;
import dev.coppice.net.PortNames;
import dev.coppice.plan.Plan;
import dev.coppice.plan.SourceTree;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one device does with one channel.
 *
 * @param upstream where the packets come from, unless they enter the network here
 * @param branches the ports towards other devices
 * @param deliveries the copies for members. One leaves by the incoming port or a branch only in another VLAN than the
 *     stream has there
 * @param inVlan the only VLAN that the packets are taken from, where they enter the network. Its tag goes no further
 */
public record ForwardingRule(
        Plan plan,
        SourceTree tree,
        String node,
        Channel channel,
        String in,
        @Nullable Upstream upstream,
        List<String> branches,
        List<Delivery> deliveries,
        @Nullable Integer inVlan) {
    /** The parent in the tree, and its port. */
    public record Upstream(String node, String port) {}

    /**
     * One copy for members.
     *
     * @param vlan its only tag. Without one it is untagged if the source has a VLAN, and otherwise as it was sent
     */
    public record Delivery(String port, @Nullable Integer vlan) {
        /** The VLAN of one that has a VLAN. */
        public int tag() {
            return Objects.requireNonNull(vlan);
        }
    }

    /** The ports of the deliveries that get no tag. */
    public List<String> plainDeliveries() {
        return deliveries.stream()
                .filter(copy -> copy.vlan() == null)
                .map(Delivery::port)
                .toList();
    }

    /** The deliveries that get a tag, by VLAN and then by port. */
    public List<Delivery> taggedDeliveries() {
        return deliveries.stream()
                .filter(copy -> copy.vlan() != null)
                .sorted(Comparator.comparingInt(Delivery::tag).thenComparing(Delivery::port, PortNames.ORDER))
                .toList();
    }

    /** The ports of all copies that get no tag. */
    public List<String> outs() {
        return Stream.concat(branches.stream(), plainDeliveries().stream())
                .sorted(PortNames.ORDER)
                .toList();
    }

    public int number(TreeNumbers numbers, int highest) {
        return numbers.of(plan, tree, highest);
    }

    /** For a comment: printable ASCII on one line, whatever the ids hold. */
    public String label() {
        return "group " + ExportedFile.stem(plan.group()) + ", version " + plan.version();
    }
}
