package dev.coppice.controller.reconcile;

import static dev.coppice.text.Wording.quote;

import dev.coppice.controller.device.ControlLoop;
import dev.coppice.controller.device.Flow;
import dev.coppice.controller.device.FlowChange;
import dev.coppice.controller.device.Target;
import dev.coppice.controller.device.TargetException;
import dev.coppice.net.Channel;
import dev.coppice.net.IpAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The reads and writes of one device, one at a time. Changes that queue up meanwhile go out as one write. */
final class DeviceQueue {
    private static final Duration FIRST_RETRY = Duration.ofMillis(500);
    private static final Duration LAST_RETRY = Duration.ofSeconds(30);

    interface Owner {
        /** The change was confirmed, refused or given up. */
        void answered(FlowChange change, boolean confirmed);

        /** With {@code first}, nothing reliable was known of the device before. */
        void read(String device, List<Flow> flows, boolean first);

        void unreadable(String device, String reason);

        void warning(String message);
    }

    /** A flow under any label, since a refused move may be tried again under another. */
    private record Site(Channel channel, String inPort) {
        Site(Flow flow) {
            this(flow.channel(), flow.inPort());
        }
    }

    private final String device;
    private final Target target;
    private final ControlLoop loop;
    private final Owner owner;
    private final List<FlowChange> waiting = new ArrayList<>();
    private final Map<IpAddress, Map<Site, String>> refusals = new HashMap<>();
    private Duration retryPause = FIRST_RETRY;
    private @Nullable String readFailure;
    private int connection;
    private boolean connected;
    private boolean known;
    private boolean busy;
    private boolean readDue;
    private boolean retryPlanned;

    DeviceQueue(String device, Target target, ControlLoop loop, Owner owner) {
        this.device = device;
        this.target = target;
        this.loop = loop;
        this.owner = owner;
    }

    void connected() {
        connection++;
        connected = true;
        known = false;
        readFailure = null;
        giveUpWaiting();
        audit();
    }

    void disconnected() {
        connection++;
        connected = false;
        giveUpWaiting();
    }

    boolean isReachable() {
        return connected && readFailure == null;
    }

    boolean isKnown() {
        return known;
    }

    Optional<Obstacle> obstacleTo(Flow flow) {
        if (!isReachable() || !known) {
            String state = !connected
                    ? " is not connected"
                    : readFailure == null ? " has not been read yet" : " cannot be read: " + readFailure;
            return Optional.of(new Obstacle(quote(device) + state, false));
        }
        return refusals.isEmpty()
                ? Optional.empty()
                : Optional.ofNullable(refusals.getOrDefault(flow.channel().group(), Map.of())
                                .get(new Site(flow)))
                        .map(reason -> Obstacle.fault(quote(device) + " refuses a flow: " + reason));
    }

    void forgetRefusals(IpAddress address) {
        refusals.remove(address);
    }

    void add(FlowChange change) {
        waiting.add(change);
    }

    void audit() {
        readDue = true;
        flush();
    }

    void flush() {
        if (busy || !connected) {
            return;
        }
        int askedOn = connection;
        if (!waiting.isEmpty()) {
            // A device may reorder the changes of one write, so a second change to a flow waits for the next.
            Set<Flow.Key> keys = new HashSet<>();
            List<FlowChange> changes = waiting.stream()
                    .takeWhile(change -> keys.add(change.flow().key()))
                    .toList();
            waiting.subList(0, changes.size()).clear();
            await(target.write(device, changes), (refused, failure) -> written(changes, refused, failure));
        } else if (readDue) {
            readDue = false;
            await(target.read(device), (flows, failure) -> {
                if (askedOn == connection) {
                    wasRead(flows, failure);
                }
            });
        }
    }

    private <T> void await(CompletableFuture<T> request, BiConsumer<@Nullable T, Throwable> handler) {
        busy = true;
        var unused = request.whenComplete((answer, failure) -> loop.execute(() -> {
            busy = false;
            handler.accept(answer, failure);
            flush();
        }));
    }

    private void written(List<FlowChange> changes, @Nullable Map<FlowChange, String> refused, Throwable failure) {
        if (refused == null) {
            known = false;
            owner.warning("cannot write to " + quote(device) + ": " + TargetException.describe(failure));
            changes.forEach(change -> owner.answered(change, false));
            giveUpWaiting();
            retryLater();
            return;
        }
        refused.forEach((change, reason) -> refusals.computeIfAbsent(
                        change.flow().channel().group(), address -> new HashMap<>())
                .put(new Site(change.flow()), reason));
        changes.forEach(change -> owner.answered(change, refused.isEmpty() || !refused.containsKey(change)));
        if (!refused.isEmpty()) {
            retryLater();
        } else if (refusals.isEmpty() && !retryPlanned) {
            retryPause = FIRST_RETRY;
        }
    }

    private void wasRead(@Nullable List<Flow> flows, Throwable failure) {
        // These were worked out from what was known before.
        giveUpWaiting();
        if (flows == null) {
            String reason = TargetException.describe(failure);
            if (!reason.equals(readFailure)) {
                readFailure = reason;
                owner.unreadable(device, reason);
            }
            retryLater();
        } else {
            boolean first = !known || readFailure != null;
            known = true;
            readFailure = null;
            refusals.clear();
            owner.read(device, flows, first);
        }
    }

    private void giveUpWaiting() {
        waiting.forEach(change -> owner.answered(change, false));
        waiting.clear();
    }

    private void retryLater() {
        if (!retryPlanned) {
            retryPlanned = true;
            loop.after(retryPause, () -> {
                retryPlanned = false;
                audit();
            });
            retryPause = Collections.min(List.of(retryPause.multipliedBy(2), LAST_RETRY));
        }
    }
}
