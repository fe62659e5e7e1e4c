package dev.coppice.service.http.route;

import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.planner.check.KnownIds;
import dev.coppice.planner.core.NetworkView;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A tag that a group avoids and no link has. Tags are exact, so it may be a slip that keeps the group off nothing.
 *
 * @param similar a tag that some link has, and that was probably meant
 */
public record UnknownTag(String tag, @Nullable String similar) {
    static List<UnknownTag> in(NetworkView view, String group) {
        List<String> avoided = view.definition(group).map(GroupUpsert::avoid).orElse(List.of());
        if (avoided.isEmpty()) {
            return List.of();
        }
        Set<String> present = new HashSet<>();
        view.links().forEach(link -> present.addAll(link.spec().tags()));
        List<String> unknown = avoided.stream()
                .filter(tag -> !present.contains(tag))
                .distinct()
                .toList();
        if (unknown.isEmpty()) {
            return List.of();
        }
        KnownIds known = new KnownIds(present);
        return unknown.stream()
                .map(tag -> new UnknownTag(tag, known.nearest(tag).orElse(null)))
                .toList();
    }
}
