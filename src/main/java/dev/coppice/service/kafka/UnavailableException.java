package dev.coppice.service.kafka;

/** The service cannot do this now, though it may in a moment. The message is fit to show as it is. */
public final class UnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UnavailableException(String message) {
        super(message);
    }
}
