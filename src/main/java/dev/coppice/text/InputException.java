package dev.coppice.text;

/** Input that cannot be used. The message names the place and the cause, and is fit to show as it is. */
public class InputException extends RuntimeException {
    /** The exit status of a command for bad input, or no solution. */
    public static final int EXIT_STATUS = 1;

    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
