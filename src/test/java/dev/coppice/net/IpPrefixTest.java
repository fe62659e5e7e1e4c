package dev.coppice.net;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IpPrefixTest {
    @ParameterizedTest
    @CsvSource({
        "239.1.0.0/16, 239.1.255.255, true",
        "239.1.0.0/16, 239.2.0.0, false",
        "239.1.2.3/21, 239.1.7.255, true",
        "239.1.2.3/21, 239.1.8.0, false",
        "239.1.2.3, 239.1.2.3, true",
        "239.1.2.3, 239.1.2.2, false",
        "0.0.0.0/0, 232.1.1.1, true",
        "0.0.0.0/0, ff3e::1, false",
        "::/0, 232.1.1.1, false",
        "FF30::/12, ff3e::8000:1, true",
        "ff3e::1/128, ff3e::2, false"
    })
    void itHoldsTheAddressesWithItsFirstBits(String prefix, String address, boolean held) {
        assertThat(IpPrefix.parse(prefix)
                        .orElseThrow()
                        .contains(IpAddress.parse(address).orElseThrow()))
                .isEqualTo(held);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "/8",
                "239.1.0.0/",
                "239.1.0.0/33",
                "239.1/16",
                "239.1.0.0/-1",
                "ff3e::/129",
                "tv/8",
                "239.0.0.0/8/8"
            })
    void anythingElseIsNoPrefix(String text) {
        assertThat(IpPrefix.parse(text)).isEmpty();
    }
}
