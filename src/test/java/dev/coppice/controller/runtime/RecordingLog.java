package dev.coppice.controller.runtime;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A log and metrics for tests to look at. */
public final class RecordingLog implements ControlLog {
    public final List<String> lines = new CopyOnWriteArrayList<>();
    public final List<String> warnings = new CopyOnWriteArrayList<>();
    public final ControlContext context = new ControlContext("eu", new SimpleMeterRegistry(), this, failure -> {
        throw new AssertionError(failure);
    });

    @Override
    public void info(String message) {
        lines.add(message);
    }

    @Override
    public void warning(String message) {
        warnings.add(message);
    }

    public double faults(String kind) {
        return context.meters().counter("coppice.control.faults", "kind", kind).count();
    }
}
