package dev.coppice.controller.driver;

import java.util.concurrent.CompletionException;

/** A device could not be read or written. The message is for the operator. */
public class DeviceException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public DeviceException(String message) {
        super(message);
    }

    /** What to tell the operator of a future's failure. */
    public static String describe(Throwable failure) {
        Throwable cause =
                failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
        return cause instanceof DeviceException ? String.valueOf(cause.getMessage()) : cause.toString();
    }
}
