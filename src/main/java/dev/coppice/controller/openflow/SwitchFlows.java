package dev.coppice.controller.openflow;

import dev.coppice.controller.driver.DeviceException;
import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.ForwardingEntry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.projectfloodlight.openflow.protocol.OFFlowMod;

/** The flows of the network's trees on one switch. Use it on its event loop only. */
final class SwitchFlows {
    private final String device;
    private final SwitchChannel channel;
    private final FlowMessages messages;

    private List<String> lacking = List.of();

    /** The entries that have been written since the last list was asked for, which that list may not show. */
    private final Set<EntryKey> writtenSinceListing = new HashSet<>();

    SwitchFlows(String device, SwitchChannel channel, FlowMessages messages) {
        this.device = device;
        this.channel = channel;
        this.messages = messages;
    }

    /** Asks what table 0 can do. Gives what it lacks, as in "it cannot ...", and from then on adds that to refusals. */
    CompletableFuture<List<String>> askFeatures() {
        return channel.ask(
                        channel.factory().buildTableFeaturesStatsRequest().build(),
                        part -> TableFeatures.lacking(part).ifPresent(found -> lacking = found))
                .thenApply(done -> lacking);
    }

    /** An entry is what its main flow says. Its other flows are put right here. */
    CompletableFuture<List<ForwardingEntry>> read() {
        writtenSinceListing.clear();
        return channel.ask(messages.listWith(messages.cookies().versioned(), -1))
                .thenCompose(answer -> mend(messages.read(device, answer)));
    }

    /** Of all flows or, with a key, of that entry's. */
    CompletableFuture<FlowCounters> count(@Nullable EntryKey key) {
        FlowCounters counters = new FlowCounters(device, messages.cookies());
        return channel.ask(key == null ? messages.listAll() : messages.listLike(key), counters)
                .thenApply(done -> counters);
    }

    CompletableFuture<Map<EntryChange, String>> write(List<EntryChange> changes) {
        Map<EntryChange, String> refused = new HashMap<>();
        // Adding replaces a flow with the same match, whosever it is.
        CompletableFuture<?>[] checks = changes.stream()
                .filter(EntryChange::addsPlainEntry)
                .map(change -> rivalOf(change.entry())
                        .thenAccept(rival -> rival.ifPresent(reason -> refused.put(change, reason))))
                .toArray(CompletableFuture<?>[]::new);
        return CompletableFuture.allOf(checks).thenCompose(checked -> {
            List<@Nullable EntryChange> needing = new ArrayList<>();
            List<OFFlowMod> sent = new ArrayList<>();
            for (EntryChange change : changes) {
                if (refused.isEmpty() || !refused.containsKey(change)) {
                    writtenSinceListing.add(change.entry().key());
                    messages.write(change).forEach((flow, message) -> {
                        sent.add(message);
                        needing.add(isNeeded(flow, change.entry()) ? change : null);
                    });
                }
            }
            return channel.confirm(sent).thenApply(errors -> {
                errors.forEach((index, error) -> Optional.ofNullable(needing.get(index))
                        .ifPresent(change -> refused.put(change, explained(error))));
                return refused;
            });
        });
    }

    /** A switch that has no room for a flow which only counts still forwards rightly. */
    private static boolean isNeeded(EntryFlow flow, ForwardingEntry entry) {
        return flow.isMain() || !entry.taggedDeliveries().isEmpty();
    }

    private CompletableFuture<List<ForwardingEntry>> mend(Map<EntryFlow, List<FlowAction>> found) {
        Map<EntryKey, ForwardingEntry> entries = new HashMap<>();
        found.forEach((flow, actions) -> {
            if (flow.isMain()) {
                entries.put(flow.key(), flow.entryWith(actions));
            }
        });
        Map<EntryFlow, OFFlowMod> fixes = new LinkedHashMap<>();
        for (ForwardingEntry entry : entries.values()) {
            for (EntryFlow flow : EntryFlow.allOf(entry)) {
                List<FlowAction> actions = found.remove(flow);
                if (!flow.actionsFor(entry).equals(actions)) {
                    fixes.put(flow, messages.put(flow, entry));
                }
            }
        }
        found.keySet().forEach(orphan -> fixes.put(orphan, messages.delete(orphan)));
        fixes.keySet().removeIf(flow -> writtenSinceListing.contains(flow.key()));
        List<EntryFlow> fixed = List.copyOf(fixes.keySet());
        return channel.confirm(List.copyOf(fixes.values())).thenApply(errors -> {
            // Without those deliveries it is written again, and that refusal fails its group.
            errors.keySet()
                    .forEach(index -> entries.computeIfPresent(
                            fixed.get(index).key(),
                            (key, entry) ->
                                    ForwardingEntry.of(key, entry.label(), entry.branches(), entry.deliveries())));
            return List.copyOf(entries.values());
        });
    }

    String explained(String error) {
        return lacking.isEmpty() ? error : error + "; it says that it cannot " + String.join(", nor ", lacking);
    }

    private CompletableFuture<Optional<String>> rivalOf(ForwardingEntry entry) {
        String what = entry.channel() + " on port " + entry.inPort();
        return channel.ask(messages.listLike(entry.key())).handle((answer, failure) -> {
            if (failure != null) {
                return Optional.of("cannot tell whose flows match " + what + ": " + DeviceException.describe(failure));
            }
            return FlowMessages.entries(answer)
                    .filter(flow -> messages.isRival(flow, entry))
                    .findAny()
                    .map(flow -> "somebody else's flow matches " + what);
        });
    }
}
