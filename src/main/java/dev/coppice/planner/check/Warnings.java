package dev.coppice.planner.check;

import static dev.coppice.text.Wording.quote;

import dev.coppice.event.Attachment;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.Reverse;
import dev.coppice.event.Source;
import dev.coppice.event.TopologyAction.PortUpsert;
import dev.coppice.net.IpAddress;
import dev.coppice.plan.SourceTree;
import dev.coppice.planner.state.SourceFilter;
import dev.coppice.planner.store.Fact;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The probable mistakes in a network's facts. Finding them takes one pass; only those that are listed get their wording. */
public final class Warnings {
    /**
     * One mistake, where it was first seen.
     *
     * @param wording of its sentence, without the count and the suggestion
     */
    private record Finding(WarningKind kind, String value, String group, int count, Supplier<String> wording) {
        Finding and(Finding other) {
            Finding first = group.compareTo(other.group) <= 0 ? this : other;
            return new Finding(kind, value, first.group, count + other.count, first.wording);
        }
    }

    private record Addresses(IpAddress group, Optional<IpAddress> source) {}

    private static final Set<String> NO_HOSTS = Set.of("0.0.0.0", "255.255.255.255", "::");

    private final Set<String> nodes = new HashSet<>();
    private final Set<String> tags = new HashSet<>();
    private final Map<String, GroupUpsert> groups = new LinkedHashMap<>();
    /** The ids of the members of each group that is one of a pair. */
    private final Map<String, Set<String>> paired = new HashMap<>();

    private final Map<Addresses, String> owners = new HashMap<>();
    private final Map<WarningKind, Map<String, Finding>> findings = new EnumMap<>(WarningKind.class);
    private final Map<WarningKind, KnownIds> known = new EnumMap<>(WarningKind.class);
    private final Set<Addresses> shared = new HashSet<>();

    /** The groups whose trees have links, none of which has a delay. */
    private final Set<String> withoutDelay = new HashSet<>();

    private boolean hasLinks;
    private boolean hasDelays;

    public Warnings(Collection<? extends Fact> facts) {
        facts.forEach(this::learn);
        groups.values().forEach(this::check);
        List<MemberJoin> ofPairs = new ArrayList<>();
        for (Fact fact : facts) {
            if (fact instanceof Fact.OfMember member) {
                check(member.spec());
                Set<String> ids = paired.get(member.spec().group());
                if (ids != null) {
                    ids.add(member.spec().member());
                    ofPairs.add(member.spec());
                }
            } else if (fact instanceof Fact.OfPort port) {
                check(port.spec());
            }
        }
        ofPairs.forEach(this::checkCounterpart);
    }

    public int count(WarningKind kind) {
        return findings.getOrDefault(kind, Map.of()).size();
    }

    /** How often a kind of mistake has been made, where {@link #count} counts each wrong value once. */
    public int occurrences(WarningKind kind) {
        return findings.getOrDefault(kind, Map.of()).values().stream()
                .mapToInt(Finding::count)
                .sum();
    }

    public int total() {
        return findings.values().stream().mapToInt(Map::size).sum();
    }

    /** The first few of some kinds, by kind and then by value. */
    public List<Warning> list(Predicate<WarningKind> kinds, int most) {
        return findings.values().stream()
                .flatMap(ofKind -> ofKind.values().stream())
                .filter(finding -> kinds.test(finding.kind()))
                .limit(most)
                .map(this::word)
                .toList();
    }

    private void learn(Fact fact) {
        if (fact instanceof Fact.OfNode node) {
            nodes.add(node.spec().node());
        } else if (fact instanceof Fact.OfGroup group) {
            groups.put(group.spec().group(), group.spec());
        } else if (fact instanceof Fact.OfPlan stored) {
            List<SourceTree> trees = stored.plan().trees();
            if (trees.stream().anyMatch(tree -> !tree.links().isEmpty())
                    && trees.stream().allMatch(tree -> tree.maxDelayMs() == 0)) {
                withoutDelay.add(stored.plan().group());
            }
        } else if (fact instanceof Fact.OfLink link) {
            Reverse back = link.spec().reverse();
            tags.addAll(link.spec().tags());
            hasLinks = true;
            hasDelays |= link.spec().delayMs() > 0 || (back != null && back.delayMs() != null && back.delayMs() > 0);
        }
    }

    private void check(MemberJoin join) {
        GroupUpsert spec = groups.get(join.group());
        String address = join.sourceAddress();
        if (spec == null) {
            note(
                    WarningKind.UNDEFINED_GROUP,
                    join.group(),
                    join.group(),
                    () -> "member " + quote(join.member()) + " waits for group " + quote(join.group())
                            + ", which is not defined");
        } else if (address != null && spec.sources().stream().noneMatch(SourceFilter.of(join)::admits)) {
            note(
                    WarningKind.UNKNOWN_SOURCE,
                    address,
                    join.group(),
                    () -> "member " + quote(join.member()) + " asks for the address " + quote(address)
                            + ", which no source of group " + quote(join.group()) + " has");
        }
        for (Attachment attachment : join.attachments()) {
            if (!nodes.contains(attachment.node())) {
                noteUnknownNode(attachment.node(), join.group(), () -> "member " + quote(join.member()));
            }
        }
    }

    private void checkCounterpart(MemberJoin join) {
        String twin = Objects.requireNonNull(
                Objects.requireNonNull(groups.get(join.group())).twin());
        if (!Objects.requireNonNull(paired.get(twin)).contains(join.member())) {
            note(
                    WarningKind.UNPAIRED_MEMBER,
                    join.member(),
                    join.group(),
                    () -> "member " + quote(join.member()) + " of group " + quote(join.group())
                            + " is not protected, since the twin " + quote(twin) + " has no member with that id");
        }
    }

