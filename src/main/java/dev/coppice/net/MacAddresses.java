package dev.coppice.net;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** MAC addresses, as 48-bit numbers. */
public final class MacAddresses {
    private static final HexFormat WITH_COLONS = HexFormat.ofDelimiter(":");

    private static final long IPV4_PREFIX = 0x01_00_5E_00_00_00L;
    private static final long IPV6_PREFIX = 0x33_33_00_00_00_00L;

    private MacAddresses() {}

    /** That of a multicast group, by RFC 1112 and RFC 2464. */
    public static long ofGroup(IpAddress group) {
        byte[] bytes = group.bytes();
        long low = Integer.toUnsignedLong(ByteBuffer.wrap(bytes).getInt(bytes.length - Integer.BYTES));
        return group.isV6() ? IPV6_PREFIX | low : IPV4_PREFIX | (low & 0x7F_FFFF);
    }

    public static String format(long address) {
        return WITH_COLONS.formatHex(
                ByteBuffer.allocate(Long.BYTES).putLong(address).array(), 2, Long.BYTES);
    }

    /** Null for any other text. */
    public static @Nullable Long parse(String text) {
        return text.matches("\\p{XDigit}{2}(:\\p{XDigit}{2}){5}") ? Long.valueOf(text.replace(":", ""), 16) : null;
    }
}
