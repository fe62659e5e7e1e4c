package dev.coppice.event;

import static dev.coppice.text.Wording.quote;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.event.MembershipAction.GroupOptimize;
import dev.coppice.event.MembershipAction.GroupRemove;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import dev.coppice.event.MembershipAction.SourceDown;
import dev.coppice.event.MembershipAction.SourceUp;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkDrain;
import dev.coppice.event.TopologyAction.LinkRemove;
import dev.coppice.event.TopologyAction.LinkUndrain;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeDown;
import dev.coppice.event.TopologyAction.NodeDrain;
import dev.coppice.event.TopologyAction.NodeRemove;
import dev.coppice.event.TopologyAction.NodeUndrain;
import dev.coppice.event.TopologyAction.NodeUp;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.event.TopologyAction.PortRemove;
import dev.coppice.event.TopologyAction.PortUpsert;
import dev.coppice.text.Wording;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The fields and defaults of each type of event. */
final class ActionReader {
    private record Form(List<String> fields, Function<Fields, Action> reader) {}

    private static final Map<String, Form> FORMS = new LinkedHashMap<>();
    private static final List<String> SOURCE_FIELDS = List.of("node", "address", "port", "vlan", "maxLoad", "minLoad");
    private static final List<String> ATTACHMENT_FIELDS = List.of("node", "port", "vlan");
    private static final List<String> REVERSE_FIELDS = List.of("cost", "delayMs", "capacityMbps");

    static {
        define("node.upsert", "node name lon lat device", ActionReader::node);
        define("node.down", "node", fields -> new NodeDown(fields.text("node")));
        define("node.up", "node", fields -> new NodeUp(fields.text("node")));
        define("node.drain", "node", fields -> new NodeDrain(fields.text("node")));
        define("node.undrain", "node", fields -> new NodeUndrain(fields.text("node")));
        define("node.remove", "node", fields -> new NodeRemove(fields.text("node")));
        define("link.upsert", "link a b cost delayMs capacityMbps aPort bPort tags risks reverse", ActionReader::link);
        define("link.down", "link reason", fields -> new LinkDown(fields.text("link"), fields.optionalText("reason")));
        define("link.up", "link", fields -> new LinkUp(fields.text("link")));
        define("link.drain", "link", fields -> new LinkDrain(fields.text("link")));
        define("link.undrain", "link", fields -> new LinkUndrain(fields.text("link")));
        define("link.remove", "link", fields -> new LinkRemove(fields.text("link")));
        define("port.upsert", "node port receiver allow capacityMbps", ActionReader::port);
        define("port.remove", "node port", fields -> new PortRemove(fields.text("node"), fields.text("port")));
        define(
                "group.upsert",
                "group sources address maxTrees bandwidthMbps priority maxDelayMs avoid rearrange twin disjoint",
                ActionReader::group);
        define("group.remove", "group", fields -> new GroupRemove(fields.text("group")));
        define("group.optimize", "group", fields -> new GroupOptimize(fields.text("group")));
        define(
                "source.down",
                "group node reason",
                fields -> new SourceDown(fields.text("group"), fields.text("node"), fields.optionalText("reason")));
        define(
                "source.up",
                "group node reason",
                fields -> new SourceUp(fields.text("group"), fields.text("node"), fields.optionalText("reason")));
        define(
                "member.join",
                "group member node port vlan attachments demand prize sourceAddress",
                ActionReader::member);
        define("member.leave", "group member", fields -> new MemberLeave(fields.text("group"), fields.text("member")));
        define("batch", "events", fields -> new Batch(fields.list("events", ActionReader::batched)));
    }

    private ActionReader() {}

    static Action read(Fields fields) {
        String type = fields.text("type");
        Form form = FORMS.get(type.toLowerCase(Locale.ROOT));
        if (form == null) {
            throw fields.fault("type", quote(type) + " is unknown; " + Wording.suggest(type, FORMS.keySet()));
        }
        fields.allowOnly(form.fields());
        return form.reader().apply(fields);
    }

    private static void define(String type, String fields, Function<Fields, Action> reader) {
        FORMS.put(type, new Form(List.of((fields + " type network id time").split(" ")), reader));
    }

