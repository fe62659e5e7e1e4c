package dev.coppice.service.kafka;

/** A record that its topic will never take. The message gives the limit, and is fit to show as it is. */
public final class TooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooLargeException(String message) {
        super(message);
    }
}
