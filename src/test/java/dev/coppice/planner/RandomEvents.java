package dev.coppice.planner;

import dev.coppice.event.Action;
import dev.coppice.event.Attachment;
import dev.coppice.event.Batch;
import dev.coppice.event.Disjoint;
import dev.coppice.event.Event;
import dev.coppice.event.MembershipAction.GroupOptimize;
import dev.coppice.event.MembershipAction.GroupRemove;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import dev.coppice.event.MembershipAction.SourceDown;
import dev.coppice.event.MembershipAction.SourceUp;
import dev.coppice.event.Rearrange;
import dev.coppice.event.Reverse;
import dev.coppice.event.Source;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkDrain;
import dev.coppice.event.TopologyAction.LinkRemove;
import dev.coppice.event.TopologyAction.LinkUndrain;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeDown;
import dev.coppice.event.TopologyAction.NodeDrain;
import dev.coppice.event.TopologyAction.NodeRemove;
import dev.coppice.event.TopologyAction.NodeUndrain;
import dev.coppice.event.TopologyAction.NodeUp;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.event.TopologyAction.PortRemove;
import dev.coppice.event.TopologyAction.PortUpsert;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;

/** Valid but awkward events, which use every field of the contract. */
public final class RandomEvents {
    public static final String NETWORK = "test";

    /** A small dense network whose links come, go and move, or a large thin one whose links only fail and change. */
    enum Shape {
        DENSE,
        RING,
        LADDER,
        CHAIN
    }

    /** Without limits, drains and twins are held to their full promise. */
    enum Feature {
        LIMITS,
        DRAINS,
        TWINS,
        /** Sources that fail or are asked for by address, VLANs, ports, and reasons for failures. */
        EDGE
    }

    private static final List<String> FEW_NODES = List.of("a", "b", "c", "d", "e", "f", "g", "Łódź", "sw:1/2");
    private static final int DENSE_LINKS = 20;
    private static final int THIN_NODES = 44;
    private static final List<Double> MIXED_COSTS = List.of(0.0, 1.0, 1.0, 1.5, 3.0, 8.0, 500.0);

    private static final List<String> ADDRESSES = List.of("10.0.0.1", "2001:db8::a", "2001:DB8:0::A");

    private final Random random;
    private final Set<Feature> features;
    private final Model model = new Model();
    /** The ends of each link of a thin network. */
    private final List<List<String>> skeleton = new ArrayList<>();

    private final List<String> places;
    private final List<Double> costs;
    private int drawn;

    public RandomEvents(long seed) {
        this(seed, Shape.DENSE, EnumSet.allOf(Feature.class));
    }

    RandomEvents(long seed, Shape shape, Set<Feature> features) {
        random = new Random(seed);
        this.features = features;
        if (shape == Shape.DENSE) {
            places = FEW_NODES;
            costs = MIXED_COSTS;
            return;
        }
        for (int i = shape == Shape.CHAIN ? 1 : 0; i < THIN_NODES; i++) {
            skeleton.add(List.of("n" + i, "n" + (i + THIN_NODES - 1) % THIN_NODES));
        }
        for (int i = 3; shape == Shape.LADDER && i < THIN_NODES / 2 - 1; i += 4) {
            skeleton.add(List.of("n" + i, "n" + (THIN_NODES - 1 - i)));
        }
        // Neighbours make the longest detours.
        places = random.ints(0, one(12, THIN_NODES))
                .distinct()
                .limit(FEW_NODES.size())
                .mapToObj(i -> "n" + i)
                .toList();
        costs = one(List.of(1000.0), List.of(0.0), List.of(1e-6), List.of(1e15), List.of(1e-6, 1e12), MIXED_COSTS);
    }

    public Event next() {
        Supplier<Action> kind = (drawn < linkCount() || random.nextInt(3) == 0) ? this::topology : this::membership;
        List<Action> actions = new ArrayList<>();
        for (int count = one(1, 1, 1, 1, 1, 4); count > 0; count--) {
            actions.add(kind.get());
            model.apply(actions.get(actions.size() - 1));
        }
        drawn++;
        return new Event(
                NETWORK, actions.size() == 1 ? actions.get(0) : new Batch(actions), one(null, "e" + drawn), null);
    }

    private int linkCount() {
        return skeleton.isEmpty() ? DENSE_LINKS : skeleton.size();
    }

