package dev.coppice.controller.lease;

import dev.coppice.controller.reconcile.Installations;
import dev.coppice.status.Installation;
import dev.coppice.status.Traffic;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** How each group fares, on its way to the log. Of a group's reports that wait, only the newest is sent. */
public final class GroupReports implements Installations.Listener {
    private final Set<String> inLog = ConcurrentHashMap.newKeySet();
    private final Map<String, ReportLog.Report> unsent = new ConcurrentHashMap<>();

    private final Map<String, Installation> installations = new HashMap<>();
    private final Map<String, Traffic> traffic = new HashMap<>();

    @Override
    public synchronized void changed(Installation installation) {
        String group = installation.group();
        installations.put(group, installation);
        unsent.put(group, new ReportLog.Report(installation.with(traffic.get(group)), Instant.now()));
    }

    /** With null, nothing is known of the group's stream any longer. */
    public synchronized void measured(String group, @Nullable Traffic newest) {
        traffic.compute(group, (same, old) -> newest);
        Optional.ofNullable(installations.get(group)).ifPresent(this::changed);
    }

    @Override
    public synchronized void removed(String group) {
        installations.remove(group);
        if (inLog.contains(group) || unsent.containsKey(group)) {
            unsent.put(group, new ReportLog.Report(null, Instant.now()));
        }
    }

    /** For the start of a term: withdraws the reports of groups that were removed while no control ran. */
    public synchronized void keepOnly(Set<String> groups) {
        installations.clear();
        traffic.clear();
        unsent.clear();
        inLog.stream().filter(group -> !groups.contains(group)).forEach(this::removed);
    }

    void noteInLog(String group, boolean present) {
        if (present) {
            inLog.add(group);
        } else {
            inLog.remove(group);
        }
    }

    void sendTo(ReportLog log) {
        Map<String, ReportLog.Report> batch = Map.copyOf(unsent);
        inLog.addAll(batch.keySet());
        if (!batch.isEmpty() && log.append(batch)) {
            batch.forEach(unsent::remove);
        }
    }
}
