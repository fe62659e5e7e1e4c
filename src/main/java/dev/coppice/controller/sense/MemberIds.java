package dev.coppice.controller.sense;

import dev.coppice.event.Attachment;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ids of the members that hosts make: {@code NODE:PORT}, and in a VLAN {@code NODE:PORT.VLAN}. */
final class MemberIds {
    private static final Pattern FORM = Pattern.compile("(?s)(.+):(\\d+|local)(?:\\.([1-9]\\d{0,3}))?");

    private MemberIds() {}

    static String of(Attachment at) {
        return at.node() + ":" + at.port() + (at.vlan() == null ? "" : "." + at.vlan());
    }

    static Optional<Attachment> parse(String member) {
        Matcher parts = FORM.matcher(member);
        return parts.matches()
                ? Optional.of(new Attachment(
                        parts.group(1),
                        parts.group(2),
                        parts.group(3) == null ? null : Integer.valueOf(parts.group(3))))
                : Optional.empty();
    }
}
