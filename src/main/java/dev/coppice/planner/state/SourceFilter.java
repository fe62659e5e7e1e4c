package dev.coppice.planner.state;

import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.Source;
import dev.coppice.net.IpAddress;
import org.jspecify.annotations.Nullable;

/**
 * Which sources may feed a member: those with the address that it has asked for, and those with none.
 *
 * @param address in its usual spelling; null admits every source
 */
public record SourceFilter(@Nullable String address) {
    private static final SourceFilter ANY = new SourceFilter(null);

    public static SourceFilter of(MemberJoin join) {
        return join.sourceAddress() == null ? ANY : new SourceFilter(IpAddress.respell(join.sourceAddress()));
    }

    public boolean admitsAll() {
        return address == null;
    }

    public boolean admits(Source source) {
        String offered = source.address();
        return address == null
                || offered == null
                || address.equals(offered)
                || address.equals(IpAddress.respell(offered));
    }
}
