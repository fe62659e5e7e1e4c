package dev.coppice.net;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The addresses whose first {@code length} bits are those of {@code first}, which has no other bit set. */
public record IpPrefix(IpAddress first, int length) {
    private static final Pattern FORM = Pattern.compile("([^/]+)(?:/(0|[1-9]\\d{0,2}))?");

    /** Reads {@code 239.1.0.0/16}. An address alone stands for itself, and bits past the length do not count. */
    public static Optional<IpPrefix> parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        return IpAddress.parse(parts.group(1)).flatMap(address -> {
            int bits = address.isV6() ? 128 : 32;
            int length = parts.group(2) == null ? bits : Integer.parseInt(parts.group(2));
            return length > bits
                    ? Optional.empty()
                    : Optional.of(new IpPrefix(IpAddress.of(leadingBits(address, length)), length));
        });
    }

    /** The fewest prefixes that hold these addresses and no other. */
    public static Set<IpPrefix> covering(Collection<IpAddress> addresses) {
        Set<IpPrefix> cover = new HashSet<>();
        for (IpAddress address : Set.copyOf(addresses)) {
            byte[] bits = address.bytes();
            int length = bits.length * Byte.SIZE;
            for (; length > 0; length--) {
                int bit = 0x80 >> (length - 1) % Byte.SIZE;
                byte[] sibling = bits.clone();
                sibling[(length - 1) / Byte.SIZE] ^= (byte) bit;
                if (!cover.remove(new IpPrefix(IpAddress.of(sibling), length))) {
                    break;
                }
                bits[(length - 1) / Byte.SIZE] &= (byte) ~bit;
            }
            cover.add(new IpPrefix(IpAddress.of(bits), length));
        }
        return cover;
    }

    /** False for an address of the other IP version. */
    public boolean contains(IpAddress address) {
        return Arrays.equals(leadingBits(address, length), first.bytes());
    }

    @Override
    public String toString() {
        return first + "/" + length;
    }

    private static byte[] leadingBits(IpAddress address, int length) {
        byte[] bytes = address.bytes();
        for (int i = length / Byte.SIZE; i < bytes.length; i++) {
            bytes[i] &= (byte) (0xFF00 >> Math.max(0, length - i * Byte.SIZE));
        }
        return bytes;
    }
}
