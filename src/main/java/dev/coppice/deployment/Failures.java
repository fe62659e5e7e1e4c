package dev.coppice.deployment;

/** Puts a failure of Kafka into one line. */
public final class Failures {
    private Failures() {}

    /** The innermost message, which is the one that says what went wrong. */
    public static String describe(Throwable failure) {
        String message = failure.getClass().getSimpleName();
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause.getMessage() != null) {
                message = cause.getMessage();
            }
        }
        // Kafka's parser quotes the words around a slip, and one of them is usually the password.
        if (message.contains("JAAS config") || message.contains("control flag")) {
            return "kafka.sasl.jaas.config is malformed or missing";
        }
        return message.lines().findFirst().orElse("");
    }
}
