package dev.coppice.controller.ovs;

import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.driver.Input;
import dev.coppice.export.formats.BundleLines;
import dev.coppice.net.Channel;
import dev.coppice.net.IpAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One bridge, and the network's own rules on it: for each channel a flow, and an OpenFlow group that makes the copies. Own
 * flows carry one of the network's cookies, and own groups are those that these flows lead to or that carry its mark.
 * Nothing else is ever changed.
 */
final class Bridge {
    private static final Pattern GROUP = Pattern.compile("(?m)^ *group_id=(\\d+),(.*)");
    private static final Pattern OUTPUT = Pattern.compile("output:(\\d+)");
    private static final Pattern FLOW = Pattern.compile(
            "(?m)^ *cookie=0x(\\w+),.* table=0,.* priority=(\\d+),ip(?:v6)?,in_port=(\\d+),(?:\\w+_src=([^,]+),)?(?:nw|ipv6)_dst=([^, ]+) actions=(.*)$");
    private static final Pattern NO_ROOM = Pattern.compile("TABLE_FULL|OUT_OF_GROUPS");

    private record Dumped(boolean own, EntryKey key, String actions) {}

    private final String name;
    private final BundleLines lines;
    private final Set<Long> usedGroups = new HashSet<>();
    private final Map<Channel, Long> ownGroups = new HashMap<>();

    Bridge(String name, BundleLines lines) {
        this.name = name;
        this.lines = lines;
    }

    /** Also deletes the own groups whose flows somebody has deleted. */
    synchronized List<ForwardingEntry> read() {
        Map<Long, Set<String>> outputs = new HashMap<>();
        Set<Long> orphans = new HashSet<>();
        String mark = lines.mark();
        GROUP.matcher(OvsCommands.ofctl("dump-groups", name)).results().forEach(group -> {
            long id = Long.parseLong(group.group(1));
            outputs.put(
                    id,
                    OUTPUT.matcher(group.group(2))
                            .results()
                            .map(output -> output.group(1))
                            .collect(Collectors.toSet()));
            if (group.group(2).contains(mark)) {
                orphans.add(id);
            }
        });
        ownGroups.clear();
        List<ForwardingEntry> flows = new ArrayList<>();
        for (Dumped flow : dumpFlows()) {
            if (flow.own() && flow.actions().matches("group:\\d+")) {
                long group = Long.parseLong(flow.actions().substring("group:".length()));
                orphans.remove(group);
                ownGroups.put(flow.key().channel(), group);
                flows.add(ForwardingEntry.plain(
                        name, flow.key().channel(), flow.key().input().port(), outputs.getOrDefault(group, Set.of())));
            }
        }
        if (!orphans.isEmpty()) {
            OvsCommands.bundle(name, orphans.stream().map(lines::deleteGroup).collect(Collectors.joining()));
        }
        usedGroups.clear();
        usedGroups.addAll(outputs.keySet());
        usedGroups.removeAll(orphans);
        return flows;
    }

    /** Makes the changes in one atomic bundle, unless the bridge refuses some. Returns those. */
    synchronized Map<EntryChange, String> write(List<EntryChange> changes) {
        Map<EntryChange, String> refused = new HashMap<>();
        List<EntryChange> additions = changes.stream().filter(Bridge::addsFlow).toList();
        // The switch's own check for overlaps passes over a flow with the very same match, and replaces it.
        Set<EntryKey> foreign = additions.isEmpty()
                ? Set.of()
                : dumpFlows().stream()
                        .filter(flow -> !flow.own())
                        .map(Dumped::key)
                        .collect(Collectors.toSet());
        additions.stream()
                .map(change -> Map.entry(change, change.entry()))
                .filter(addition -> foreign.contains(addition.getValue().key()))
                .forEach(addition -> refused.put(
                        addition.getKey(),
                        "somebody else's flow matches " + addition.getValue().channel() + " on port "
                                + addition.getValue().inPort()));
        send(changes, changes, refused);
        return refused;
    }

