package dev.coppice.io.topology;

import dev.coppice.text.InputException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Knows formats that are not read, so that a refusal can name them and say what to export instead. */
final class OtherFormats {
    static final String ZIP_START = "PK\3\4";

    private static final int CHARACTERS_SEARCHED = 1 << 20;
    private static final int CHARACTERS_SAMPLED = 4096;
    private static final String LIST = "export its links as CSV, with a column for each end";
    private static final String SAVE = "save it as .xlsx or CSV";
    private static final String DRAWING = "a drawing holds no links that can be read, so list them as CSV";
    private static final String UNPACK = "unpack it first";

    private record Format(String name, String advice, List<Pattern> signs) {
        Format(String name, String advice, String... signs) {
            this(name, advice, Stream.of(signs).map(Pattern::compile).toList());
        }
    }

    /** By their first bytes. */
    private static final List<Format> BINARY = List.of(
            new Format(
                    "an .xls workbook, one with a password, or another Office file",
                    SAVE + ", with no password",
                    "\\A\\xD0\\xCF\\x11\\xE0"),
            new Format("a PDF", "export the table from which it was made, as .xlsx or CSV", "\\A%PDF-"),
            new Format("a picture", DRAWING, "\\A(\\x89PNG|\\xFF\\xD8\\xFF|GIF8[79]a)"),
            new Format("an SQLite database", LIST, "\\ASQLite format 3"),
            new Format("a Parquet file", LIST + ", or as JSON", "\\APAR1\\x15"),
            new Format(
                    "a packet capture",
                    "save \"show lldp neighbors\" from each device",
                    "\\A(\\xD4\\xC3\\xB2\\xA1|\\xA1\\xB2\\xC3\\xD4|\\n\\r\\r\\n(?s:....)[\\x1A\\x4D][\\x2B\\x3C])"),
            new Format(
                    "packed with xz, bzip2, zstd, 7-Zip or RAR",
                    UNPACK,
                    "\\A(\\xFD7zXZ|BZh\\d1AY|\\x28\\xB5\\x2F\\xFD|7z\\xBC\\xAF|Rar!\\x1A)"),
            new Format("a tar archive", UNPACK, "(?s)\\A.{257}ustar"));

    /** By the names of their parts, which an archive holds as plain text. */
    private static final List<Format> ZIPPED = List.of(
            new Format("an OpenDocument spreadsheet", SAVE, "opendocument\\.spreadsheet"),
            new Format("an .xlsb workbook", SAVE, "xl/workbook\\.bin"),
            new Format("a Numbers document", "export it as Excel or CSV", "Index/Document\\.iwa"),
            new Format("a Visio drawing", DRAWING, "visio/document\\.xml"),
            new Format(
                    "a Word or PowerPoint document",
                    "copy its table into a workbook",
                    "word/document\\.xml|ppt/presentation\\.xml"),
            new Format("a GNS3 project", LIST, "project\\.gns3"));