    private Action topology() {
        if (drawn < linkCount() || model.links.isEmpty() || random.nextInt(5) < 2) {
            return link(drawn < linkCount() ? drawn : random.nextInt(linkCount()));
        }
        String link = any(model.links.keySet());
        String node = any(model.nodes);
        if (features.contains(Feature.EDGE) && random.nextInt(8) == 0) {
            return one(
                    new PortUpsert(
                            any(places),
                            "7",
                            one(null, "rx"),
                            one(null, List.of(), List.of("232.0.0.0/8")),
                            one(null, 20.0)),
                    new PortRemove(node, "7"),
                    new LinkDown(firstOr(model.downLinks, link), "cut " + drawn));
        }
        if (features.contains(Feature.DRAINS) && random.nextInt(3) == 0) {
            return one(
                    new LinkDrain(link),
                    new NodeDrain(node),
                    new LinkUndrain(firstOr(model.drainedLinks, link)),
                    new NodeUndrain(firstOr(model.drainedNodes, node)),
                    new LinkUndrain(firstOr(model.drainedLinks, link)));
        }
        Action repair = one(new LinkUp(firstOr(model.downLinks, link)), new NodeUp(firstOr(model.downNodes, node)));
        Action rare = skeleton.isEmpty()
                ? one(
                        new NodeDown(node),
                        new NodeRemove(node),
                        new LinkRemove(link),
                        new NodeUpsert(node, "N", 1.0, 2.0, "of:1"))
                : one(new NodeDown(node), repair, repair);
        return one(new LinkDown(link), rare, repair, repair, repair);
    }

    private LinkUpsert link(int number) {
        List<String> ends = skeleton.isEmpty() ? nodes(2) : skeleton.get(number);
        // One bad link in a thin network cuts off much.
        boolean limited = features.contains(Feature.LIMITS) && (skeleton.isEmpty() || random.nextInt(10) == 0);
        Reverse reverse = new Reverse(any(costs), one(null, 3.0), limited ? one(null, 10.0, 30.0) : null);
        return new LinkUpsert(
                "l" + number,
                ends.get(0),
                ends.get(1),
                any(costs),
                limited ? one(0.0, 1.0, 2.0, 4.0) : 0,
                limited ? one(null, null, 0.0, 10.0, 25.0, 40.0) : null,
                one(null, "1"),
                one(null, "2"),
                limited ? one(List.of(), List.of(), List.of("subsea")) : List.of(),
                one(List.of(), List.of(), List.of("duct " + random.nextInt(4))),
                one(null, null, reverse));
    }

    private Action membership() {
        int number = random.nextInt(4);
        String group = "g" + number;
        int index = random.nextInt(6);
        int draw = random.nextInt(40);
        if (features.contains(Feature.EDGE) && model.groups.containsKey(group) && random.nextInt(7) == 0) {
            String source = any(model.groups.get(group).sources()).node();
            return one(new SourceDown(group, source), new SourceUp(group, source), new SourceUp(group, source));
        }
        if (draw < 5) {
            return group(number);
        }
        if (draw == 5) {
            return one(new GroupRemove(group), new GroupOptimize(group));
        }
        boolean atHome = features.contains(Feature.TWINS) && random.nextInt(5) > 0;
        List<Attachment> attachments = (atHome ? List.of(places.get(index)) : nodes(one(1, 1, 1, 2)))
                .stream()
                        .map(node -> new Attachment(
                                random.nextInt(20) == 0 ? "unknown" : node, one(null, "7"), atEdge(List.of(1, 4094))))
                        .toList();
        return draw < 14
                ? new MemberLeave(group, "m" + index)
                : new MemberJoin(
                        group,
                        "m" + index,
                        attachments,
                        one(0.0, 1.0, 1.0, 2.0, 3.0),
                        one(null, null, null, null, 0.0, 2.0, 9.0),
                        atEdge(ADDRESSES));
    }

    private GroupUpsert group(int number) {
        boolean limited = features.contains(Feature.LIMITS);
        return new GroupUpsert(
                "g" + number,
                nodes(limited ? one(1, 1, 2, 3) : 1).stream()
                        .map(node -> new Source(
                                node,
                                features.contains(Feature.EDGE) ? atEdge(ADDRESSES) : "10.0.0.1",
                                "9",
                                limited ? one(null, 3.0, 5.0) : null,
                                one(null, null, 2.0),
                                atEdge(List.of(10, 300))))
                        .toList(),
                one(null, "232.0.0.1"),
                one(null, null, 1, 2),
                one(0.0, 10.0, 15.0),
                random.nextInt(3),
                limited ? one(null, null, 2.0, 6.0) : null,
                limited ? one(List.of(), List.of(), List.of("subsea")) : List.of(),
                one(Rearrange.values()),
                features.contains(Feature.TWINS) ? "g" + (number ^ one(1, 1, 1, 1, 1, 2)) : null,
                one(null, Disjoint.LINK));
    }

    /** Often null, and always without the feature. */
    private <T> T atEdge(List<T> choices) {
        return features.contains(Feature.EDGE) && random.nextInt(5) < 3 ? any(choices) : null;
    }

    private List<String> nodes(int count) {
        List<String> nodes = new ArrayList<>(places);
        Collections.shuffle(nodes, random);
        return nodes.subList(0, count);
    }

    private static String firstOr(Set<String> ids, String otherwise) {
        return ids.stream().sorted().findFirst().orElse(otherwise);
    }

    private <T> T any(Collection<T> choices) {
        return List.copyOf(choices).get(random.nextInt(choices.size()));
    }

    @SafeVarargs
    private <T> T one(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
