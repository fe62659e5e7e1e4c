package dev.coppice.controller.transition;

import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.ForwardingEntry;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a tree lacks under a new label: first its entries, which no packet reaches, and then the one write at its root. */
final class Relabelling {
    private final List<EntryChange> preparations = new ArrayList<>();
    private final List<Blocker> blockers = new ArrayList<>();
    private final Set<EntryKey> keys = new HashSet<>();
    private final EntryChange commit;

    Relabelling(WantedTree tree, int label, Map<EntryKey, ForwardingEntry> installed, DeviceView devices) {
        commit = new EntryChange(installed.get(tree.root()), tree.entry(0, label));
        devices.blockerOf(tree.root()).ifPresent(blockers::add);
        for (int i = 1; i < tree.size(); i++) {
            ForwardingEntry after = tree.entry(i, label);
            ForwardingEntry before = installed.get(after.key());
            keys.add(after.key());
            tree.blockerOfLink(i, devices.links()).ifPresent(blockers::add);
            if (after.equals(before)) {
                // A device that has gone away since it confirmed the entry may have rebooted.
                devices.blockerOf(after.device()).ifPresent(blockers::add);
            } else {
                preparations.add(new EntryChange(before, after));
                devices.blockerOf(after.key()).ifPresent(blockers::add);
            }
        }
    }

    /** With any of these, the switch-over would cut members off. */
    List<Blocker> blockers() {
        return blockers;
    }

    List<EntryChange> preparations() {
        return preparations;
    }

    EntryChange commit() {
        return commit;
    }

    Set<EntryKey> keys() {
        return keys;
    }
}
