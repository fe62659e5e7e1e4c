package dev.coppice.io.topology;

import dev.coppice.event.Limits;
import dev.coppice.event.TopologyAction.LinkUpsert;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** Names links by their ends and ports, so that a name does not depend on the rest of the file. */
public final class LinkIds {
    /** Leaves room for the number of a parallel link. */
    private static final int LONGEST_STEM = Limits.MAX_ID_LENGTH - 16;

    private final Set<String> taken = new HashSet<>();
    private final Map<String, Integer> counts = new HashMap<>();

    /** Keeps clear of ids that are in use. */
    public LinkIds(Collection<String> reserved) {
        taken.addAll(reserved);
    }

    /** As "a-b" or "a:1-b:2", whichever way round the link is given. */
    public static String stem(LinkUpsert link) {
        String a = link.a() + (link.aPort() == null ? "" : ":" + link.aPort());
        String b = link.b() + (link.bPort() == null ? "" : ":" + link.bPort());
        String stem = a.compareTo(b) <= 0 ? a + "-" + b : b + "-" + a;
        return stem.length() <= LONGEST_STEM
                ? stem
                : UUID.nameUUIDFromBytes(stem.getBytes(StandardCharsets.UTF_8)).toString();
    }

    static boolean isGenerated(LinkUpsert link) {
        String stem = stem(link);
        return link.link().startsWith(stem)
                && link.link().substring(stem.length()).matches("(~\\d+)?");
    }

    static LinkUpsert copy(LinkUpsert link, String id) {
        return new LinkUpsert(
                id,
                link.a(),
                link.b(),
                link.cost(),
                link.delayMs(),
                link.capacityMbps(),
                link.aPort(),
                link.bPort(),
                link.tags(),
                link.risks(),
                link.reverse());
    }

    /** The stem, and for parallel links the stem with "~2", "~3" and so on. */
    public String next(LinkUpsert link) {
        String stem = stem(link);
        while (true) {
            int count = counts.merge(stem, 1, Integer::sum);
            String id = count == 1 ? stem : stem + "~" + count;
            if (taken.add(id)) {
                return id;
            }
        }
    }
}
