package dev.coppice.event;

import static dev.coppice.text.Wording.quote;
import static java.util.stream.Collectors.joining;

import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.event.TopologyAction.PortUpsert;
import dev.coppice.net.IpAddress;
import dev.coppice.net.IpPrefix;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.validator.HibernateValidator;
import org.hibernate.validator.messageinterpolation.ParameterMessageInterpolator;
import org.jspecify.annotations.Nullable;

/** Checks each field against its constraints, and then the rules that span several fields. */
final class EventValidator {
    private static final int MOST_FAULTS_SHOWN = 3;
    private static final List<IpAddress> SOME_GROUPS = Stream.of("224.0.0.0", "ff00::")
            .flatMap(text -> IpAddress.parse(text).stream())
            .toList();

    // No expression language: it would be one more dependency, and could evaluate users' text.
    private static final Validator VALIDATOR = Validation.byProvider(HibernateValidator.class)
            .configure()
            .ignoreXmlConfiguration()
            .messageInterpolator(new ParameterMessageInterpolator())
            .buildValidatorFactory()
            .getValidator();

    private EventValidator() {}

    static void check(Event.Checked event) {
        if (!isPlainJoinOrLeave(event)) {
            checkInFull(event);
        }
    }

    /** Nearly every event is one, and the validator takes longer over it than reading it did. */
    static boolean isPlainJoinOrLeave(Event.Checked event) {
        if (!isPlainId(event.network())
                || event.network().indexOf('/') >= 0
                || (event.id() != null && !isPlainId(event.id()))
                || (event.time() != null && !isPlainId(event.time()))) {
            return false;
        }
        if (event.action() instanceof MemberJoin join && join.attachments().size() == 1) {
            Attachment at = join.attachments().get(0);
            return isPlainId(join.group())
                    && isPlainId(join.member())
                    && isPlainId(at.node())
                    && (at.port() == null || isPlainId(at.port()))
                    && (at.vlan() == null || (at.vlan() >= 1 && at.vlan() <= Limits.MAX_VLAN))
                    && (join.sourceAddress() == null || isPlainId(join.sourceAddress()))
                    && join.demand() == 1
                    && join.prize() == null;
        }
        return event.action() instanceof MemberLeave leave && isPlainId(leave.group()) && isPlainId(leave.member());
    }

    private static boolean isPlainId(@Nullable String text) {
        boolean plain = text != null && !text.isEmpty() && text.length() <= Limits.MAX_ID_LENGTH;
        for (int i = 0; plain && text != null && i < text.length(); i++) {
            plain = text.charAt(i) >= ' ' && text.charAt(i) <= '~';
        }
        return plain;
    }

    static void checkInFull(Event.Checked event) {
        Set<ConstraintViolation<Event.Checked>> violations = VALIDATOR.validate(event);
        if (!violations.isEmpty()) {
            throw new RejectedEventException(violations.stream()
                    .map(EventValidator::describe)
                    .sorted()
                    .limit(MOST_FAULTS_SHOWN)
                    .collect(joining("; ")));
        }
        checkRelations(event.action(), "");
    }

    private static String describe(ConstraintViolation<?> violation) {
        String field = violation
                .getPropertyPath()
                .toString()
                .replaceFirst("^action\\.", "")
                .replace(".<list element>", "");
        // The only attachment of a member is usually written as its own node and port.
        if (!(violation.getRootBean() instanceof Event.Checked event && hasSeveralAttachments(event.action()))) {
            field = field.replaceFirst("attachments\\[0]\\.(node|port|vlan)$", "$1");
        }
        Object value = violation.getInvalidValue();
        String shown = "";
        if (value instanceof String text && !text.isEmpty()) {
            shown = ", but is " + quote(text);
        } else if (value instanceof Number) {
            shown = ", but is " + value.toString().replaceFirst("\\.0$", "");
        }
        return field + ": " + violation.getMessage() + shown;
    }

    private static boolean hasSeveralAttachments(Action action) {
        return action instanceof Batch batch
                ? batch.events().stream().anyMatch(EventValidator::hasSeveralAttachments)
                : action instanceof MemberJoin join && join.attachments().size() > 1;
    }

    private static void checkRelations(Action action, String path) {
        if (action instanceof LinkUpsert link && link.a().equals(link.b())) {
            throw new RejectedEventException(path + "b: a link cannot join " + quote(link.a()) + " to itself");
        } else if (action instanceof NodeUpsert node) {
            checkFinite(node.lon(), path + "lon");
            checkFinite(node.lat(), path + "lat");
        } else if (action instanceof PortUpsert port && port.allow() != null) {
            checkPrefixes(port.allow(), path);
        } else if (action instanceof GroupUpsert group) {
            checkSources(group.sources(), path);
            if (group.group().equals(group.twin())) {
                throw new RejectedEventException(path + "twin: " + quote(group.group()) + " cannot be its own twin");
            }
        } else if (action instanceof Batch batch) {
            checkBatch(batch.events());
        }
    }

    private static void checkFinite(@Nullable Double value, String field) {
        if (value != null && !Double.isFinite(value)) {
            throw new RejectedEventException(field + ": must be a finite number");
        }
    }

    private static void checkPrefixes(List<String> prefixes, String path) {
        for (int i = 0; i < prefixes.size(); i++) {
            // One that is wider than the groups' range, such as 0.0.0.0/0, holds them all.
            if (IpPrefix.parse(prefixes.get(i))
                    .filter(prefix ->
                            prefix.first().isMulticast() || SOME_GROUPS.stream().anyMatch(prefix::contains))
                    .isEmpty()) {
                throw new RejectedEventException(path + "allow[" + i
                        + "]: must be an IP prefix of group addresses, such as 239.1.0.0/16 or ff3e::/32, but is "
                        + quote(prefixes.get(i)));
            }
        }
    }

    private static void checkSources(List<Source> sources, String path) {
        Set<String> nodes = new HashSet<>();
        for (int i = 0; i < sources.size(); i++) {
            Source source = sources.get(i);
            String field = path + "sources[" + i + "].";
            if (!nodes.add(source.node())) {
                throw new RejectedEventException(field + "node: " + quote(source.node()) + " has a source already");
            }
            if (source.minLoad() != null && source.maxLoad() != null && source.minLoad() > source.maxLoad()) {
                throw new RejectedEventException(field + "minLoad: must not exceed maxLoad");
            }
        }
    }

    private static void checkBatch(List<Action> actions) {
        for (int i = 0; i < actions.size(); i++) {
            Action action = actions.get(i);
            String path = "events[" + i + "].";
            if (action.concernsTopology() != actions.get(0).concernsTopology()) {
                throw new RejectedEventException(path + "type: a batch holds events of one topic, so " + action.type()
                        + " cannot follow " + actions.get(0).type());
            }
            checkRelations(action, path);
        }
    }
}
