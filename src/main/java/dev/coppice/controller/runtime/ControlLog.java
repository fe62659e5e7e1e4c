package dev.coppice.controller.runtime;

/** Lines for the operator. Any thread may write them. */
public interface ControlLog {
    void info(String message);

    void warning(String message);
}
