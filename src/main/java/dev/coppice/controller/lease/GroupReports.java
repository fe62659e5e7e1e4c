package dev.coppice.controller.lease;

import dev.coppice.controller.reconcile.Installations;
import dev.coppice.status.Installation;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** How each group fares, on its way to the log. Of a group's reports that wait, only the newest is sent. */
public final class GroupReports implements Installations.Listener {
    private final Set<String> inLog = ConcurrentHashMap.newKeySet();
    private final Map<String, ReportLog.Report> unsent = new ConcurrentHashMap<>();

    @Override
    public void changed(Installation installation) {
        unsent.put(installation.group(), new ReportLog.Report(installation, Instant.now()));
    }

    @Override
    public void removed(String group) {
        if (inLog.contains(group) || unsent.containsKey(group)) {
            unsent.put(group, new ReportLog.Report(null, Instant.now()));
        }
    }

    /** For the start of a term: withdraws the reports of groups that were removed while no control ran. */
    public void keepOnly(Set<String> groups) {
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
