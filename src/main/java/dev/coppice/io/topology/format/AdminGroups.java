package dev.coppice.io.topology.format;

import dev.coppice.io.topology.raw.Names;
import java.math.BigInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns traffic engineering's administrative groups, or colours, into tags. */
final class AdminGroups {
    private AdminGroups() {}

    /** The positions of a mask's bits, with 0 for the lowest. */
    static Stream<String> bitsOf(BigInteger mask) {
        return IntStream.range(0, mask.bitLength()).filter(mask::testBit).mapToObj(Integer::toString);
    }

    static String tags(Stream<String> bits) {
        return bits.map(bit -> "admin-group-" + bit).collect(Collectors.joining(",", "", Names.EMPTY_LIST));
    }
}
