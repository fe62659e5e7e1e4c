package dev.coppice.plugin;

import java.lang.System.Logger.Level;
import java.lang.reflect.InvocationTargetException;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;

/** What the plug-ins of this process have done wrong. Each is known by its name, or by its jar's until it is loaded. */
public final class PluginFaults {
    /** After this many, a plug-in's faults are only told when their count reaches a power of ten. */
    private static final int TOLD_IN_FULL = 10;

    private static final Map<String, Long> COUNTS = new ConcurrentSkipListMap<>();
    private static volatile Consumer<String> listener =
            message -> System.getLogger(PluginFaults.class.getName()).log(Level.WARNING, message);

    private PluginFaults() {}

    /** Replaces the log as the place where faults are told. */
    public static void tellTo(Consumer<String> newListener) {
        listener = newListener;
    }

    /** Counts a fault, whose description follows the plug-in's name in a sentence. */
    public static void report(String plugin, String what) {
        long count = COUNTS.merge(plugin, 1L, Long::sum);
        if (count < TOLD_IN_FULL) {
            listener.accept("plug-in " + plugin + " " + what);
        } else if (Long.toString(count).matches("10+")) {
            listener.accept(
                    "plug-in " + plugin + " " + what + " (fault " + count + "; the next shown is " + count + "0)");
        }
    }

    static void loaded(String plugin) {
        COUNTS.putIfAbsent(plugin, 0L);
    }

    /** The number of faults of each plug-in that is loaded or has had any. */
    public static Map<String, Long> counts() {
        return Map.copyOf(COUNTS);
    }

    /** One line on what a plug-in has thrown, and where. Running out of memory is nobody's own fault, and is passed on. */
    public static String describe(Throwable thrown) {
        if (thrown instanceof OutOfMemoryError memory) {
            throw memory;
        }
        boolean wrapped = thrown instanceof InvocationTargetException || thrown instanceof ExceptionInInitializerError;
        if (wrapped && thrown.getCause() != null) {
            return describe(thrown.getCause());
        }
        for (StackTraceElement frame : thrown.getStackTrace()) {
            if (frame.getClassName().equals(PluginFaults.class.getPackageName() + ".PluginFolder")) {
                break;
            }
            if (frame.getModuleName() == null && !frame.getClassName().startsWith("io.quarkus.")) {
                return oneLine(thrown + ", at " + frame.getFileName() + ":" + frame.getLineNumber());
            }
        }
        return oneLine(thrown.toString());
    }

    private static String oneLine(String text) {
        return text.replaceAll("\\p{Cntrl}+", " ");
    }
}
