package dev.coppice.service.http.route;

import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads query parameters. JAX-RS would answer a bad one with 404. */
final class Parameters {
    private Parameters() {}

    static int limit(@Nullable String text, int usual, int most) {
        if (text == null || text.isEmpty()) {
            return usual;
        }
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < 1 || Integer.parseInt(text) > most) {
            throw new InputException(
                    "limit: must be a whole number from 1 to " + most + ", but is " + Wording.quote(text));
        }
        return Integer.parseInt(text);
    }

    /** The choice whose {@code toString} is the text, in any letter case. */
    static <T> T choice(String parameter, String text, List<T> choices) {
        return choices.stream()
                .filter(choice -> choice.toString().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new InputException(parameter + ": unknown value " + Wording.quote(text) + "; "
                        + Wording.suggest(
                                text,
                                choices.stream()
                                        .map(choice -> choice.toString().toLowerCase(Locale.ROOT))
                                        .toList())));
    }
}