    /** A bundle fails as a whole, so the changes to blame are found by halving it. */
    private void send(List<EntryChange> part, List<EntryChange> all, Map<EntryChange, String> refused) {
        List<EntryChange> changes =
                part.stream().filter(change -> !refused.containsKey(change)).toList();
        if (changes.isEmpty()) {
            return;
        }
        Map<Channel, Long> claimed = new HashMap<>();
        Optional<String> refusal = OvsCommands.tryBundle(
                name, changes.stream().map(change -> linesFor(change, claimed)).collect(Collectors.joining()));
        if (refusal.isEmpty()) {
            ownGroups.putAll(claimed);
            changes.stream()
                    .filter(change -> change.after() == null)
                    .forEach(change ->
                            usedGroups.remove(ownGroups.remove(change.entry().channel())));
            return;
        }
        usedGroups.removeAll(claimed.values());
        if (changes.size() > 1) {
            send(changes.subList(0, changes.size() / 2), all, refused);
            send(changes.subList(changes.size() / 2, changes.size()), all, refused);
            return;
        }
        refused.put(changes.get(0), refusal.get());
        if (NO_ROOM.matcher(refusal.get()).find()) {
            all.stream()
                    .filter(change -> change.before() == null
                            && !ownGroups.containsKey(change.entry().channel()))
                    .forEach(change -> refused.putIfAbsent(change, refusal.get()));
        }
    }

    private String linesFor(EntryChange change, Map<Channel, Long> claimed) {
        Channel channel = change.entry().channel();
        Long existing = ownGroups.get(channel);
        ForwardingEntry after = change.after();
        if (after == null) {
            return lines.deleteFlow(channel) + (existing == null ? "" : lines.deleteGroup(existing));
        }
        long group =
                existing != null ? existing : claimed.computeIfAbsent(channel, key -> claimGroup(change.treeNumber()));
        StringBuilder text = new StringBuilder();
        if (existing == null
                || change.before() == null
                || !change.before().deliveries().equals(after.deliveries())) {
            // "add" fails if somebody has taken the id since the bridge was read, where "add_or_mod" would overwrite.
            text.append(lines.markedGroup(existing == null ? "add" : "modify", group, after.deliveries()));
        }
        if (addsFlow(change)) {
            text.append(lines.deleteFlow(channel)).append(lines.addFlow(channel, after.inPort(), group));
        }
        return text.toString();
    }

    private static boolean addsFlow(EntryChange change) {
        return change.after() != null
                && (change.before() == null
                        || !change.before().key().equals(change.after().key()));
    }

    private long claimGroup(int preferred) {
        long group = Math.max(1, preferred);
        while (!usedGroups.add(group)) {
            group = group % BundleLines.HIGHEST_GROUP + 1;
        }
        return group;
    }

    /** The flows, whosever they are, with a match and a priority such as the network's own have. */
    private List<Dumped> dumpFlows() {
        List<Dumped> flows = new ArrayList<>();
        FLOW.matcher(OvsCommands.ofctl("dump-flows", name, "table=0")).results().forEach(flow -> {
            Optional<IpAddress> source = Optional.ofNullable(flow.group(4)).flatMap(IpAddress::parse);
            IpAddress.parse(flow.group(5))
                    .filter(group -> source.isPresent() || flow.group(4) == null)
                    .map(group -> new Channel(source.orElse(null), group))
                    .filter(channel -> channel.priority() == Integer.parseInt(flow.group(2)))
                    .ifPresent(channel -> flows.add(new Dumped(
                            Long.parseUnsignedLong(flow.group(1), 16)
                                    == lines.cookies().of(channel),
                            new EntryKey(name, channel, new Input.Plain(flow.group(3))),
                            flow.group(6))));
        });
        return flows;
    }
}
