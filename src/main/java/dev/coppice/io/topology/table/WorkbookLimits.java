package dev.coppice.io.topology.table;

import com.fasterxml.aalto.UncheckedStreamException;
import com.fasterxml.aalto.stax.InputFactoryImpl;
import dev.coppice.text.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a workbook that is small as a file, and would take great memory or time to read. The library has no limits of
 * its own, so this looks at every part first, and believes no size that the archive states.
 */
final class WorkbookLimits {
    /** Excel's own limits are lower: a cell has 32,767 characters, a formula 8,192, and a sheet 16,384 columns. */
    private static final int LONGEST_CELL = 1 << 16;

    private static final Pattern ADDRESS = Pattern.compile("([A-Z]{1,3})\\d{1,7}");
    /** Some seconds' worth. */
    private static final double MOST_STEPS = 4e9;

    /** The library's own parser, so that both read a part alike. */
    private final XMLInputFactory factory = new InputFactoryImpl();

    private int sheets;
    private double mostStepsOfPart;

    private WorkbookLimits() {
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_COALESCING, true);
    }

    static void check(byte[] archive, int mostBytes) throws IOException {
        WorkbookLimits limits = new WorkbookLimits();
        // The same reader of archives as the library's, so that both see the same parts.
        try (ZipFile zip = ZipFile.builder().setByteArray(archive).get()) {
            int left = mostBytes;
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                if (entry.getMethod() != ZipEntry.STORED && entry.getMethod() != ZipEntry.DEFLATED) {
                    throw new IOException("a part is packed by an unusual method");
                }
                try (InputStream in = zip.getInputStream(entry)) {
                    byte[] part = in.readNBytes(left + 1);
                    left -= part.length;
                    if (left < 0) {
                        throw new InputException("unpacks to more than the limit of " + (mostBytes >> 20)
                                + " MiB; save the sheet of links as CSV");
                    }
                    limits.measure(part);
                }
            }
        }
        // Any number of sheets may name the same part.
        if (limits.sheets * limits.mostStepsOfPart > MOST_STEPS) {
            throw new InputException("has too many sheets, columns or formulas; save the sheet of links as CSV");
        }
    }

    /** Each row takes as long as the widest, a formula as the longest, and each cell is compared with each array formula. */
    private void measure(byte[] part) throws IOException {
        Tally tally = new Tally();
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(new ByteArrayInputStream(part));
            for (; xml.hasNext(); xml.next()) {
                tally.count(xml);
            }
        } catch (XMLStreamException | UncheckedStreamException notXml) {
            // A picture, or a part at which the library will stop in the same place.
        }
        sheets += tally.sheets;
        mostStepsOfPart = Math.max(
                mostStepsOfPart,
                part.length + tally.rows * tally.width + tally.formulas * tally.longest + tally.cells * tally.arrays);
    }

    private static final class Tally {
        int sheets;
        double rows;
        double width;
        double cells;
        double formulas;
        double arrays;
        double longest;
        private int column;
        private long length = Long.MIN_VALUE;

        void count(XMLStreamReader xml) throws IOException {
            if (xml.isCharacters()) {
                length += xml.getTextLength();
                longest = Math.max(longest, (double) length);
                if (length > LONGEST_CELL) {
                    throw new IOException("a cell is longer than Excel allows");
                }
            } else if (xml.isStartElement()) {
                switch (xml.getLocalName()) {
                    case "sheet" -> sheets++;
                    case "row" -> {
                        rows++;
                        column = 0;
                    }
                    case "c" -> startCell(xml.getAttributeValue(null, "r"));
                    case "f" -> {
                        formulas++;
                        arrays += "array".equals(xml.getAttributeValue(null, "t")) ? 1 : 0;
                    }
                    default -> {}
                }
            }
        }

        private void startCell(@Nullable String address) throws IOException {
            column++;
            if (address != null) {
                Matcher parts = ADDRESS.matcher(address);
                if (!parts.matches()) {
                    throw new IOException("a cell lies outside the sheet");
                }
                column = parts.group(1).chars().reduce(0, (number, letter) -> 26 * number + letter - 'A' + 1);
            }
            width = Math.max(width, column);
            cells++;
            length = 0;
        }
    }
}