    private static Action batched(JsonNode json, String path) {
        Fields fields = new Fields(json, path);
        if (fields.has("network")) {
            throw fields.fault("network", "belongs on the batch, not on the events in it");
        }
        return read(fields);
    }

    private static NodeUpsert node(Fields fields) {
        return new NodeUpsert(
                fields.text("node"),
                fields.optionalText("name"),
                fields.optionalNumber("lon"),
                fields.optionalNumber("lat"),
                fields.optionalText("device"));
    }

    private static LinkUpsert link(Fields fields) {
        return new LinkUpsert(
                fields.text("link"),
                fields.text("a"),
                fields.text("b"),
                fields.number("cost", 1),
                fields.number("delayMs", 0),
                fields.optionalNumber("capacityMbps"),
                fields.optionalText("aPort"),
                fields.optionalText("bPort"),
                fields.texts("tags"),
                fields.texts("risks"),
                fields.has("reverse") ? reverse(fields.object("reverse")) : null);
    }

    private static @Nullable Reverse reverse(Fields fields) {
        fields.allowOnly(REVERSE_FIELDS);
        Reverse reverse = new Reverse(
                fields.optionalNumber("cost"), fields.optionalNumber("delayMs"), fields.optionalNumber("capacityMbps"));
        return reverse.equals(new Reverse(null, null, null)) ? null : reverse;
    }

    private static PortUpsert port(Fields fields) {
        return new PortUpsert(
                fields.text("node"),
                fields.text("port"),
                fields.optionalText("receiver"),
                fields.has("allow") ? fields.texts("allow") : null,
                fields.optionalNumber("capacityMbps"));
    }

    private static GroupUpsert group(Fields fields) {
        return new GroupUpsert(
                fields.text("group"),
                fields.list("sources", ActionReader::source),
                fields.optionalText("address"),
                fields.optionalInteger("maxTrees"),
                fields.number("bandwidthMbps", 0),
                Objects.requireNonNullElse(fields.optionalInteger("priority"), 0),
                fields.optionalNumber("maxDelayMs"),
                fields.texts("avoid"),
                word(fields, "rearrange", Rearrange.values()),
                fields.optionalText("twin"),
                word(fields, "disjoint", Disjoint.values()));
    }

    private static Source source(JsonNode json, String path) {
        Fields fields = new Fields(json, path);
        fields.allowOnly(SOURCE_FIELDS);
        return new Source(
                fields.text("node"),
                fields.optionalText("address"),
                fields.optionalText("port"),
                fields.optionalNumber("maxLoad"),
                fields.optionalNumber("minLoad"),
                fields.optionalInteger("vlan"));
    }

    private static <T extends Enum<T>> @Nullable T word(Fields fields, String name, T[] choices) {
        String word = fields.optionalText(name);
        if (word == null) {
            return null;
        }
        List<String> words = Arrays.stream(choices).map(T::toString).toList();
        int index = words.indexOf(word.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw fields.fault(name, quote(word) + " is unknown; " + Wording.suggest(word, words));
        }
        return choices[index];
    }

    private static MemberJoin member(Fields fields) {
        boolean multiHomed = fields.has("attachments");
        if (multiHomed && (fields.has("node") || fields.has("port"))) {
            throw fields.fault("attachments", "cannot be given together with node or port");
        }
        if (multiHomed && fields.has("vlan")) {
            throw fields.fault("vlan", "belongs in each of the attachments, beside its port");
        }
        return new MemberJoin(
                fields.text("group"),
                fields.text("member"),
                multiHomed ? fields.list("attachments", ActionReader::listedAttachment) : List.of(attachment(fields)),
                fields.number("demand", 1),
                fields.optionalNumber("prize"),
                fields.optionalText("sourceAddress"));
    }

    private static Attachment listedAttachment(JsonNode json, String path) {
        Fields fields = new Fields(json, path);
        fields.allowOnly(ATTACHMENT_FIELDS);
        return attachment(fields);
    }

    private static Attachment attachment(Fields fields) {
        return new Attachment(fields.text("node"), fields.optionalText("port"), fields.optionalInteger("vlan"));
    }
}
