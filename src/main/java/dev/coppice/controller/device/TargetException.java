package dev.coppice.controller.device;

import java.util.concurrent.CompletionException;

/** A device could not be read or written. The message is for the operator. */
public final class TargetException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public TargetException(String message) {
        super(message);
    }

    /** What to tell the operator of a future's failure. */
    public static String describe(Throwable failure) {
        Throwable cause =
                failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
        return cause instanceof TargetException ? String.valueOf(cause.getMessage()) : cause.toString();
    }
}
