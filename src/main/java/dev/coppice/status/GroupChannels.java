package dev.coppice.status;

import dev.coppice.event.Source;
import java.util.List;

/** What hosts' joins are matched against. */
public record GroupChannels(String group, String address, List<Source> sources) {}
