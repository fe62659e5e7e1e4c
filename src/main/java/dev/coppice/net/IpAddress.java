package dev.coppice.net;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Pattern;

/** An IP address in its one usual spelling, that of RFC 5952 for IPv6. */
public record IpAddress(String text, boolean isV6, boolean isMulticast) {
    private static final Pattern V4 =
            Pattern.compile("((25[0-5]|(2[0-4]|1\\d|[1-9]?)\\d)\\.){3}(25[0-5]|(2[0-4]|1\\d|[1-9]?)\\d)");
    private static final Pattern V6 = Pattern.compile("[\\p{XDigit}]*:[\\p{XDigit}:.]+");
    private static final Pattern ZEROS = Pattern.compile("(^|:)0(:0)+(:|$)");

    /** Takes only literals, so it never asks a name server. */
    public static Optional<IpAddress> parse(String text) {
        boolean v6 = V6.matcher(text).matches();
        if (!v6 && !V4.matcher(text).matches()) {
            return Optional.empty();
        }
        try {
            return Optional.of(of(InetAddress.getByName(v6 ? "[" + text + "]" : text)));
        } catch (UnknownHostException e) {
            return Optional.empty();
        }
    }

    /** The usual spelling of an address, and any other text as it is, so that equal addresses are equal texts. */
    public static String respell(String text) {
        return parse(text).map(IpAddress::text).orElse(text);
    }

    /** From 4 or 16 bytes in network order. */
    public static IpAddress of(byte[] bytes) {
        try {
            return of(InetAddress.getByAddress(bytes));
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("an address cannot have " + bytes.length + " bytes", e);
        }
    }

    private static IpAddress of(InetAddress address) {
        boolean v6 = address instanceof Inet6Address;
        String text = address.getHostAddress();
        return new IpAddress(v6 ? shortened(text) : text, v6, address.isMulticastAddress());
    }

    /** Whether it is a group that no router passes on. */
    public boolean isLinkLocal() {
        byte[] bytes = bytes();
        return isMulticast
                && (isV6 ? (bytes[1] & 0x0F) <= 2 : bytes[0] == (byte) 224 && bytes[1] == 0 && bytes[2] == 0);
    }

    /** As a prefix that holds only this address. */
    public String asPrefix() {
        return text + (isV6 ? "/128" : "/32");
    }

    public byte[] bytes() {
        try {
            return InetAddress.getByName(text).getAddress();
        } catch (UnknownHostException e) {
            throw new IllegalStateException(text + " is not a literal", e);
        }
    }

    @Override
    public String toString() {
        return text;
    }

    private static String shortened(String full) {
        return ZEROS.matcher(full)
                .results()
                .max(Comparator.comparingInt(run -> run.group().replace(":", "").length()))
                .map(run -> full.substring(0, run.start()) + "::" + full.substring(run.end()))
                .orElse(full);
    }
}