    private static final List<Format> TEXT = List.of(
            new Format(
                    "a Graphviz graph",
                    "convert it with gv2gml",
                    "(?im)^\\h*+(strict\\h++)?(di)?graph\\b\\s*+(\"[^\"]*+\"|\\w*+)\\s*+\\{"),
            new Format("a Mermaid diagram", LIST, "(?m)^\\h*+(graph|flowchart)\\h++(T[BD]|BT|LR|RL)\\b"),
            new Format("a REPETITA graph", LIST, "(?m)^NODES\\h++\\d", "(?m)^EDGES\\h++\\d"),
            new Format("a Pajek network", "save it as GraphML or GML", "(?im)^\\*vertices\\h++\\d"),
            new Format(
                    "an STP or TSPLIB instance",
                    "give it to solve",
                    "(?im)^(SECTION\\h++Graph|EDGE_WEIGHT_TYPE\\h*+:)"),
            new Format("a GNS3 project", LIST, "\"topology\"\\s*+:", "\"node_id\"\\s*+:"),
            new Format(
                    "an answer of NetBox's API",
                    "export its table of cables as CSV, with the columns Device A and Device B",
                    "\"a_terminations\"\\s*+:"),
            new Format(
                    "a WAE or MATE plan",
                    "save the rows below <Circuits> in a file of their own",
                    "(?m)^<Nodes>\\h*+$",
                    "(?m)^<Circuits>\\h*+\\R\\w"),
            new Format("a Cytoscape network", "export it as GraphML", "\"elements\"\\s*+:", "\"data\"\\s*+:"),
            new Format("a Cisco Modeling Labs topology", LIST, "(?m)^lab:", "(?m)^[\\h-]++n1:"),
            new Format(
                    "a netlab topology",
                    "import the clab.yml that \"netlab create -p clab\" writes",
                    "(?m)^nodes:",
                    "(?m)^(module|provider|defaults[\\w.]*+):|^links:\\s*+[-\\[]\\h*+[\\w.]++-[\\w.]++\\h*+([,\\]]|$)"
                            + "|^links:\\s*+-\\h*+(?!source|target|from|to:)[\\w.]++:\\h*+(\\{|$)"),
            new Format("a draw.io drawing", DRAWING, "<(mxfile|mxGraphModel)\\b"),
            new Format("an SVG picture", DRAWING, "\\A(\\s*+<[?!][^>]*+>){0,9}\\s*+<svg\\b"),
            new Format("an EVE-NG lab", LIST, "<lab\\b", "<topology\\b"),
            new Format("an XML workbook", SAVE, "<Workbook\\b|<office:spreadsheet\\b"),
            new Format(
                    "a web page, such as a login form",
                    "save the file itself, or copy its table into a workbook",
                    "(?i)\\A\\s*+<(!doctype\\s++html|html|table)\\b"),
            new Format(
                    "a NETCONF reply",
                    "ask for RFC 8345 as JSON, or save \"show lldp neighbors\" as text",
                    "<(\\w++:)?rpc-reply\\b"),
            new Format(
                    "a terminal's log with no table of neighbours as Cisco or Juniper print it",
                    "save \"show lldp neighbors\" without \"detail\", or " + LIST,
                    "(?im)^\\S{1,100}?[>#]\\h*+(sh|dis)\\w*+\\h++(lldp|cdp)\\b"),
            new Format(
                    "a device's configuration, which does not name its neighbours",
                    "save \"show lldp neighbors\" from each device",
                    "(?m)^(hostname|set system host-name)\\h",
                    "(?m)^(interface|set interfaces)\\h"));

    private OtherFormats() {}

    static void refuseBinary(String firstBytes) {
        refuse(BINARY, firstBytes);
    }

    /** Returns only if the archive may be an Excel workbook. */
    static void refuseUnlessWorkbook(String archive) {
        if (!archive.contains("xl/workbook.xml") || !archive.contains("[Content_Types].xml")) {
            refuse(ZIPPED, archive);
            throw new InputException("is a zip archive, but no whole .xlsx workbook; " + UNPACK);
        }
    }

    /** A stray control character is a fault of its line, but many mean that this is no text. */
    static void refuseUnlessText(String text) {
        int sampled = Math.min(text.length(), CHARACTERS_SAMPLED);
        long odd = text.chars().limit(sampled).filter(OtherFormats::isOdd).count();
        if (odd > 2 && odd > sampled / 100) {
            throw new InputException("is not text, and in no format that import reads; " + LIST);
        }
    }

    /** Only a text that could not be read is looked at, so a stray word in a good file does no harm. */
    static void refuseByName(String text) {
        refuse(TEXT, text.substring(0, Math.min(text.length(), CHARACTERS_SEARCHED)));
    }

    private static void refuse(List<Format> formats, String content) {
        for (Format format : formats) {
            if (format.signs().stream().allMatch(sign -> sign.matcher(content).find())) {
                throw new InputException("is " + format.name() + "; " + format.advice());
            }
        }
    }

    // A terminal's log has backspaces, bells and escapes.
    private static boolean isOdd(int c) {
        return (Character.isISOControl(c) && "\t\n\r\f\b\7\33".indexOf(c) < 0)
                || c == 0xFFFD
                || Character.getType(c) == Character.PRIVATE_USE;
    }
}
