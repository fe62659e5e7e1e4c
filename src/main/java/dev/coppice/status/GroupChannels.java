package dev.coppice.status;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.coppice.event.Source;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What hosts' joins are matched against.
 *
 * @param twin absent unless the two groups name each other
 * @param downSources the nodes of the sources that are down
 * @param downReasons by node, where one was given
 */
public record GroupChannels(
        String group,
        String address,
        List<Source> sources,
        @JsonInclude(JsonInclude.Include.ALWAYS) double bandwidthMbps,
        @JsonInclude(JsonInclude.Include.ALWAYS) int priority,
        @Nullable String twin,
        @JsonInclude(JsonInclude.Include.ALWAYS) List<String> downSources,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, String> downReasons) {
    public GroupChannels {
        // The service of an earlier release sends neither.
        downReasons = downReasons == null ? Map.of() : downReasons;
        downSources = downSources == null ? List.of() : downSources;
    }

    public GroupChannels(String group, String address, List<Source> sources) {
        this(group, address, sources, 0, 0, null, List.of(), Map.of());
    }
}
