package dev.coppice.io.topology.format;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.RawGraph;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.util.Iterator;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the nodes and links of SNDlib's native form, which has sections in brackets and one entry to a line. */
public final class SndlibTextReader {
    private static final Pattern START = Pattern.compile("(?im)^\\h*+(\\?SNDlib|NODES\\h*+\\(\\h*+$)");
    private static final Pattern SECTION = Pattern.compile("(\\w++)\\h*+\\(");
    private static final Pattern UNIT = Pattern.compile("(?i)unit\\h*+=?\\h*+(.*)");
    private static final String ENDS = "([^\\h()]++)(?:\\h*+\\(\\h*+([^\\h()]++)\\h++([^\\h()]++)\\h*+\\))";
    private static final Pattern NODE = Pattern.compile(ENDS + "?");
    private static final Pattern LINK = Pattern.compile(ENDS
            + "\\h*+(\\S++)\\h++\\S++\\h++(\\S++)\\h++([^\\h(]++)\\h*+\\(\\h*+(?:[^\\h)]++\\h++([^\\h)]++))?[^)]*+\\)");

    private SndlibTextReader() {}

    public static boolean recognises(String text) {
        return START.matcher(text).find();
    }

    public static RawGraph read(String text, Consumer<String> warnings) {
        SndlibNetwork network = new SndlibNetwork();
        String section = "";
        Iterator<String> lines = text.lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            String line = Attributes.tidy(lines.next().replaceFirst("(^|\\h)#.*", ""));
            Matcher opening = SECTION.matcher(line);
            if (section.isEmpty() && opening.matches()) {
                section = opening.group(1).toUpperCase(Locale.ROOT);
            } else if (line.equals(")")) {
                section = "";
            } else if (!line.isEmpty()) {
                readEntry(section, line, new Attributes("line " + number), network);
            }
        }
        if (section.equals("NODES") || section.equals("LINKS")) {
            throw new InputException("the section " + section + " is never closed; is the file cut off?");
        }
        return network.graph(warnings);
    }

    private static void readEntry(String section, String line, Attributes entry, SndlibNetwork network) {
        switch (section) {
            case "META" -> {
                Matcher unit = UNIT.matcher(line);
                network.unit(unit.matches() ? unit.group(1) : "");
            }
            case "NODES" -> {
                Matcher node = match(NODE, line, entry, "ID ( LONGITUDE LATITUDE )");
                network.addNode(
                        entry.put("id", node.group(1)).put("x", node.group(2)).put("y", node.group(3)));
            }
            case "LINKS" -> {
                Matcher link = match(LINK, line, entry, "ID ( SOURCE TARGET ), four numbers, and ( MODULES )");
                network.addLink(entry.put("id", link.group(1))
                        .put("source", link.group(2))
                        .put("target", link.group(3))
                        .put(SndlibNetwork.CAPACITY, link.group(4))
                        .put(SndlibNetwork.ROUTING_COST, link.group(5))
                        .put(SndlibNetwork.SETUP_COST, link.group(6))
                        .put(SndlibNetwork.MODULE_COST, link.group(7)));
            }
            default -> {}
        }
    }

    private static Matcher match(Pattern form, String line, Attributes entry, String expected) {
        Matcher parts = form.matcher(line);
        if (!parts.matches()) {
            throw entry.error("expected " + expected + ", not " + Wording.quote(line));
        }
        return parts;
    }
}
