package dev.coppice.io.topology.format;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.RawGraph;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads the Graph Modelling Language. JGraphT's reader is not used, since it refuses the Topology Zoo's files, whose
 * edges have strings as ids, and silently drops an edge between nodes with large numbers.
 */
public final class GmlReader {
    private static final Pattern START = Pattern.compile("(?im)^\\h*+graph\\s*+\\[");
    private static final Pattern TOKEN = Pattern.compile("\"[^\"]*+\"?|#.*+|[\\[\\]]|[^\\s\\h\\[\\]\"]++");
    private static final Pattern ENTITY = Pattern.compile("&(quot|amp|lt|gt|apos|#\\d{1,6}|#x\\p{XDigit}{1,5});");
    private static final Map<String, String> NAMED =
            Map.of("quot", "\"", "amp", "&", "lt", "<", "gt", ">", "apos", "'");
    private static final int DEEPEST = 32;

    private record Block(String key, Attributes attributes, List<Block> children) {
        Stream<Attributes> all(String childKey) {
            return children.stream().filter(child -> child.key.equals(childKey)).map(Block::attributes);
        }
    }

    private final String text;
    private final Matcher tokens;
    private int line = 1;
    private int counted;

    private GmlReader(String text) {
        this.text = text.replace("\r\n", "\n").replace('\r', '\n');
        this.tokens = TOKEN.matcher(this.text);
    }

    public static boolean recognises(String text) {
        return START.matcher(text).find();
    }

    public static RawGraph read(String text) {
        List<Block> graphs = new GmlReader(text)
                .block("", 0).children().stream()
                        .filter(block -> block.key().equals("graph"))
                        .toList();
        if (graphs.size() != 1) {
            throw new InputException("holds " + Wording.count(graphs.size(), "graph") + ", and must hold one");
        }
        Block graph = graphs.get(0);
        boolean directed = "1".equals(graph.attributes().text("directed"));
        return new RawGraph(
                "GML",
                graph.all("node")
                        .map(node -> new RawGraph.Node(node.required("id"), node))
                        .toList(),
                graph.all("edge")
                        .map(edge -> RawGraph.Link.edge(edge, directed))
                        .toList());
    }

    private Block block(String name, int depth) {
        Block block = new Block(Attributes.keyOf(name), new Attributes("line " + line), new ArrayList<>());
        if (depth > DEEPEST) {
            throw block.attributes().error("lists are nested more than " + DEEPEST + " deep");
        }
        for (String key = next(); !key.equals(depth == 0 ? "" : "]"); key = next()) {
            if (key.isEmpty()) {
                throw block.attributes()
                        .error("the list " + Wording.quote(name) + " is never closed; is the file cut off?");
            }
            if (!Character.isLetter(key.charAt(0)) && key.charAt(0) != '_') {
                throw new InputException("line " + line + ": expected a key, not " + Wording.quote(key));
            }
            String value = next();
            if (value.equals("[")) {
                Block child = block(key, depth + 1);
                // Lists inside a node or edge, such as its graphics, are not used, but for yEd's labels.
                if (depth < 2) {
                    block.children().add(child);
                    RawGraph.checkSize(block.children().size());
                } else if (child.key().equals("labelgraphics")) {
                    block.attributes().put("label", child.attributes().text("text"));
                }
            } else if (value.isEmpty() || value.equals("]")) {
                throw new InputException("line " + line + ": " + Wording.quote(key) + " has no value");
            } else if (Attributes.keyOf(key).equals("pos")) {
                // NetworkX writes a pair as the same key twice.
                block.attributes()
                        .put(
                                block.attributes().text("x") == null ? "x" : "y",
                                value.matches("[-+.\\d].*") ? value : null);
            } else {
                block.attributes().put(key, unquote(value));
            }
        }
        return block;
    }

    /** Empty at the end of the text. */
    private String next() {
        while (tokens.find()) {
            for (; counted < tokens.start(); counted++) {
                line += text.charAt(counted) == '\n' ? 1 : 0;
            }
            if (text.charAt(counted) != '#') {
                return tokens.group();
            }
        }
        return "";
    }

    private String unquote(String value) {
        if (!value.startsWith("\"")) {
            return value;
        }
        if (value.length() < 2 || !value.endsWith("\"")) {
            throw new InputException("line " + line + ": a string is never closed");
        }
        return ENTITY.matcher(value.substring(1, value.length() - 1)).replaceAll(entity -> {
            String name = entity.group(1);
            String plain = name.startsWith("#")
                    ? Character.toString(
                            name.startsWith("#x")
                                    ? Integer.parseInt(name.substring(2), 16)
                                    : Integer.parseInt(name.substring(1)))
                    : NAMED.get(name);
            return Matcher.quoteReplacement(plain);
        });
    }
}
