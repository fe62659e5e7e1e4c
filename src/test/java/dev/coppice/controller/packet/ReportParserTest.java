package dev.coppice.controller.packet;

import static dev.coppice.controller.packet.HostFrames.old;
import static dev.coppice.controller.packet.HostFrames.report;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coppice.net.DevicePort;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReportParserTest {
    private static final List<byte[]> FRAMES = List.of(
            report(HostFrames.ALLOW, "232.1.1.1", "10.0.0.1", "10.0.0.2"),
            report(HostFrames.TO_INCLUDE, "ff3e::1", "2001:db8::1"),
            old(true, "239.1.1.1"),
            old(false, "ff0e::1"));

    private static String read(byte[] frame) throws MalformedPacketException {
        return ReportParser.parse(frame).stream()
                .map(HostReport.class::cast)
                .map(report -> "+" + report.joined() + " -" + (report.leavesTheRest() ? "rest" : report.left()))
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | 232.1.1.1 | 10.0.0.1    | +[(10.0.0.1, 232.1.1.1)] -[]
            2 | 232.1.1.1 | 10.0.0.1    | +[(*, 232.1.1.1)] -[]
            3 | ff3e::1   | 2001:db8::1 | +[(2001:db8::1, ff3e::1)] -rest
            4 | ff3e::1   | 2001:db8::1 | +[(*, ff3e::1)] -[]
            5 | ff3e::1   | 2001:db8::1 | +[(2001:db8::1, ff3e::1)] -[]
            6 | 232.1.1.1 | 10.0.0.1    | +[] -[(10.0.0.1, 232.1.1.1)]
            7 | 232.1.1.1 | 10.0.0.1    | ''
            5 | 224.0.0.9 | 10.0.0.1    | ''
            5 | ff02::fb  | 2001:db8::1 | ''
            """)
    void eachKindOfRecord(int type, String group, String source, String expected) throws MalformedPacketException {
        assertThat(read(report(type, group, source))).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"239.1.1.1", "ff0e::1"})
    void theOlderVersions(String group) throws MalformedPacketException {
        assertThat(read(old(true, group))).isEqualTo("+[(*, " + group + ")] -[]");
        assertThat(read(old(false, group))).isEqualTo("+[] -rest");
    }

    @Test
    void ourOwnQueriesAreWellFormedAndJoinNothing() throws MalformedPacketException {
        Queries queries = new Queries(new DevicePort("a", "1"), Duration.ofSeconds(5), Duration.ofSeconds(20));
        for (QueryVersion version : QueryVersion.values()) {
            for (byte[] query : queries.of(version, null)) {
                assertThat(ReportParser.parse(query)).isEmpty();
                // From any other address it is a rival's, of that version.
                query[version.isV6() ? 37 : 26] ^= 1;
                int length = version.isV6() ? query.length : 38 + query[17] - 24;
                assertThat(ReportParser.parse(HostFrames.sealed(Arrays.copyOf(query, length))))
                        .containsExactly(new GroupMessage.OtherQuerier(version));
            }
        }
    }

    @Test
    void addressesOfTheWrongKindAreRefused() {
        for (byte[] frame : List.of(old(true, "10.0.0.1"), report(HostFrames.ALLOW, "232.1.1.1", "232.1.1.2"))) {
            assertThatThrownBy(() -> read(frame)).hasMessage("an address of the wrong kind");
        }
    }

    @Test
    void everyTruncationAndEveryFlippedBitOfTheMessageIsRefused() {
        for (byte[] frame : FRAMES) {
            for (int length = 0; length < frame.length; length++) {
                byte[] cut = Arrays.copyOf(frame, length);
                assertThatThrownBy(() -> read(cut)).isInstanceOf(MalformedPacketException.class);
            }
            for (int bit = 0; bit < 64; bit++) {
                byte[] flipped = frame.clone();
                flipped[frame.length - 1 - bit / 8] ^= (byte) (1 << bit % 8);
                assertThatThrownBy(() -> read(flipped)).hasMessage("a wrong checksum");
            }
        }
    }

    @Test
    void damagedFramesAreReadOrRefused() {
        List<byte[]> seeds = new ArrayList<>(FRAMES);
        seeds.add(LldpProbe.frame(new DevicePort("of:1", "2"), new UUID(1, 2)));
        SplittableRandom random = new SplittableRandom(1);
        int records = 0;
        for (int round = 0; round < 50_000; round++) {
            byte[] seed = seeds.get(round % seeds.size());
            byte[] frame =
                    Arrays.copyOf(seed, random.nextInt(4) == 0 ? 1 + random.nextInt(2 * seed.length) : seed.length);
            random.ints(1 + random.nextInt(3), 0, frame.length).forEach(at -> frame[at] = (byte) random.nextInt());
            records += HostFrames.recordsIn(frame);
        }
        assertThat(records).as("damage that gets past the checks").isBetween(10_000, 90_000);
    }
}
