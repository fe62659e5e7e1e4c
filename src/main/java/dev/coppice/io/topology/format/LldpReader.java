package dev.coppice.io.topology.format;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.Mentions;
import dev.coppice.io.topology.raw.RawGraph;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a terminal's log of {@code show lldp neighbors} on Cisco and Juniper devices. A table does not say whose it is, so
 * that is taken from the prompt above it.
 */
public final class LldpReader {
    private static final String CISCO = "Device ID\\h++(Local Intf)\\h++Hold-time\\h++Capability\\h++Port ID";
    private static final String JUNOS =
            "Local Interface\\h++(Parent Interface\\h++)?Chassis Id\\h++(Port info)\\h++(System Name)";
    private static final Pattern HEADER = Pattern.compile("(?im)^\\h*+(?:" + CISCO + "|" + JUNOS + ")\\h*+$");
    private static final int LOCAL_INTF = 1;
    private static final int PARENT_INTERFACE = 2;
    private static final int PORT_INFO = 3;
    private static final int SYSTEM_NAME = 4;

    /** As "r1#", "r1(config)#", "user@r1>" and IOS XR's "RP/0/RP0/CPU0:r1#". */
    private static final Pattern PROMPT =
            Pattern.compile("\\h*+(?:[\\w.-]++@|\\w++/[\\w/]++:)?([\\p{L}\\d_.-]++)(?:\\([\\w-]++\\))?[>#](.*)");

    private static final Pattern LLDP_COMMAND = Pattern.compile("(?i)\\h*+(do\\h++)?(sh|dis)\\w*+\\h++lldp\\h++n");
    private static final Pattern PAGER = Pattern.compile(
            "\\e\\[[\\d;?]*+[A-Za-z]| ?--More-- ?(\\x08++ *+\\x08++)?|---\\(more[ \\d%]*+\\)---|^\\h*+\\{[\\w:-]++}");
    private static final Pattern END = Pattern.compile("(?i)\\h*+Total entries.*");
    private static final String PORT = "[A-Za-z][A-Za-z_-]*+\\d[\\w/.:-]*+";
    private static final String CISCO_REST =
            "\\h++\\d++(?:\\h++(?:[A-Za-z](?:, ?[A-Za-z])*+|[A-Z]{2,8}|N/A)(?!\\S))?\\h*+(?<far>.*)";
    private static final Pattern CISCO_ROW =
            Pattern.compile("(?:(?<device>\\S.*?)\\h++)??(?<local>" + PORT + ")" + CISCO_REST);
    private static final Pattern CISCO_ROW_AFTER_NAME = Pattern.compile("(?<local>[A-Z]\\S++)" + CISCO_REST);
    private static final Pattern GAP = Pattern.compile("\\h++");
    private static final Pattern NAME_AFTER_GAP = Pattern.compile("(.*\\S)\\h{2,}+(\\S.*)");
    private static final Pattern NAME_AS_LAST_WORD = Pattern.compile("(.*\\S)\\h(\\S+)");
    /** IOS cuts a name to this length, and leaves no space after it. */
    private static final int CUT_LENGTH = 20;

    private static final int LONGEST_LINE = 500;

    private record Neighbour(String place, String owner, String port, String name, String farPort) {}

    private final List<Neighbour> neighbours = new ArrayList<>();
    private final TreeSet<String> owners = new TreeSet<>();
    private final Mentions skipped = new Mentions();
    /** The place of each device's first command for its neighbours. */
    private final Map<String, String> asked = new LinkedHashMap<>();

    private @Nullable String prompt;
    private String owner = "";
    private @Nullable MatchResult header;
    /** NX-OS and IOS XR put a long name on a line of its own. */
    private String wrapped = "";

    private LldpReader() {}

    public static boolean recognises(String text) {
        return HEADER.matcher(text).find();
    }

