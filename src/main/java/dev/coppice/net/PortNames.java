package dev.coppice.net;

import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ports that one kind of device can have. Only what passes here is ever written into a rule. */
public interface PortNames {
    /** Numbers by their value, before names. */
    Comparator<String> ORDER = Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

    /**
     * Returns the port in its one spelling.
     *
     * @throws IllegalArgumentException if there can be no such port; the message completes "the port ..."
     */
    String spell(String node, String port);

    /** Empty if there is no port, or there can be no such port. */
    default Optional<String> trySpell(String node, @Nullable String port) {
        try {
            return port == null ? Optional.empty() : Optional.of(spell(node, port));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    static boolean isNumber(String port) {
        return port.chars().allMatch(Character::isDigit);
    }

    static PortNames numbered(long lowest, long highest) {
        Pattern digits = Pattern.compile("\\d{1,18}");
        return (node, port) -> {
            long number = digits.matcher(port).matches() ? Long.parseLong(port) : -1;
            if (number < lowest || number > highest) {
                throw new IllegalArgumentException("is not a number from " + lowest + " to " + highest);
            }
            return Long.toString(number);
        };
    }

    /** Names of Linux interfaces, apart from the words that the format gives a meaning of its own. */
    static PortNames interfaces(Set<String> reserved) {
        return (node, port) -> {
            if (!port.matches("\\w[\\w.-]{0,14}") || reserved.contains(port.toLowerCase(Locale.ROOT))) {
                throw new IllegalArgumentException("is not the name of an interface");
            }
            return port;
        };
    }
}
