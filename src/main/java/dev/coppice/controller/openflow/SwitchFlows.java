package dev.coppice.controller.openflow;

import dev.coppice.controller.driver.DeviceException;
import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.export.rules.Cookies;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.projectfloodlight.openflow.protocol.OFFlowAdd;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.projectfloodlight.openflow.protocol.match.Match;

/** The network's own flows on one switch. Use it on its event loop only. */
final class SwitchFlows {
    private final String device;
    private final SwitchChannel channel;
    private final FlowMessages messages;
    private final DiscoveryFlows discovery;
    private List<String> lacking = List.of();
    private boolean returnsProbes;

    SwitchFlows(String device, SwitchChannel channel, Cookies cookies) {
        this.device = device;
        this.channel = channel;
        messages = new FlowMessages(channel.factory(), cookies);
        discovery = new DiscoveryFlows(messages);
    }

    /** Asks what table 0 can do. Gives what it lacks, as in "it cannot ...", and from then on adds that to refusals. */
    CompletableFuture<List<String>> askFeatures() {
        return channel.ask(
                        channel.factory().buildTableFeaturesStatsRequest().build(),
                        part -> TableFeatures.lacking(part).ifPresent(found -> lacking = found))
                .thenApply(done -> lacking);
    }

    /** Adds those flows for discovery that the switch lacks, and gives its first error. */
    CompletableFuture<Optional<String>> ensureDiscovery() {
        return channel.ask(discovery.list()).thenCompose(answer -> {
            Set<Match> present =
                    FlowMessages.entries(answer).map(OFFlowStatsEntry::getMatch).collect(Collectors.toSet());
            List<OFFlowAdd> missing = discovery.all().stream()
                    .filter(flow -> !present.contains(flow.getMatch()))
                    .toList();
            return channel.confirm(missing).thenApply(errors -> {
                Match returning = discovery.returnOfProbes().getMatch();
                returnsProbes = errors.keySet().stream()
                        .noneMatch(index -> missing.get(index).getMatch().equals(returning));
                return errors.values().stream().findFirst().map(this::explained);
            });
        });
    }

    boolean returnsProbes() {
        return returnsProbes;
    }

    void mute(String port) {
        discovery.muting(port).forEach(channel::send);
    }

    CompletableFuture<List<ForwardingEntry>> read() {
        return channel.ask(messages.listWith(messages.cookies().versioned()))
                .thenApply(answer -> FlowMessages.entries(answer)
                        .flatMap(flow -> messages.read(device, flow).stream())
                        .toList());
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
            List<EntryChange> sent = changes.stream()
                    .filter(change -> refused.isEmpty() || !refused.containsKey(change))
                    .toList();
            return channel.confirm(sent.stream().map(messages::write).toList()).thenApply(errors -> {
                errors.forEach((index, error) -> refused.put(sent.get(index), explained(error)));
                return refused;
            });
        });
    }

    private String explained(String error) {
        return lacking.isEmpty() ? error : error + "; it says that it cannot " + String.join(", nor ", lacking);
    }

    private CompletableFuture<Optional<String>> rivalOf(ForwardingEntry entry) {
        String what = entry.channel() + " on port " + entry.inPort();
        return channel.ask(messages.listLike(entry)).handle((answer, failure) -> {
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
