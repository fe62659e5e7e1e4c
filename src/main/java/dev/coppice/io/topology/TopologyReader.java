package dev.coppice.io.topology;

import dev.coppice.io.topology.format.GmlReader;
import dev.coppice.io.topology.format.JsonReader;
import dev.coppice.io.topology.format.LldpReader;
import dev.coppice.io.topology.format.SndlibTextReader;
import dev.coppice.io.topology.format.XmlReader;
import dev.coppice.io.topology.format.YamlReader;
import dev.coppice.io.topology.raw.RawGraph;
import dev.coppice.io.topology.raw.ReadOptions;
import dev.coppice.io.topology.table.CsvReader;
import dev.coppice.io.topology.table.WorkbookReader;
import dev.coppice.text.InputException;
import dev.coppice.text.TextInput;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads a topology in any of the formats, which it tells from the content. Every method throws {@link InputException},
 * with the place and the cause, for input that cannot be used.
 *
 * @param warnings hears what was dropped or assumed
 */
public record TopologyReader(ReadOptions options, Consumer<String> warnings) {
    private static final int MOST_CHARACTERS = 64 << 20;
    private static final int START_LENGTH = 512;
    private static final Pattern DECLARED_ENCODING =
            Pattern.compile("(?i)\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']((?!utf|ucs|(us-)?ascii)\\w[\\w-]*)");
    private static final Pattern JSON_START = Pattern.compile("\\s*+(\\{|\\[\\s*+[{\\[\\]]|//|/\\*)");
    private static final Pattern XML_START = Pattern.compile("\\s*+<");

    /** With the usual choices. */
    public TopologyReader(Consumer<String> warnings) {
        this(ReadOptions.USUAL, warnings);
    }

    /** Reads one file's bytes, plain or gzipped. */
    public TopologyFile read(InputStream bytes) throws IOException {
        return new Assembly(options, warnings).assemble(parse(bytes));
    }

    /** Reads files that make one topology together, as ONOS's devices and links do; {@code -} is standard input. */
    public TopologyFile read(List<Path> files) {
        RawGraph graph = files.stream().map(this::parse).reduce(RawGraph::plus).orElseThrow();
        String names = files.stream().map(Path::toString).collect(Collectors.joining(", "));
        try {
            return new Assembly(options, warning -> warnings.accept(names + ": " + warning)).assemble(graph);
        } catch (InputException e) {
            throw new InputException(names + ": " + e.getMessage(), e);
        }
    }

    private RawGraph parse(Path file) {
        try (InputStream bytes = file.toString().equals("-") ? System.in : Files.newInputStream(file)) {
            return new TopologyReader(options, warning -> warnings.accept(file + ": " + warning)).parse(bytes);
        } catch (IOException e) {
            throw TextInput.unreadable(file, e);
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }

    private RawGraph parse(InputStream bytes) throws IOException {
        BufferedInputStream in = TextInput.unpacked(bytes);
        in.mark(START_LENGTH);
        String start = new String(in.readNBytes(START_LENGTH), StandardCharsets.ISO_8859_1);
        in.reset();
        if (start.startsWith(OtherFormats.ZIP_START)) {
            return parseWorkbook(in.readNBytes(MOST_CHARACTERS + 1));
        }
        OtherFormats.refuseBinary(start);
        List<String> ofEncoding = new ArrayList<>();
        String text = decode(in, start, ofEncoding::add);
        if (text.isBlank()) {
            throw new InputException("is empty");
        }
        OtherFormats.refuseUnlessText(text);
        ofEncoding.forEach(warnings);
        if (LldpReader.recognises(text)) {
            return LldpReader.read(text, warnings);
        }
        try {
            return parse(text);
        } catch (InputException e) {
            OtherFormats.refuseByName(text);
            throw e;
        }
    }

    private RawGraph parseWorkbook(byte[] zip) {
        if (zip.length > MOST_CHARACTERS) {
            throw new InputException("is over the limit of " + (MOST_CHARACTERS >> 20) + " MiB");
        }
        OtherFormats.refuseUnlessWorkbook(new String(zip, StandardCharsets.ISO_8859_1));
        return WorkbookReader.read(zip, MOST_CHARACTERS, options, warnings);
    }

    private RawGraph parse(String text) {
        if (XML_START.matcher(text).lookingAt()) {
            return XmlReader.read(text, warnings);
        }
        if (JSON_START.matcher(text).lookingAt()) {
            return JsonReader.read(text, options, warnings);
        }
        if (GmlReader.recognises(text)) {
            return GmlReader.read(text);
        }
        if (SndlibTextReader.recognises(text)) {
            return SndlibTextReader.read(text, warnings);
        }
        return YamlReader.recognises(text)
                ? YamlReader.read(text, MOST_CHARACTERS, options, warnings)
                : CsvReader.read(text, options, warnings);
    }

    private static String decode(InputStream bytes, String start, Consumer<String> warnings) throws IOException {
        Matcher declared = DECLARED_ENCODING.matcher(start);
        Reader reader = declared.lookingAt() && Charset.isSupported(declared.group(1))
                ? new InputStreamReader(bytes, Charset.forName(declared.group(1)))
                : TextInput.open(bytes, warnings);
        StringBuilder text = new StringBuilder();
        char[] block = new char[1 << 16];
        for (int length = reader.read(block); length >= 0; length = reader.read(block)) {
            if (text.append(block, 0, length).length() > MOST_CHARACTERS) {
                throw new InputException("is over the limit of " + (MOST_CHARACTERS >> 20) + " MiB of text");
            }
        }
        // DOS ends a file with Ctrl-Z.
        return text.substring(0, text.length() - (text.indexOf("\032", text.length() - 1) < 0 ? 0 : 1));
    }
}
