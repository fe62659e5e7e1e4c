package dev.coppice.controller.targets;

/** One stretch of time for which this process holds the network. */
public interface Term {
    /** Higher than that of every earlier holder. */
    long number();

    /** Whether Kafka has confirmed the term by a heartbeat that was sent after this time. Any thread may ask. */
    boolean isRenewedSince(long nanos);
}
