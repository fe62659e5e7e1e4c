package dev.coppice.controller.openflow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.driver.Input;
import dev.coppice.controller.driver.Output;
import dev.coppice.controller.source.TrafficSource;
import dev.coppice.export.rules.Cookies;
import dev.coppice.net.Channel;
import dev.coppice.net.IpAddress;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.projectfloodlight.openflow.exceptions.OFParseError;
import org.projectfloodlight.openflow.protocol.OFFactories;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.types.U64;

class FlowMessagesTest {
    private static final Cookies COOKIES = Cookies.of("eu");

    @ParameterizedTest
    @EnumSource(
            value = OFVersion.class,
            names = {"OF_13", "OF_14"})
    void everyEntryReadsBackAsItWasWrittenAndIsCountedUnderItsKey(OFVersion version) throws OFParseError {
        OFFactory factory = OFFactories.getFactory(version);
        FlowMessages messages = new FlowMessages(factory, COOKIES);
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 500; round++) {
            ForwardingEntry entry = randomEntry(random);
            List<OFFlowStatsEntry> listed = messages.write(new EntryChange(null, entry)).values().stream()
                    .map(flow -> factory.buildFlowStatsEntry()
                            .setCookie(flow.getCookie())
                            .setPriority(flow.getPriority())
                            .setMatch(flow.getMatch())
                            .setInstructions(flow.getInstructions())
                            .setPacketCount(U64.of(1))
                            .setByteCount(U64.of(100))
                            .build())
                    .toList();
            ByteBuf reply = Unpooled.buffer();
            factory.buildFlowStatsReply().setEntries(listed).build().writeTo(reply);

            Map<EntryFlow, List<FlowAction>> found =
                    messages.read("a", List.of(factory.getReader().readFrom(reply.slice())));
            FlowCounters counters = new FlowCounters("a", COOKIES);
            counters.read(reply);

            EntryFlow main = EntryFlow.allOf(entry).get(0);
            assertThat(found).containsOnlyKeys(EntryFlow.allOf(entry));
            assertThat(main.entryWith(found.get(main))).isEqualTo(entry);
            assertThat(counters.counts())
                    .containsExactly(new TrafficSource.Count(
                            entry.key(), listed.size(), 100L * listed.size(), listed.size() / 3));
        }
    }

    @Test
    void aPacketFromATunnelIsReadPastItsVendorsFields() {
        ByteBuf message = Unpooled.buffer().writeZero(16).writeLong(COOKIES.punt());
        message.writeShort(1)
                .writeShort(4 + 20 + 8)
                .writeInt(0x0001_DA10)
                .writeZero(16)
                .writeInt(0x8000_0004)
                .writeInt(7);
        PacketIn packet = PacketIn.read(message.writeZero(2).writeByte(42));

        assertThat(packet.port()).isEqualTo("7");
        assertThat(packet.frame()).containsExactly(42);
    }

    private static ForwardingEntry randomEntry(SplittableRandom random) {
        boolean v6 = random.nextBoolean();
        Channel channel = new Channel(
                random.nextBoolean()
                        ? null
                        : IpAddress.parse(v6 ? "2001:db8::1" : "10.0.0.1").orElseThrow(),
                IpAddress.parse(v6 ? "ff3e::1" : "232.1.1.1").orElseThrow());
        int label = random.nextInt() | 1;
        Input input =
                random.nextBoolean() ? new Input.Labelled("1", label) : new Input.Plain("1", 35 * random.nextInt(2));
        Set<Output> outputs = new HashSet<>();
        random.ints(random.nextInt(3), 2, 5).forEach(port -> outputs.add(new Output.Branch("" + port, label)));
        random.ints(random.nextInt(4), 0, 3)
                .forEach(port -> outputs.add(
                        new Output.Delivery(List.of("1", "7", "local").get(port), 2047 * random.nextInt(3))));
        return new ForwardingEntry(new EntryKey("a", channel, input), outputs);
    }
}
