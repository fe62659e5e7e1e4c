package dev.coppice.cli.demo;

import dev.coppice.event.Action;
import dev.coppice.event.Batch;
import dev.coppice.event.MembershipAction.GroupRemove;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import dev.coppice.event.Source;
import dev.coppice.event.TopologyAction.LinkUndrain;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeUndrain;
import dev.coppice.event.TopologyAction.NodeUp;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.io.topology.TopologyReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The demo's network and its TV channels. */
final class Backbone {
    static final String NETWORK = "europe";

    private static final double KM_PER_MS = 200;
    private static final double CAPACITY_MBPS = 200;
    private static final String HEAD_END_PORT = "99";

    private static final String COPY_A = "final-a";
    private static final String COPY_B = "final-b";

    /** The links that lie in one duct or cable. */
    private static final Map<String, List<String>> RISKS = Map.of(
            "par-lon", List.of("channel"),
            "lon-bru", List.of("channel"),
            "zrh-mil", List.of("alps"),
            "muc-mil", List.of("alps"),
            "cph-osl", List.of("oresund"),
            "cph-sto", List.of("oresund"));

    static final List<Churn.Audience> AUDIENCES = List.of(
            new Churn.Audience("sport-1", 14),
            new Churn.Audience("news-24", 9),
            new Churn.Audience("cinema", 20),
            new Churn.Audience("live-concert", 8),
            new Churn.Audience(COPY_A, 7));

    private final List<NodeUpsert> nodes;
    private final List<LinkUpsert> links;

    Backbone() {
        try (InputStream map = Objects.requireNonNull(Backbone.class.getResourceAsStream("/demo/europe.gml"))) {
            var topology = new TopologyReader(warning -> {}).read(map).topology();
            nodes = topology.nodes();
            Map<String, Integer> ports = new HashMap<>();
            links = topology.links().stream().map(link -> equip(link, ports)).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<String> nodeIds() {
        return nodes.stream().map(NodeUpsert::node).toList();
    }

    List<String> linkIds() {
        return links.stream().map(LinkUpsert::link).toList();
    }

    /** It also restores whatever an earlier demo on the same data left down or drained. */
    Action topology() {
        List<Action> actions = new ArrayList<>(nodes);
        actions.addAll(links);
        nodeIds().forEach(node -> actions.addAll(List.of(new NodeUp(node), new NodeUndrain(node))));
        linkIds().forEach(link -> actions.addAll(List.of(new LinkUp(link), new LinkUndrain(link))));
        return new Batch(actions);
    }

    /** The channels, with no members. Cinema has three head-ends, the concert a bound on its delay, and the final two copies. */
    List<Action> channels() {
        List<Action> actions = new ArrayList<>();
        AUDIENCES.forEach(audience -> actions.add(new GroupRemove(audience.group())));
        actions.add(channel(1, 40, null, headEnd("fra", 1, null)));
        actions.add(channel(2, 8, null, headEnd("lon", 2, null)));
        actions.add(channel(3, 25, null, headEnd("par", 3, 12.0), headEnd("sto", 4, 12.0), headEnd("bud", 5, 12.0)));
        actions.add(channel(4, 60, 14.0, headEnd("mil", 6, null)));
        actions.add(new GroupRemove(COPY_B));
        actions.add(copy(COPY_A, COPY_B, 5, headEnd("ams", 7, null)));
        actions.add(copy(COPY_B, COPY_A, 6, headEnd("vie", 8, null)));
        return actions;
    }

    /** An action, and the same for the other copy if a member of the protected channel joins or leaves. */
    static List<Action> forBothCopies(Action action) {
        if (action instanceof MemberJoin join && join.group().equals(COPY_A)) {
            return List.of(
                    join, new MemberJoin(COPY_B, join.member(), join.attachments(), join.demand(), join.prize()));
        }
        if (action instanceof MemberLeave leave && leave.group().equals(COPY_A)) {
            return List.of(leave, new MemberLeave(COPY_B, leave.member()));
        }
        return List.of(action);
    }

    private static GroupUpsert copy(String group, String twin, int number, Source source) {
        return new GroupUpsert(
                group, List.of(source), "232.1.1." + number, null, 20, 0, null, List.of(), null, twin, null);
    }

    private static GroupUpsert channel(int number, double mbps, @Nullable Double maxDelayMs, Source... sources) {
        String group = AUDIENCES.get(number - 1).group();
        return new GroupUpsert(
                group, List.of(sources), "232.1.1." + number, null, mbps, 0, maxDelayMs, List.of(), null);
    }

    private static Source headEnd(String node, int number, @Nullable Double maxLoad) {
        return new Source(node, "10.0.0." + number, HEAD_END_PORT, maxLoad, null);
    }

    private static LinkUpsert equip(LinkUpsert link, Map<String, Integer> ports) {
        String id = link.a() + "-" + link.b();
        double km = Math.rint(link.cost());
        return new LinkUpsert(
                id,
                link.a(),
                link.b(),
                km,
                km / KM_PER_MS,
                CAPACITY_MBPS,
                ports.merge(link.a(), 1, Integer::sum).toString(),
                ports.merge(link.b(), 1, Integer::sum).toString(),
                List.of(),
                RISKS.getOrDefault(id, List.of()),
                null);
    }
}