    private void check(PortUpsert port) {
        if (!nodes.contains(port.node())) {
            note(
                    WarningKind.WAITING_PORT,
                    port.node(),
                    "",
                    () -> "port " + quote(port.port()) + " is at node " + quote(port.node())
                            + ", which is not in the topology");
        }
    }

    private void check(GroupUpsert spec) {
        String group = spec.group();
        for (Source source : spec.sources()) {
            if (!nodes.contains(source.node())) {
                noteUnknownNode(source.node(), group, () -> "a source");
            }
        }
        checkAddresses(spec);
        String twin = spec.twin();
        GroupUpsert other = twin == null ? null : groups.get(twin);
        if (twin != null && (other == null || !group.equals(other.twin()))) {
            note(
                    WarningKind.UNPAIRED_TWIN,
                    twin,
                    group,
                    () -> "group " + quote(group) + " is routed alone, since its twin " + quote(twin)
                            + (other == null ? " is not defined" : " does not name it back"));
        } else if (twin != null) {
            paired.put(group, new HashSet<>());
        }
        for (String tag : spec.avoid()) {
            if (hasLinks && !tags.contains(tag)) {
                note(
                        WarningKind.UNKNOWN_TAG,
                        tag,
                        group,
                        () -> "group " + quote(group) + " avoids the tag " + quote(tag) + ", which no link has");
            }
        }
        if (spec.maxDelayMs() != null && hasLinks && (!hasDelays || withoutDelay.contains(group))) {
            note(
                    WarningKind.NO_DELAYS,
                    "",
                    group,
                    () -> "the maxDelayMs of group " + quote(group)
                            + (hasDelays
                                    ? " is met only because no link of its trees has a delayMs"
                                    : " accepts any path, since no link has a delayMs"));
        }
    }

    private void checkAddresses(GroupUpsert spec) {
        String group = spec.group();
        String given = spec.address();
        Optional<IpAddress> address =
                Optional.ofNullable(given).flatMap(IpAddress::parse).filter(IpAddress::isMulticast);
        if (given != null && address.isEmpty()) {
            note(
                    WarningKind.BAD_ADDRESS,
                    given,
                    group,
                    () -> "group " + quote(group) + " has the address " + quote(given)
                            + ", which is not an IP multicast address");
        }
        for (Source source : spec.sources()) {
            String text = source.address();
            Optional<IpAddress> sender = Optional.ofNullable(text)
                    .flatMap(IpAddress::parse)
                    .filter(own -> !own.isMulticast()
                            && !NO_HOSTS.contains(own.text())
                            && address.stream().allMatch(to -> to.isV6() == own.isV6()));
            if (text != null && sender.isEmpty()) {
                note(
                        WarningKind.BAD_ADDRESS,
                        text,
                        group,
                        () -> "a source of group " + quote(group) + " has the address " + quote(text)
                                + ", which is not a unicast address of the group's IP version");
            } else if (address.isPresent()) {
                claim(new Addresses(address.get(), sender), spec);
            }
        }
    }

    /** Twins may well have one address, on two fabrics or two ports. */
    private void claim(Addresses addresses, GroupUpsert spec) {
        String group = spec.group();
        String owner = owners.computeIfAbsent(addresses, first -> group);
        if (!owner.equals(group) && !owner.equals(spec.twin())) {
            Supplier<String> wording = () -> "groups " + quote(owner) + " and " + quote(group)
                    + " both have the address " + addresses.group() + ", and no source address tells them apart";
            for (String sharer : shared.add(addresses) ? List.of(owner, group) : List.of(group)) {
                note(WarningKind.SHARED_ADDRESS, addresses.group().text(), sharer, wording);
            }
        }
    }

    private void noteUnknownNode(String node, String group, Supplier<String> who) {
        note(
                WarningKind.UNKNOWN_NODE,
                node,
                group,
                () -> who.get() + " of group " + quote(group) + " is at node " + quote(node)
                        + ", which is not in the topology");
    }

    private void note(WarningKind kind, String value, String group, Supplier<String> wording) {
        findings.computeIfAbsent(kind, first -> new TreeMap<>())
                .merge(value, new Finding(kind, value, group, 1, wording), Finding::and);
    }

    private Warning word(Finding finding) {
        String similar = known.computeIfAbsent(finding.kind(), kind -> new KnownIds(knownIds(kind)))
                .nearest(finding.value())
                .filter(id -> !id.equals(finding.value())
                        && !(finding.kind() == WarningKind.UNPAIRED_TWIN && id.equals(finding.group())))
                .orElse(null);
        int more = finding.count() - (finding.kind() == WarningKind.SHARED_ADDRESS ? 2 : 1);
        return new Warning(
                finding.kind(),
                finding.value().isEmpty() ? null : finding.value(),
                finding.group().isEmpty() ? null : finding.group(),
                finding.count(),
                similar,
                finding.wording().get()
                        + (more > 0 ? " (and " + more + " more like it)" : "")
                        + (similar == null ? "" : "; did you mean " + quote(similar) + "?"));
    }

    private Collection<String> knownIds(WarningKind kind) {
        return switch (kind) {
            case UNDEFINED_GROUP, UNPAIRED_TWIN -> groups.keySet();
            case UNKNOWN_NODE, WAITING_PORT -> nodes;
            case UNKNOWN_TAG -> tags;
            case BAD_ADDRESS, SHARED_ADDRESS, NO_DELAYS, UNPAIRED_MEMBER, UNKNOWN_SOURCE -> List.of();
        };
    }
}
