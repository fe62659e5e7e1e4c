package dev.coppice.controller.lease;

import dev.coppice.status.Heartbeat;
import dev.coppice.status.Installation;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A network's heartbeats and reports, in one order that all processes see. Its calls block, for a bounded time. */
public interface ReportLog {
    /** With no installation for a group that is gone. */
    record Report(@Nullable Installation installation, Instant time) {}

    interface Reader {
        void heard(Heartbeat beat);

        /** Whether the group's latest record is a report, or the withdrawal of one. */
        void reported(String group, boolean present);
    }

    /** Returns whether the log has it. */
    boolean append(Heartbeat beat);

    /** Returns whether the log has them all. They are by group. */
    boolean append(Map<String, Report> reports);

    /** Reads what has been added since the last call. Returns false if it could not get to the end. */
    boolean readToEnd(Reader reader);
}
