package dev.coppice.controller.reconcile;

import dev.coppice.controller.transition.Step;
import dev.coppice.net.IpAddress;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Lets only a few addresses move at a time, in the order in which they asked. The devices' queues thus stay short for joins
 * and repairs, and an address that has to wait is built once, for the plan that it has by then.
 */
final class MovePacer {
    private final int atOnce;
    private final Consumer<IpAddress> onTurn;
    private final Set<IpAddress> moving = new HashSet<>();
    private final Set<IpAddress> waiting = new LinkedHashSet<>();

    MovePacer(int atOnce, Consumer<IpAddress> onTurn) {
        this.atOnce = atOnce;
        this.onTurn = onTurn;
    }

    boolean mayMove(IpAddress address) {
        return moving.contains(address) || moving.size() < atOnce;
    }

    boolean isWaiting(IpAddress address) {
        return waiting.contains(address);
    }

    /** Takes what an address's latest step has said. */
    void note(IpAddress address, Step.Move move) {
        switch (move) {
            case UNDER_WAY -> moving.add(address);
            case WANTED -> waiting.add(address);
            case NONE -> {
                moving.remove(address);
                waiting.remove(address);
            }
        }
        for (Iterator<IpAddress> next = waiting.iterator(); next.hasNext() && moving.size() < atOnce; next.remove()) {
            IpAddress admitted = next.next();
            moving.add(admitted);
            onTurn.accept(admitted);
        }
    }
}
