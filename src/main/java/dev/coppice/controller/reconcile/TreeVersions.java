package dev.coppice.controller.reconcile;

import dev.coppice.controller.device.Flow;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;

/** The installed flows of one group address, by their labels. */
final class TreeVersions {
    /** Labels count on from a random start, so that none comes back while a device that was away may still hold it. */
    private static final AtomicInteger NEXT_LABEL = new AtomicInteger(new SecureRandom().nextInt());

    private final List<Flow> roots = new ArrayList<>();
    private final Map<Integer, List<Flow>> byLabel = new TreeMap<>();
    private final Set<Integer> claimed = new HashSet<>(Set.of(Flow.NO_LABEL));

    TreeVersions(Collection<Flow> installed) {
        for (Flow flow : installed) {
            if (flow.ingress()) {
                roots.add(flow);
                claimed.add(flow.label());
            } else {
                byLabel.computeIfAbsent(flow.label(), label -> new ArrayList<>())
                        .add(flow);
            }
        }
    }

    List<Flow> roots() {
        return roots;
    }

    /** A root, and the flows with the label that it sets. */
    List<Flow> runningFrom(Flow root) {
        List<Flow> flows = new ArrayList<>(byLabel.getOrDefault(root.label(), List.of()));
        flows.add(root);
        return flows;
    }

    /** The label of the idle version that is most of this tree already, such as one that a crash left half built. Else a new one. */
    int claimLabel(WantedTree tree) {
        int label = byLabel.entrySet().stream()
                .filter(version -> !claimed.contains(version.getKey())
                        && version.getValue().stream().allMatch(tree::includes))
                .max(Comparator.comparingInt(version -> version.getValue().size()))
                .map(Map.Entry::getKey)
                .orElseGet(this::unusedLabel);
        claimed.add(label);
        return label;
    }

    private int unusedLabel() {
        int label;
        do {
            label = NEXT_LABEL.incrementAndGet();
        } while (claimed.contains(label) || byLabel.containsKey(label));
        return label;
    }
}
