package dev.coppice.io.topology.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coppice.io.topology.raw.RawGraph;
import dev.coppice.io.topology.raw.ReadOptions;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * Reads YAML as the JSON that it stands for. Scalars stay text, so that a node may be called {@code no} or {@code 007},
 * and no tag builds an object. An alias counts toward the limit on size as often as it is used.
 */
public final class YamlReader {
    private static final Pattern START =
            Pattern.compile("(?im)^\\h*+[\"']?(topology|nodes|links|[\\w-]++:networks)[\"']?\\h*+:(\\s|$)");
    private static final int DEEPEST = 50;

    /** {@code characters} is the length that the value would have with its aliases written out. */
    private record Converted(JsonNode json, long characters, int depth) {}

    private final IdentityHashMap<Node, Converted> anchored = new IdentityHashMap<>();
    private final int mostCharacters;
    private long expanded;

    private YamlReader(int mostCharacters) {
        this.mostCharacters = mostCharacters;
    }

    public static boolean recognises(String text) {
        // A sheet may have a title such as "Topology: backbone".
        return START.matcher(text).results().limit(2).count() == 2;
    }

    public static RawGraph read(String text, int mostCharacters, ReadOptions options, Consumer<String> warnings) {
        LoaderOptions limits = new LoaderOptions();
        limits.setCodePointLimit(mostCharacters);
        limits.setNestingDepthLimit(DEEPEST);
        // The limit on size holds instead, since a large lab uses one anchor for every node.
        limits.setMaxAliasesForCollections(Integer.MAX_VALUE);
        try {
            Node root = new Yaml(limits).compose(new StringReader(text));
            JsonNode json = new YamlReader(mostCharacters).convert(root, 0).json();
            return JsonReader.readDocument(new JsonPart(json, ""), options, warnings);
        } catch (MarkedYAMLException e) {
            String place = e.getProblemMark() == null
                    ? ""
                    : "line " + (e.getProblemMark().getLine() + 1) + ": ";
            throw new InputException(
                    place + "not YAML: " + String.valueOf(e.getProblem()).replaceAll("\\p{Cc}", " "), e);
        } catch (YAMLException e) {
            throw new InputException(
                    "not YAML: " + String.valueOf(e.getMessage()).replaceAll("\\p{Cc}", " "), e);
        }
    }

    private Converted convert(Node node, int depth) {
        Converted value = anchored.get(node);
        if (depth + (value == null ? 0 : value.depth()) > DEEPEST) {
            throw error(node, "is nested more than " + DEEPEST + " deep, or an alias holds itself");
        }
        if (value != null) {
            count(value.characters(), node);
            return value;
        }
        long before = expanded;
        // The keys and brackets of even an empty value take some room.
        count(node instanceof ScalarNode scalar ? scalar.getValue().length() + 1 : 2, node);
        List<Converted> children = new ArrayList<>();
        JsonNode json;
        if (node instanceof MappingNode mapping) {
            json = object(mapping, depth, children);
        } else if (node instanceof SequenceNode sequence) {
            sequence.getValue().forEach(item -> children.add(convert(item, depth + 1)));
            json = JsonNodeFactory.instance
                    .arrayNode()
                    .addAll(children.stream().map(Converted::json).toList());
        } else {
            json = node instanceof ScalarNode scalar && !node.getTag().equals(Tag.NULL)
                    ? JsonNodeFactory.instance.textNode(scalar.getValue())
                    : JsonNodeFactory.instance.nullNode();
        }
        value = new Converted(
                json,
                expanded - before,
                1 + children.stream().mapToInt(Converted::depth).max().orElse(0));
        if (node.getAnchor() != null) {
            anchored.put(node, value);
        }
        return value;
    }

    private ObjectNode object(MappingNode mapping, int depth, List<Converted> children) {
        ObjectNode object = JsonNodeFactory.instance.objectNode();
        List<JsonNode> merged = new ArrayList<>();
        for (NodeTuple field : mapping.getValue()) {
            if (!(field.getKeyNode() instanceof ScalarNode key)) {
                throw error(field.getKeyNode(), "a key is not plain text; if the file is a template, expand it first");
            }
            count(key.getValue().length() + 1, key);
            Converted value = convert(field.getValueNode(), depth + 1);
            children.add(value);
            if (key.getTag().equals(Tag.MERGE)) {
                merged.addAll(
                        value.json().isArray() ? value.json().valueStream().toList() : List.of(value.json()));
            } else if (object.replace(key.getValue(), value.json()) != null) {
                throw error(key, Wording.quote(key.getValue()) + " is given twice");
            }
        }
        merged.forEach(defaults -> defaults.forEachEntry(object::putIfAbsent));
        return object;
    }

    private void count(long characters, Node node) {
        expanded += characters;
        if (expanded > mostCharacters) {
            throw error(
                    node,
                    "with its aliases written out, the file is over the limit of " + (mostCharacters >> 20)
                            + " MiB of text");
        }
    }

    private static InputException error(Node node, String cause) {
        return new InputException("line " + (node.getStartMark().getLine() + 1) + ": " + cause);
    }
}
