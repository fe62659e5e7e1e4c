package dev.coppice.io.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes small workbooks by hand, so that a test can also write what no spreadsheet would. */
public final class Workbooks {
    private static final String OFFICE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    private static final String STYLES = """
            <styleSheet><numFmts><numFmt numFmtId="164" formatCode="0&quot; Gbps&quot;"/></numFmts>
            <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="16"/></cellXfs></styleSheet>""";

    private final Map<String, String> parts = new LinkedHashMap<>();
    private final StringBuilder sheets = new StringBuilder();
    private final StringBuilder relations = new StringBuilder();
    private final StringBuilder strings = new StringBuilder();

    /** " / " separates the rows and a comma the cells. A cell that starts with "&lt;" is written as it is. */
    public Workbooks sheet(String name, String rows) {
        StringBuilder xml = new StringBuilder();
        int number = 0;
        for (String row : rows.split(" / ", -1)) {
            xml.append("<row r='%d'>".formatted(++number));
            Stream.of(row.split(",", -1)).map(Workbooks::cell).forEach(xml::append);
            xml.append("</row>");
        }
        String part = "sheet" + parts.size();
        sheets.append("<sheet name='%s' state='%s' sheetId='%d' r:id='%s'/>"
                .formatted(name, name.startsWith("hidden") ? "hidden" : "visible", parts.size() + 1, part));
        relations.append("<Relationship Id='%s' Target='%<s.xml'/>".formatted(part));
        return part("xl/" + part + ".xml", "<worksheet><sheetData>" + xml + "</sheetData></worksheet>");
    }

    Workbooks sharing(String text) {
        strings.append("<si><t>").append(text).append("</t></si>");
        return this;
    }

    Workbooks part(String name, String content) {
        parts.put(name, content);
        return this;
    }

    public byte[] bytes() {
        part("[Content_Types].xml", """
                <Types><Override PartName="/xl/workbook.xml" ContentType="%ssheet.main+xml"/>
                <Override PartName="/xl/styles.xml" ContentType="%<sstyles+xml"/>
                <Override PartName="/xl/sharedStrings.xml" ContentType="%<ssharedStrings+xml"/></Types>""".formatted(OFFICE));
        part(
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets>"
                        + sheets + "</sheets></workbook>");
        part("xl/_rels/workbook.xml.rels", "<Relationships>" + relations + "</Relationships>");
        part("xl/styles.xml", STYLES);
        part("xl/sharedStrings.xml", "<sst>" + strings + "</sst>");
        return zip(parts);
    }

    static byte[] zip(Map<String, String> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (var part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static String cell(String text) {
        if (text.startsWith("<")) {
            return text;
        }
        return text.matches("[\\d.E]+")
                ? "<c><v>" + text + "</v></c>"
                : "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
    }
}
