package dev.coppice.controller.runtime;

import dev.coppice.text.Wording;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * What every part is given by the command that runs it.
 *
 * @param onFailure takes a fault of the program, which ends it
 */
public record ControlContext(String network, MeterRegistry meters, ControlLog log, Consumer<Throwable> onFailure) {
    /** What can go wrong with one item while the work on the others goes on. */
    public enum Fault {
        /** A device's message could not be parsed. */
        MESSAGE,
        /** A record of the plans topic is no plan. */
        PLAN,
        /** The work on one group ended in an exception. */
        GROUP,
        /** A device failed a write, or never confirmed it. */
        WRITE
    }

    public ControlContext {
        // An alert on a counter's rise needs its zero.
        for (Fault fault : Fault.values()) {
            counter(meters, fault);
        }
    }

    public void fault(Fault fault, String warning) {
        count(fault);
        log.warning(warning);
    }

    /** Runs the work on one group, so that an exception in it leaves the other groups unharmed. */
    public void isolate(String group, Runnable work) {
        try {
            work.run();
        } catch (RuntimeException e) {
            fault(Fault.GROUP, "group " + Wording.quote(group) + " is passed over: " + e);
        }
    }

    /** For a repeat of what the log has already. */
    public void count(Fault fault) {
        counter(meters, fault).increment();
    }

    private static Counter counter(MeterRegistry meters, Fault fault) {
        return Counter.builder("coppice.control.faults")
                .description("Messages, plans, groups and writes that failed, while the other work went on")
                .tag("kind", fault.name().toLowerCase(Locale.ROOT))
                .register(meters);
    }
}
