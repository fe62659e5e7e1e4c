package dev.coppice.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrefixCoverTest {
    @ParameterizedTest
    @ValueSource(strings = {"232.1.%d.%d", "ff3e::%02x%02x"})
    void aCoverHoldsItsAddressesOnceAndNoOther(String form) {
        List<IpAddress> all = IntStream.range(224, 288)
                .mapToObj(i -> IpAddress.parse(form.formatted(i / 256, i % 256)).orElseThrow())
                .toList();
        SplittableRandom random = new SplittableRandom(2);
        for (int round = 0; round < 50; round++) {
            double share = random.nextDouble();
            List<IpAddress> some =
                    all.stream().filter(address -> random.nextDouble() < share).toList();
            Set<IpPrefix> cover = IpPrefix.covering(some);
            for (IpAddress address : all) {
                assertThat(cover)
                        .filteredOn(prefix -> prefix.contains(address))
                        .hasSize(some.contains(address) ? 1 : 0);
            }
        }
        assertThat(IpPrefix.covering(all)).hasSize(2);
    }
}
