package dev.coppice.export.rules;

import java.util.Collection;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a bridge does with a channel: it takes it on one port, and copies it to some others. */
public record Forwarding(String in, Set<String> outs) {
    public Forwarding {
        outs = Set.copyOf(outs);
    }

    public Forwarding plus(Collection<String> ports) {
        return new Forwarding(
                in,
                Stream.concat(outs.stream(), ports.stream())
                        .filter(port -> !port.equals(in))
                        .collect(Collectors.toSet()));
    }

    public Forwarding minus(Collection<String> ports) {
        return new Forwarding(
                in, outs.stream().filter(port -> !ports.contains(port)).collect(Collectors.toSet()));
    }
}
