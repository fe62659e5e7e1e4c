package dev.coppice.controller.transition;

import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.ForwardingEntry;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The installed entries of one group address, by their labels. It hands each label to one tree at most. */
final class TreeVersions {
    /** Labels count on from a random start, so that none comes back while a device that was away may still hold it. */
    private static final AtomicInteger NEXT_LABEL = new AtomicInteger(new SecureRandom().nextInt());

    private final Map<EntryKey, ForwardingEntry> roots = new HashMap<>();
    private final Map<Integer, List<ForwardingEntry>> byLabel = new TreeMap<>();
    private final Set<Integer> claimed = new HashSet<>(Set.of(ForwardingEntry.NO_LABEL));

    TreeVersions(Collection<ForwardingEntry> installed) {
        for (ForwardingEntry entry : installed) {
            if (entry.key().isPlain()) {
                roots.put(entry.key(), entry);
                claimed.add(entry.label());
            } else {
                byLabel.computeIfAbsent(entry.label(), label -> new ArrayList<>())
                        .add(entry);
            }
        }
    }

    Collection<ForwardingEntry> roots() {
        return roots.values();
    }

    boolean has(int label) {
        return byLabel.containsKey(label);
    }

    /** Whether the devices that are known have one version and no root that forwards, so that a root elsewhere can run no other. */
    Optional<Integer> soleLabel() {
        return roots.values().stream().allMatch(ForwardingEntry::drops) && byLabel.size() == 1
                ? byLabel.keySet().stream().findFirst()
                : Optional.empty();
    }

    /** The entries with a label, after that of a root if it is installed. */
    List<ForwardingEntry> version(EntryKey root, int label) {
        return Stream.concat(Stream.ofNullable(roots.get(root)), byLabel.getOrDefault(label, List.of()).stream())
                .toList();
    }

    /** The label that the tree's root sets. If it sets none, the one that the tree had last, or else any that suits. */
    int claimRunning(WantedTree tree, @Nullable Integer last) {
        ForwardingEntry root = roots.get(tree.root());
        return root != null && root.label() != ForwardingEntry.NO_LABEL
                ? root.label()
                : claimIdle(tree, last).orElseGet(this::claimUnused);
    }

    /**
     * A label for the tree's next version: the one begun, or else any that suits. Empty while that would make a third
     * version, because an old one is still to be deleted.
     */
    Optional<Integer> claimNext(WantedTree tree, Map<EntryKey, Integer> begun, DeviceView devices) {
        return claimIdle(tree, begun.get(tree.root()))
                .or(() -> idle().filter(version -> !begun.containsValue(version.getKey()))
                                .flatMap(version -> version.getValue().stream())
                                .anyMatch(entry -> entry.channel()
                                                .equals(tree.root().channel())
                                        && devices.blockerOf(entry.key()).isEmpty())
                        ? Optional.empty()
                        : Optional.of(claimUnused()));
    }

    /** An idle version suits if it is a part of the tree already, such as one that a crash left half built. */
    private Optional<Integer> claimIdle(WantedTree tree, @Nullable Integer own) {
        if (own != null && claimed.add(own)) {
            return Optional.of(own);
        }
        return idle().filter(version -> version.getValue().stream().anyMatch(tree::includes)
                        && version.getValue().stream().allMatch(entry -> entry.drops() || tree.includes(entry)))
                .max(Comparator.comparingInt(version -> version.getValue().size()))
                .map(Map.Entry::getKey)
                .filter(claimed::add);
    }

    private Stream<Map.Entry<Integer, List<ForwardingEntry>>> idle() {
        return byLabel.entrySet().stream().filter(version -> !claimed.contains(version.getKey()));
    }

    private int claimUnused() {
        int label;
        do {
            label = NEXT_LABEL.incrementAndGet();
        } while (byLabel.containsKey(label) || !claimed.add(label));
        return label;
    }
}
