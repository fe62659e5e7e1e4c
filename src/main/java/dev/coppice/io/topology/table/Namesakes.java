package dev.coppice.io.topology.table;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.Mentions;
import dev.coppice.text.Wording;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Gives each device of a list its id. That is its plain name, unless the list shows two devices with that name. */
final class Namesakes {
    private final boolean hasRemarks;
    /** For each name, the sites at which it is found, and there what stands in brackets after it. */
    private final Map<String, Map<String, Set<String>>> remarks = new LinkedHashMap<>();

    private final Map<String, String> siteNames = new HashMap<>();

    /** {@code hasRemarks} says that what stands in brackets after a name is no part of it. */
    Namesakes(boolean hasRemarks) {
        this.hasRemarks = hasRemarks;
    }

    void add(Termination end) {
        String site = siteKey(end);
        siteNames.putIfAbsent(site, end.site());
        Set<String> atSite = remarks.computeIfAbsent(name(end), name -> new HashMap<>(2))
                .computeIfAbsent(site, none -> new HashSet<>(2));
        String remark = Attributes.tidy(end.device().substring(name(end).length()));
        if (!remark.isEmpty()) {
            atSite.add(remark);
        }
    }

    String idOf(Termination end) {
        String site = siteKey(end);
        Map<String, Set<String>> bySite = remarks.getOrDefault(name(end), Map.of());
        // Devices with no name of their own differ only in the brackets.
        String name = bySite.getOrDefault(site, Set.of()).size() > 1 ? end.device() : name(end);
        return areApart(bySite) && !site.isEmpty() ? name + "@" + siteNames.get(site) : name;
    }

    void report(Consumer<String> warnings) {
        Mentions names = new Mentions();
        remarks.forEach((name, bySite) -> {
            if (areApart(bySite)) {
                names.add(Wording.quote(name));
            }
        });
        names.report("a name that is found at several sites is a device at each, with the id NAME@SITE", warnings);
    }

    private String name(Termination end) {
        return hasRemarks ? Termination.withoutRemark(end.device()) : end.device();
    }

    private static String siteKey(Termination end) {
        return Attributes.keyOf(Normalizer.normalize(end.site(), Normalizer.Form.NFKC));
    }

    private static boolean areApart(Map<String, Set<String>> bySite) {
        return bySite.size() - (bySite.containsKey("") ? 1 : 0) > 1;
    }
}
