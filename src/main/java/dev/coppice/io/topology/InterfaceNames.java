package dev.coppice.io.topology;

import dev.coppice.io.topology.raw.Attributes;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells whether two names are of one port. Neighbour tables shorten them: Gi0/1 is GigabitEthernet0/1. */
final class InterfaceNames {
    /** The kind, the position, and what does not tell ports apart: Junos's unit 0, or the half of a fibre pair. */
    private static final Pattern PARTS =
            Pattern.compile("(?s)(\\d{1,3}ge|[\\p{L}\\h_-]*+)(.*?)(\\.0|[_-](?:tx|rx|txrx))?");

    private static final Pattern DIGITS = Pattern.compile("\\d++");
    private static final Pattern STEP = Pattern.compile("/(?=\\p{L})");
    /** The short forms that are not simply a beginning. */
    private static final Map<String, String> INITIALS = Map.of(
            "ge", "gigabitethernet",
            "fe", "fastethernet",
            "be", "bundleether",
            "xge", "tengigabitethernet",
            "xgigabitethernet", "tengigabitethernet",
            "tge", "tengigabitethernet",
            "fge", "fortygigabitethernet",
            "wge", "twentyfivegigabitethernet",
            "hge", "hundredgigabitethernet",
            "bagg", "bridgeaggregation");

    /** The kinds of port that devices have, in full. */
    private static final List<String> USUAL_KINDS = List.of(("ethernet fastethernet gigabitethernet twogigabitethernet"
                    + " fivegigabitethernet tengigabitethernet twentyfivegigabitethernet fortygigabitethernet"
                    + " fiftygigabitethernet hundredgigabitethernet fourhundredgigabitethernet bundleether portchannel"
                    + " management mgmteth serial xe mge ae em me fxp swp eno enp ens bond lan wan sfpsfpplus qsfpplus")
            .split(" "));

    private InterfaceNames() {}

    /** An unknown port may be any. */
    static boolean agree(@Nullable String one, @Nullable String other) {
        if (one == null || other == null || one.equals(other)) {
            return true;
        }
        String kind = kind(one);
        String otherKind = kind(other);
        boolean shortened = !position(one).isEmpty() && (kind.startsWith(otherKind) || otherKind.startsWith(kind));
        return position(one).equals(position(other)) && (shortened || kind.equals(otherKind));
    }

    /** Equal for all names that agree, such as "0/1". */
    static String position(String port) {
        return parts(port).group(2);
    }

    /** Equal for names that are built alike, such as Gi0/1 and Gi2/14. */
    static String shape(String port) {
        return kind(port) + DIGITS.matcher(position(port)).replaceAll("0");
    }

    /** Whether any device might call a port so, which an index, an address or a description rules out. */
    static boolean isUsual(String port) {
        String kind = kind(port);
        if (kind.isEmpty()) {
            return position(port).matches("\\d++/\\S++");
        }
        return position(port).matches("\\d[\\w/.:-]*+")
                && !position(port).matches("\\w++([.:-]\\w{2,4}+){2,}+")
                && (Character.isDigit(kind.charAt(0))
                        || USUAL_KINDS.stream().anyMatch(usual -> usual.startsWith(kind)));
    }

    /** The name, and what is left of it after each step of a path such as "bridge/bond1/ether2". */
    static Stream<String> tails(String port) {
        return Stream.concat(
                Stream.of(port), STEP.matcher(port).results().limit(4).map(step -> port.substring(step.end())));
    }

    private static String kind(String port) {
        String kind = Attributes.keyOf(parts(port).group(1));
        return INITIALS.getOrDefault(kind, kind.endsWith("gige") ? kind.replace("gige", "gigabitethernet") : kind);
    }

    private static Matcher parts(String port) {
        Matcher parts = PARTS.matcher(port.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new AssertionError("every text has these parts");
        }
        return parts;
    }
}
