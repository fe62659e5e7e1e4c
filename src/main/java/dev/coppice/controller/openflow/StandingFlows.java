package dev.coppice.controller.openflow;

import dev.coppice.export.rules.Cookies;
import dev.coppice.net.IpPrefix;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.projectfloodlight.openflow.protocol.OFFlowAdd;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.types.TableId;
import org.projectfloodlight.openflow.types.U64;

/** Keeps the flows of one switch that belong to no tree: those for discovery, and the guards. Use it on its event loop only. */
final class StandingFlows {
    /** How long a guard goes on sending samples after it last took a packet. */
    private static final Duration SAMPLING = Duration.ofMinutes(1);

    private record Slot(int priority, Match match) {
        Slot(OFFlowAdd flow) {
            this(flow.getPriority(), flow.getMatch());
        }
    }

    private final SwitchChannel channel;
    private final FlowMessages messages;
    private final DiscoveryFlows discovery;
    private final GuardFlows guards;

    // While these two are not known, the flows that depend on them stay as they are.
    private @Nullable Set<IpPrefix> guarded;
    private @Nullable Boolean hasForeignDefault;

    private CompletableFuture<Optional<String>> latest = CompletableFuture.completedFuture(Optional.empty());
    private final Map<IpPrefix, Long> samplingNanos = new HashMap<>();
    private Map<IpPrefix, Long> guardedPackets = Map.of();
    private boolean isQueued;
    private boolean returnsProbes;
    private boolean samples = true;

    StandingFlows(String device, SwitchChannel channel, FlowMessages messages) {
        this.channel = channel;
        this.messages = messages;
        discovery = new DiscoveryFlows(device, messages);
        guards = new GuardFlows(messages);
    }

    /** Returns whether that is new. */
    boolean guard(Set<IpPrefix> addresses) {
        boolean isNew = !addresses.equals(guarded);
        guarded = addresses;
        return isNew;
    }

    /**
     * Takes a reading of all flows, and returns whether the standing ones must change for it. The guards only drop until
     * they are seen to take packets. Our last flows would take packets from a foreign one of their priority.
     */
    boolean counted(FlowCounters counters, long nanos) {
        Set<IpPrefix> before = Set.copyOf(samplingNanos.keySet());
        counters.guardedPackets().forEach((prefix, packets) -> {
            if (packets > guardedPackets.getOrDefault(prefix, packets)) {
                samplingNanos.put(prefix, nanos);
            }
        });
        samplingNanos.values().removeIf(last -> nanos - last >= SAMPLING.toNanos());
        guardedPackets = counters.guardedPackets();
        boolean isNew = !before.equals(samplingNanos.keySet())
                || !Objects.equals(counters.hasForeignDefault(), hasForeignDefault);
        hasForeignDefault = counters.hasForeignDefault();
        return isNew;
    }

    /** Writes the difference, after any that is being written, and gives the switch's first error. */
    CompletableFuture<Optional<String>> ensure() {
        if (!isQueued) {
            isQueued = true;
            latest = latest.handle((error, failure) -> null).thenCompose(ended -> {
                isQueued = false;
                return channel.ask(messages.listWith(messages.cookies().punt(), Cookies.PUNT_OR_GUARD))
                        .thenCompose(this::complete);
            });
        }
        return latest;
    }

    boolean returnsProbes() {
        return returnsProbes;
    }

    /** Whether it has a meter for us, as far as is known. */
    boolean samples() {
        return samples;
    }

    void mute(String port) {
        discovery.muting(port).forEach(channel::send);
    }

    private CompletableFuture<Optional<String>> complete(List<OFMessage> listing) {
        Map<Slot, OFFlowStatsEntry> present = new HashMap<>();
        FlowMessages.entries(listing).forEach(flow -> present.put(new Slot(flow.getPriority(), flow.getMatch()), flow));
        boolean needsMeter = wanted(true).stream()
                .anyMatch(flow -> Cookies.isGuard(flow.getCookie().getValue())
                        && !flow.getInstructions().isEmpty()
                        && !isAs(flow, present.get(new Slot(flow))));
        return (needsMeter ? guards.ensureMeter(channel) : CompletableFuture.completedFuture(samples))
                .thenCompose(hasMeter -> {
                    samples = hasMeter;
                    return write(present);
                });
    }

    /** It adds before it deletes, so no address is ever unguarded. */
    private CompletableFuture<Optional<String>> write(Map<Slot, OFFlowStatsEntry> present) {
        List<OFFlowMod> changes = new ArrayList<>();
        wanted(samples).stream()
                .filter(flow -> !isAs(flow, present.remove(new Slot(flow))))
                .forEach(changes::add);
        present.forEach((slot, stale) -> {
            if (isJudged(slot.priority())) {
                changes.add(messages.factory()
                        .buildFlowDeleteStrict()
                        .setTableId(TableId.ZERO)
                        .setCookie(stale.getCookie())
                        .setCookieMask(U64.of(Cookies.PUNT_OR_GUARD))
                        .setPriority(slot.priority())
                        .setMatch(slot.match())
                        .build());
            }
        });
        return channel.confirm(changes).thenApply(errors -> {
            Match returning = discovery.returnOfProbes().getMatch();
            returnsProbes = errors.keySet().stream()
                    .noneMatch(index -> changes.get(index).getMatch().equals(returning));
            return errors.values().stream().findFirst();
        });
    }

    private List<OFFlowAdd> wanted(boolean hasMeter) {
        List<OFFlowAdd> flows = new ArrayList<>(discovery.all());
        if (guarded != null) {
            guarded.forEach(prefix -> flows.add(guards.guard(prefix, hasMeter && samplingNanos.containsKey(prefix))));
        }
        if (hasMeter && Objects.equals(hasForeignDefault, false)) {
            guards.last().forEach(flows::add);
        }
        return flows;
    }

    /** Switches list the same actions in different ways, so it is enough that both drop or neither does. */
    private static boolean isAs(OFFlowAdd wanted, @Nullable OFFlowStatsEntry listed) {
        return listed != null
                && listed.getInstructions().isEmpty()
                        == wanted.getInstructions().isEmpty();
    }

    private boolean isJudged(int priority) {
        return switch (priority) {
            case GuardFlows.GUARD_PRIORITY -> guarded != null;
            case GuardFlows.LAST_PRIORITY -> hasForeignDefault != null;
            default -> !DiscoveryFlows.isMute(priority);
        };
    }
}
