package dev.coppice.controller.rest;

import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.flow.MacRewrite;
import dev.coppice.net.Channel;
import dev.coppice.net.IpAddress;
import dev.coppice.net.MacAddresses;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gathers the match and the actions of a flow as a controller lists it, and makes a {@link ForwardingEntry} of them. */
public final class FlowFields {
    private final List<String> before = new ArrayList<>();
    private final List<String> after = new ArrayList<>();
    private @Nullable Long rewritten;
    private boolean altered;

    public void output(String port) {
        (rewritten == null ? before : after).add(port);
    }

    public void rewrite(String mac) {
        Long address = MacAddresses.parse(mac);
        altered |= rewritten != null || address == null;
        rewritten = address;
    }

    /** For an action that Coppice never writes. The flow then reads as dropping, and so is written again. */
    public void other() {
        altered = true;
    }

    /** Empty if the match is none that Coppice writes. The addresses are prefixes, and the source is empty for any. */
    public Optional<ForwardingEntry> toFlow(String device, String inPort, String mac, String source, String group) {
        Long matched = MacAddresses.parse(mac);
        IpAddress from = host(source);
        IpAddress to = host(group);
        if (matched == null || to == null || inPort.isEmpty() || (from == null && !source.isEmpty())) {
            return Optional.empty();
        }
        MacRewrite rewrite = altered
                ? new MacRewrite(matched, List.of(), null, List.of())
                : new MacRewrite(matched, before, rewritten, after);
        return Optional.of(rewrite.toEntry(device, new Channel(from, to), inPort));
    }

    private static @Nullable IpAddress host(String prefix) {
        return IpAddress.parse(prefix.replaceFirst(prefix.contains(":") ? "/128$" : "/32$", ""))
                .orElse(null);
    }
}
