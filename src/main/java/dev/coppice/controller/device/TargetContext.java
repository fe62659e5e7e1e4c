package dev.coppice.controller.device;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.function.Consumer;

/**
 * What a target is given by the command that runs it.
 *
 * @param news takes lines for the log
 * @param warnings takes lines about what is wrong
 * @param onFailure takes a fault of the program, which ends it
 */
public record TargetContext(
        String network,
        MeterRegistry meters,
        Consumer<String> news,
        Consumer<String> warnings,
        Consumer<Throwable> onFailure) {}
