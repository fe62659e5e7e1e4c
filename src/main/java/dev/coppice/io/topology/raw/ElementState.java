package dev.coppice.io.topology.raw;

import dev.coppice.text.Wording;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Whether a node or link is up, and whether it is drained. Each is null where that is not stated. */
public record ElementState(@Nullable Boolean up, @Nullable Boolean drained) {
    public static final ElementState UNSTATED = new ElementState(null, null);
    public static final ElementState UP = new ElementState(true, false);
    public static final ElementState DOWN = new ElementState(false, null);
    public static final ElementState DRAINED = new ElementState(null, true);

    /** Such as "status", "Cable Status", "admin-status" or "source port operational-state". */
    private static final Pattern STATUS_KEY =
            Pattern.compile("(link|cable|circuit|connection|node|device|port|interface"
                    + "|intf|if|line|protocol|lifecycle|service|admin|administrative|oper|operational|adjacency|neighbou?r"
                    + "|local|remote|source|target|side|[abz]){0,4}(status|state)[abz]?|admin|oper|lifecycle");

    private static final Pattern UP_FLAG = Pattern.compile("(is|link|admin)?(enabled?|active|up|connected|inservice)");
    private static final Pattern DOWN_FLAG =
            Pattern.compile("(is|link|admin)?(disabled?|down|shutdown|planned|failed)");
    private static final Pattern DRAIN_FLAG = Pattern.compile("(is|in|under)?(maintenance|drain|drained)");
    private static final Pattern YES = Pattern.compile("(?i)true|yes|y|x|on|1([.,]0)?|wahr|vrai|✓|✔");
    private static final Pattern NO = Pattern.compile("(?i)false|no|n|off|0([.,]0)?|falsch|faux|✗|✘");
    private static final Map<String, ElementState> WORDS = new HashMap<>();

    static {
        // The digits are those of SNMP's ifOperStatus.
        define(
                UP,
                "up active connected enabled enable inservice is online ok on true yes 1 operational installed"
                        + " deployed production live lit inuse full established running working normal available"
                        + " degraded unlocked noshutdown");
        define(
                DOWN,
                "down inactive disconnected notconnect notconnected disabled disable errdisabled outofservice"
                        + " oos offline off false no 0 2 admindown administrativelydown lowerlayerdown shutdown shut"
                        + " notpresent dormant testing failed fault faulty broken cut locked unavailable planned"
                        + " planning proposed draft future ordered pending staged provisioning deploying"
                        + " underconstruction notinservice inventory decommissioning decommissioned deprovisioning"
                        + " undeploying undeployed retired removed cancelled canceled suspended");
        define(DRAINED, "maintenance maint inmaintenance undermaintenance preparingmaintenance drain drained draining");
    }

    /** Whether an attribute with this key can say that its node or link is up, down or drained. */
    public static boolean isStatedBy(String key) {
        return STATUS_KEY.matcher(key).matches()
                || UP_FLAG.matcher(key).matches()
                || DOWN_FLAG.matcher(key).matches()
                || DRAIN_FLAG.matcher(key).matches();
    }

    /**
     * What one attribute says, or null if its word is unknown.
     *
     * @param ownWords the user's meanings, by the keys of their words
     */
    public static @Nullable ElementState of(String key, String text, Map<String, ElementState> ownWords) {
        ElementState state = ownWords.get(Attributes.keyOf(text));
        if (state == null) {
            state = STATUS_KEY.matcher(key).matches() ? ofWords(text) : ofFlag(key, text);
        }
        if (state == null) {
            return Quantity.isAbsent(text) ? UNSTATED : null;
        }
        // A drained link works too, so a report that it works does not end its drain.
        boolean isReport = key.matches(".*(oper|protocol|adjacency|neighbo).*");
        return isReport && state.equals(UP) ? new ElementState(true, null) : state;
    }

    /** Whether a text is a usual value of a status, such as "active". */
    public static boolean isWord(String text) {
        return WORDS.containsKey(Attributes.keyOf(text));
    }

    /** Reads the user's "up", "down" or "drain". */
    static ElementState named(String word) {
        ElementState state = WORDS.get(Attributes.keyOf(word));
        if (state == null) {
            throw new IllegalArgumentException(Wording.quote(word) + " is not up, down or drain");
        }
        return state;
    }

    /** Down if either is, and drained if either is. */
    public ElementState and(ElementState other) {
        return new ElementState(either(up, other.up, false), either(drained, other.drained, true));
    }

    private static @Nullable Boolean either(@Nullable Boolean one, @Nullable Boolean other, boolean winner) {
        return (one == null || (other != null && other == winner)) ? other : one;
    }

    /** Also "up/down" as routers print it, and "up(1)" as SNMP tools do. */
    private static @Nullable ElementState ofWords(String text) {
        ElementState all = UNSTATED;
        for (String word : text.replaceFirst("^(\\d)[.,]0$", "$1").split("/", 3)) {
            String bare = word.replaceFirst("^[\\w-]{1,60}:|\\([^(]{0,60}\\)$", "");
            ElementState state = WORDS.get(Attributes.keyOf(bare));
            if (state == null) {
                return null;
            }
            all = all.and(state);
        }
        return all;
    }

    private static @Nullable ElementState ofFlag(String key, String text) {
        boolean yes = YES.matcher(text).matches();
        if (!yes && !NO.matcher(text).matches()) {
            return null;
        }
        return DRAIN_FLAG.matcher(key).matches()
                ? new ElementState(null, yes)
                : new ElementState(yes == UP_FLAG.matcher(key).matches(), null);
    }

    private static void define(ElementState state, String words) {
        for (String word : words.split(" ", -1)) {
            WORDS.put(word, state);
        }
    }
}
