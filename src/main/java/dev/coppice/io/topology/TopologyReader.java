package dev.coppice.io.topology;

import dev.coppice.io.text.InputException;
import dev.coppice.io.text.TextInput;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads a topology in any of the formats, which it tells from the content. Every method throws {@link InputException},
 * with the place and the cause, for input that cannot be used.
 *
 * @param costAttribute the attribute of the links that is their cost, or null for the usual choice
 * @param layer the network to take from an RFC 8345 file that has several
 * @param warnings hears what was dropped or assumed
 */
public record TopologyReader(
        @Nullable String costAttribute, @Nullable String layer, Consumer<String> warnings) {
    private static final int MOST_CHARACTERS = 64 << 20;
    private static final int DECLARATION_LENGTH = 200;
    private static final Pattern DECLARED_ENCODING =
            Pattern.compile("(?i)\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']((?!utf|ucs|(us-)?ascii)\\w[\\w-]*)");
    private static final Pattern JSON_START = Pattern.compile("\\s*+(\\{|\\[\\s*+[{\\]]|//|/\\*)");
    private static final Pattern XML_START = Pattern.compile("\\s*+<");

    /** With the usual choices. */
    public TopologyReader(Consumer<String> warnings) {
        this(null, null, warnings);
    }

    /** Reads one file's bytes, plain or gzipped. */
    public TopologyFile read(InputStream bytes) throws IOException {
        return new Assembly(warnings).assemble(parse(bytes), costAttribute);
    }

    /** Reads files that make one topology together, as ONOS's devices and links do; {@code -} is standard input. */
    public TopologyFile read(List<Path> files) {
        RawGraph graph = files.stream().map(this::parse).reduce(RawGraph::plus).orElseThrow();
        String names = files.stream().map(Path::toString).collect(Collectors.joining(", "));
        try {
            return new Assembly(warning -> warnings.accept(names + ": " + warning)).assemble(graph, costAttribute);
        } catch (InputException e) {
            throw new InputException(names + ": " + e.getMessage(), e);
        }
    }

    private RawGraph parse(Path file) {
        try (InputStream bytes = file.toString().equals("-") ? System.in : Files.newInputStream(file)) {
            return new TopologyReader(costAttribute, layer, warning -> warnings.accept(file + ": " + warning))
                    .parse(bytes);
        } catch (IOException e) {
            throw TextInput.unreadable(file, e);
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }

    private RawGraph parse(InputStream bytes) throws IOException {
        String text = decode(new BufferedInputStream(bytes));
        if (text.isBlank()) {
            throw new InputException("is empty");
        }
        if (text.startsWith("PK\3\4")) {
            throw new InputException("is a workbook or a zip archive; save the sheet as CSV, or unpack the archive");
        }
        if (XML_START.matcher(text).lookingAt()) {
            return GraphMlReader.read(text);
        }
        if (JSON_START.matcher(text).lookingAt()) {
            return JsonReader.read(text, layer, warnings);
        }
        return GmlReader.recognises(text) ? GmlReader.read(text) : CsvReader.read(text, costAttribute, warnings);
    }

    private String decode(BufferedInputStream bytes) throws IOException {
        bytes.mark(DECLARATION_LENGTH);
        Matcher declared = DECLARED_ENCODING.matcher(
                new String(bytes.readNBytes(DECLARATION_LENGTH), StandardCharsets.ISO_8859_1));
        bytes.reset();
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
