package dev.coppice.export.rules;

import dev.coppice.export.ExportedFile;
import dev.coppice.export.TreeNumbers;
import dev.coppice.net.Channel;
import dev.coppice.net.PortNames;
import dev.coppice.plan.Plan;
import dev.coppice.plan.SourceTree;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one device does with one channel.
 *
 * @param upstream where the packets come from, unless they enter the network here
 * @param branches the ports towards other devices
 * @param deliveries the ports of members, none of which is a branch or the incoming port
 */
public record ForwardingRule(
        Plan plan,
        SourceTree tree,
        String node,
        Channel channel,
        String in,
        @Nullable Upstream upstream,
        List<String> branches,
        List<String> deliveries) {
    /** The parent in the tree, and its port. */
    public record Upstream(String node, String port) {}

    public List<String> outs() {
        return Stream.concat(branches.stream(), deliveries.stream())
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
