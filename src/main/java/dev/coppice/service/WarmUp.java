package dev.coppice.service;

import dev.coppice.event.Action;
import dev.coppice.event.Event;
import dev.coppice.event.EventJson;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import dev.coppice.event.Rearrange;
import dev.coppice.event.Source;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.planner.core.NetworkPlanner;
import dev.coppice.planner.core.PlannerListener;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.text.Json;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/** Plans a made-up network while the broker starts, so that the first real event does not pay for loading and compiling. */
public final class WarmUp {
    private static final String NETWORK = "warm-up";
    private static final int NODES = 60;
    private static final int EVENTS = 500;

    private WarmUp() {}

    public static void run() {
        NetworkPlanner planner = new NetworkPlanner(
                NETWORK, new PlannerOptions(Rearrange.BALANCED, 1, List.of()), PlannerListener.DEFAULT);
        Consumer<Action> plan = action -> {
            planner.apply(EventJson.read(EventJson.write(new Event(NETWORK, action))));
            planner.plan().forEach(Json::bytes);
        };
        Random random = new Random(1);
        for (int link = 0; link < 2 * NODES; link++) {
            int a = link % NODES;
            int b = (a + 1 + (link < NODES ? 0 : random.nextInt(NODES / 4))) % NODES;
            plan.accept(new LinkUpsert("l" + link, "n" + a, "n" + b, 1 + random.nextInt(9)));
        }
        plan.accept(new GroupUpsert("g", new Source("n0")));
        for (int round = 0; round < EVENTS / 4; round++) {
            String link = "l" + random.nextInt(NODES);
            plan.accept(new MemberJoin("g", "m" + round, "n" + random.nextInt(NODES)));
            plan.accept(new LinkDown(link));
            plan.accept(new MemberLeave("g", "m" + (round - NODES / 4)));
            plan.accept(new LinkUp(link));
        }
    }
}
