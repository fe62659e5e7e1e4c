package dev.coppice.controller.ovs;

import dev.coppice.export.formats.BundleLines;
import dev.coppice.export.rules.Address;
import dev.coppice.export.rules.Channel;
import dev.coppice.export.rules.Forwarding;
import dev.coppice.export.rules.PortNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One bridge, and the network's own rules on it. Own flows carry the network's cookie, and own groups are those that these
 * flows lead to or that carry its mark. Nothing else is ever changed.
 */
final class Bridge {
    private static final Pattern PORT = Pattern.compile("(?m)^ *(\\d+)\\((.*)\\): addr:");
    private static final Pattern GROUP = Pattern.compile("(?m)^ *group_id=(\\d+),(.*)");
    private static final Pattern OUTPUT = Pattern.compile("output:(\\d+)");
    private static final Pattern FLOW =
            Pattern.compile("in_port=(\\d+),(?:nw|ipv6)_src=([^,]+),(?:nw|ipv6)_dst=(\\S+) actions=group:(\\d+)$");

    private record Installed(Forwarding forwarding, long group) {}

    private final String name;
    private final BundleLines lines;
    private final Map<String, String> portNumbers = new HashMap<>();
    private final Set<Long> usedGroups = new HashSet<>();
    private final Set<Long> orphans = new HashSet<>();
    private final Map<Address, Map<Channel, Installed>> own = new HashMap<>();

    /** Reads the bridge's ports and rules. */
    Bridge(String name, BundleLines lines) {
        this.name = name;
        this.lines = lines;
        PORT.matcher(OvsCommands.ofctl("dump-ports-desc", name))
                .results()
                .forEach(port -> portNumbers.put(port.group(2), port.group(1)));
        Map<Long, Set<String>> outputs = new HashMap<>();
        for (MatchResult group :
                GROUP.matcher(OvsCommands.ofctl("dump-groups", name)).results().toList()) {
            long id = Long.parseLong(group.group(1));
            outputs.put(
                    id,
                    OUTPUT.matcher(group.group(2))
                            .results()
                            .map(output -> output.group(1))
                            .collect(Collectors.toSet()));
            if (group.group(2).contains(lines.mark())) {
                orphans.add(id);
            }
        }
        usedGroups.addAll(outputs.keySet());
        OvsCommands.ofctl("dump-flows", name).lines().filter(lines::isOwn).forEach(flow -> adopt(flow, outputs));
    }

    /** Deletes the own groups whose flows somebody has deleted. */
    void sweep() {
        if (!orphans.isEmpty()) {
            OvsCommands.bundle(name, orphans.stream().map(lines::deleteGroup).collect(Collectors.joining()));
            usedGroups.removeAll(orphans);
            orphans.clear();
        }
    }

    /** A port by its number or its name, as its number. */
    String port(String port) {
        String number = port.matches("\\d+") ? BundleLines.NUMBERS.spell(name, port) : portNumbers.get(port);
        if (number == null) {
            throw new IllegalArgumentException("is not on the bridge");
        }
        return number;
    }

    Set<Address> addresses() {
        return own.keySet();
    }

    Map<Channel, Forwarding> rulesFor(Address address) {
        return own.getOrDefault(address, Map.of()).entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, rule -> rule.getValue().forwarding()));
    }

    /** Replaces the rules for one group address in one atomic step. */
    void set(Address address, Map<Channel, Forwarding> rules, ToIntFunction<Channel> preferredGroup) {
        Map<Channel, Installed> before = own.getOrDefault(address, Map.of());
        rules.forEach((channel, rule) -> checkVacant(channel, rule.in(), before.get(channel)));
        Map<Channel, Installed> after = new HashMap<>();
        StringBuilder bundle = new StringBuilder();
        rules.forEach((channel, rule) -> {
            Installed old = before.get(channel);
            long group = old == null ? claimGroup(preferredGroup.applyAsInt(channel)) : old.group();
            if (old == null || !old.forwarding().outs().equals(rule.outs())) {
                // "add" fails if somebody has taken the id since the bridge was read, where "add_or_mod" would
                // overwrite.
                bundle.append(lines.markedGroup(
                        old == null ? "add" : "modify",
                        group,
                        rule.outs().stream().sorted(PortNames.ORDER).toList()));
            }
            if (old == null || !old.forwarding().in().equals(rule.in())) {
                bundle.append(lines.deleteFlow(channel)).append(lines.addFlow(channel, rule.in(), group));
            }
            after.put(channel, new Installed(rule, group));
        });
        List<Long> freed = new ArrayList<>();
        before.forEach((channel, old) -> {
            if (!rules.containsKey(channel)) {
                bundle.append(lines.deleteFlow(channel)).append(lines.deleteGroup(old.group()));
                freed.add(old.group());
            }
        });
        OvsCommands.bundle(name, bundle.toString());
        freed.forEach(usedGroups::remove);
        own.compute(address, (key, old) -> after.isEmpty() ? null : after);
    }

    // The switch's own check for overlaps passes over a flow with the very same match, and replaces it.
    private void checkVacant(Channel channel, String in, @Nullable Installed old) {
        boolean adds = old == null || !old.forwarding().in().equals(in);
        if (adds
                && OvsCommands.ofctl("dump-flows", name, lines.filter(channel, in))
                        .lines()
                        .anyMatch(lines::isRival)) {
            throw new OvsCommands.Failure("somebody else's flow matches " + channel + " on port " + in);
        }
    }

    private long claimGroup(int preferred) {
        long group = preferred;
        while (!usedGroups.add(group)) {
            group = group % BundleLines.HIGHEST_GROUP + 1;
        }
        return group;
    }

    private void adopt(String flow, Map<Long, Set<String>> outputs) {
        Matcher parts = FLOW.matcher(flow);
        Optional<Channel> channel = parts.find()
                ? Address.parse(parts.group(2))
                        .flatMap(source -> Address.parse(parts.group(3)).map(group -> new Channel(source, group)))
                : Optional.empty();
        channel.ifPresent(found -> {
            long group = Long.parseLong(parts.group(4));
            orphans.remove(group);
            Forwarding rule = new Forwarding(parts.group(1), outputs.getOrDefault(group, Set.of()));
            own.computeIfAbsent(found.group(), address -> new HashMap<>()).put(found, new Installed(rule, group));
        });
    }
}
