package dev.coppice.controller.sense;

import dev.coppice.event.Limits;

/** The reasons that go into events. */
public final class Reasons {
    private Reasons() {}

    /** A long name in a reason must not get its event rejected. It leaves room for a short prefix. */
    public static String fitted(String text) {
        int most = Limits.MAX_ID_LENGTH - 16;
        return text.length() <= most
                ? text
                : text.substring(0, Character.isHighSurrogate(text.charAt(most - 1)) ? most - 1 : most);
    }
}