    public static RawGraph read(String text, Consumer<String> warnings) {
        LldpReader reader = new LldpReader();
        int number = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            reader.take(
                    PAGER.matcher(lines.next().replace('\u00a0', ' '))
                            .replaceAll("")
                            .stripTrailing(),
                    "line " + ++number);
        }
        reader.skipped.report("lines of a table that name no neighbour are passed over", warnings);
        Mentions unread = new Mentions();
        reader.asked.keySet().removeAll(reader.owners);
        reader.asked.forEach((device, place) -> unread.add(Wording.quote(device) + " at " + place));
        unread.report("devices with no table as Cisco or Juniper print it may lack links", warnings);
        return new RawGraph("LLDP tables", List.of(), reader.links(warnings));
    }

    private void take(String line, String place) {
        Matcher command = PROMPT.matcher(line);
        Matcher names = HEADER.matcher(line);
        // A neighbour may be called AP#3.
        if (command.matches()
                && !(header != null
                        && line.length() <= LONGEST_LINE
                        && CISCO_ROW.matcher(line.strip()).matches())) {
            prompt = command.group(2).isBlank() ? null : command.group(1);
            if (LLDP_COMMAND.matcher(command.group(2)).lookingAt()) {
                asked.putIfAbsent(command.group(1), place);
            }
            header = null;
        } else if (names.matches()) {
            startTable(names.toMatchResult(), place);
        } else if (END.matcher(line).matches()) {
            header = null;
        } else if (header != null && !line.isEmpty()) {
            boolean isRead = line.length() <= LONGEST_LINE
                    && (header.group(LOCAL_INTF) == null
                            ? takeJunos(line, header, place)
                            : takeCisco(line, header, place));
            if (!isRead) {
                skipped.add(place);
            }
            RawGraph.checkSize(neighbours.size());
        }
    }

    private void startTable(MatchResult names, String place) {
        if (prompt == null) {
            throw new InputException(place + ": whose LLDP table is this? Keep the prompt above each table,"
                    + " as in \"r1#show lldp neighbors\"");
        }
        owner = prompt;
        owners.add(owner);
        prompt = null;
        header = names;
        wrapped = "";
    }

    private boolean takeCisco(String line, MatchResult names, String place) {
        int cut = names.start(LOCAL_INTF);
        String above = wrapped;
        wrapped = "";
        boolean fillsColumn = cut >= CUT_LENGTH
                && line.length() > cut
                && !line.substring(cut - CUT_LENGTH, cut).matches(".*\\h(\\h.*)?");
        Matcher row = CISCO_ROW_AFTER_NAME.matcher(fillsColumn ? line.substring(cut) : "");
        String name;
        if (row.matches()) {
            name = line.substring(0, cut).strip();
        } else {
            row = CISCO_ROW.matcher(line.strip());
            if (!row.matches()) {
                wrapped = GAP.matcher(line.strip()).find() ? "" : line.strip();
                return !wrapped.isEmpty();
            }
            name = Objects.requireNonNullElse(row.group("device"), above);
        }
        return !name.isEmpty()
                && !name.equals("not advertised")
                && neighbours.add(new Neighbour(place, owner, row.group("local"), name, row.group("far")));
    }

    /** "Port info" may be a description with spaces, and a neighbour need not give its name. */
    private boolean takeJunos(String line, MatchResult names, String place) {
        int count = names.group(PARENT_INTERFACE) == null ? 3 : 4;
        String[] fields = GAP.split(line.strip(), count);
        if (fields.length < count || !fields[0].matches(PORT)) {
            return false;
        }
        String rest = fields[count - 1];
        boolean endsBeforeName =
                line.length() - rest.length() == names.start(PORT_INFO) && line.length() <= names.start(SYSTEM_NAME);
        Matcher parts = NAME_AFTER_GAP.matcher(rest);
        if (!parts.matches()) {
            parts = NAME_AS_LAST_WORD.matcher(endsBeforeName ? "" : rest);
        }
        return neighbours.add(
                parts.matches()
                        ? new Neighbour(place, owner, fields[0], parts.group(2), parts.group(1))
                        : new Neighbour(place, owner, fields[0], fields[count - 2], rest));
    }

    private List<RawGraph.Link> links(Consumer<String> warnings) {
        Mentions cutShort = new Mentions();
        List<RawGraph.Link> links = neighbours.stream()
                .map(row -> new RawGraph.Link(
                        null,
                        Attributes.tidy(row.owner()),
                        Attributes.tidy(fullName(row, cutShort)),
                        RawGraph.Direction.UNSTATED,
                        new Attributes(row.place()).put("aPort", row.port()).put("bPort", row.farPort())))
                .toList();
        cutShort.report(
                "names of " + CUT_LENGTH + " characters may be cut short, and stand for several devices", warnings);
        return links;
    }

    private String fullName(Neighbour row, Mentions cutShort) {
        String name = row.name();
        // What was cut from a name with a dot is its domain.
        if (name.length() != CUT_LENGTH || name.contains(".") || owners.contains(name)) {
            return name;
        }
        List<String> longer = owners.subSet(name, name + Character.MAX_VALUE).stream()
                .filter(other -> !other.equals(row.owner()))
                .limit(2)
                .toList();
        if (longer.size() > 1) {
            throw new InputException("%s: %s is cut short, and could be %s or %s; write it out"
                    .formatted(
                            row.place(),
                            Wording.quote(name),
                            Wording.quote(longer.get(0)),
                            Wording.quote(longer.get(1))));
        }
        if (longer.isEmpty()) {
            cutShort.add(row.place());
        }
        return longer.isEmpty() ? name : longer.get(0);
    }
}
