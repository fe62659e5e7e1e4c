package dev.coppice.io.topology.raw;

import java.util.regex.Pattern;

/** What the title of a table, or the name of a sheet or list, says that it holds. */
public final class Titles {
    private static final String DEMANDS = "demands?|traffic|flows?|lsps?|tunnels?|requests|commodities";
    private static final String LINKS = "(link|edge|cable|circuit|interface|span)s?";
    private static final String NODES = "nodes?|vertices";
    private static final Pattern DEMAND_WORD = word(DEMANDS);
    private static final Pattern LINK_WORD = word(LINKS);
    private static final Pattern BARE_LINKS = bare(LINKS);
    private static final Pattern BARE_DEMANDS = bare(DEMANDS);
    private static final Pattern BARE_NODES = bare(NODES);
    private static final Pattern HUMP = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");

    private Titles() {}

    public static boolean mentionsLinks(String title) {
        return LINK_WORD.matcher(apart(title)).find();
    }

    public static boolean mentionsDemands(String title) {
        return DEMAND_WORD.matcher(apart(title)).find();
    }

    public static boolean isOfDemands(String title) {
        return mentionsDemands(title) && !mentionsLinks(title);
    }

    /** Whether it is nothing but a word for nodes, as "# nodes" and "NODE_TABLE" are. */
    public static boolean isJustNodes(String title) {
        return BARE_NODES.matcher(title).matches();
    }

    /** Whether it is nothing but a word for demands or nodes. A longer text may be a remark on some links. */
    public static boolean isJustOther(String title) {
        return isJustNodes(title) || BARE_DEMANDS.matcher(title).matches();
    }

    public static boolean isJustLinks(String title) {
        return BARE_LINKS.matcher(title).matches();
    }

    private static String apart(String title) {
        return HUMP.matcher(title).replaceAll(" ");
    }

    private static Pattern word(String words) {
        return Pattern.compile("(?i)(?<!\\p{L})(" + words + ")(?!\\p{L})");
    }

    private static Pattern bare(String words) {
        return Pattern.compile("(?i)[\\W_]*+(" + words + ")[\\W_]*+((table|matrix|list)\\W*+)?");
    }
}
