package dev.coppice.io.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coppice.event.TopologyAction.LinkUpsert;
import java.util.List;
import org.junit.jupiter.api.Test;

class LldpReaderTest {
    private static final String IOS = "Device ID           Local Intf     Hold-time  Capability      Port ID\n";

    private final Imports imports = new Imports();

    private List<String> links(String log) {
        return imports.links(log).stream().map(LinkUpsert::link).toList();
    }

    @Test
    void ciscosTablesMayCutWrapOrOmitAField() {
        String log = """
                edge#sh lldp nei
                Capability codes:
                    (R) Router, (B) Bridge, (T) Telephone

                %s\
                core.lab.example.netTe1/1/1        120        B,R             Ethernet1/7
                distribution-north-0Gi1/0/2        120        R               Gi0/0/0/3
                 --More-- Desk Phone 410      Gi1/0/9        180                        Port 1

                Total entries displayed: 3
                edge#show clock
                not a 1 neighbour
                core# show lldp neighbors
                Device ID            Local Intf      Hold-time  Capability  Port ID
                edge                 Eth1/7          120        BR          Te1/1/1
                distribution-north-01
                                     Eth1/8          120        R           Gi0/0/0/4
                RP/0/RP0/CPU0:distribution-north-01#show lldp neighbors
                Device ID       Local Intf                      Hold-time  Capability      Port ID
                edge            GigabitEthernet0/0/0/3          120        B,R             Gi1/0/2
                """.formatted(IOS);

        assertThat(links(log))
                .containsExactly(
                        "core:Ethernet1/7-edge:Te1/1/1",
                        "distribution-north-01:GigabitEthernet0/0/0/3-edge:Gi1/0/2",
                        "Desk Phone 410:Port 1-edge:Gi1/0/9",
                        "core:Eth1/8-distribution-north-01:Gi0/0/0/4");
    }

    @Test
    void junosMayGiveADescriptionOrAnIndexForThePortAndNoName() {
        String log = """
                noc@mx1> show lldp neighbors | no-more
                Local Interface    Parent Interface    Chassis Id          Port info          System Name
                xe-0/0/0           ae1                 02:00:00:00:00:02   to mx1, first of the two fibres mx2
                xe-0/0/1           -                   02:00:00:00:00:03   517                ex1
                ge-0/0/9           -                   02:00:00:00:00:09   LAN port

                {master}
                noc@mx2> show lldp neighbors
                Local Interface Chassis Id        Port info     System Name
                xe-1/0/0        02:00:00:00:00:01 xe-0/0/0      mx1
                """;

        assertThat(links(log))
                .containsExactly(
                        "mx1:xe-0/0/0-mx2:xe-1/0/0", "ex1:517-mx1:xe-0/0/1", "02:00:00:00:00:09:LAN port-mx1:ge-0/0/9");
        assertThat(imports.warnings).singleElement().asString().startsWith("a far port is given");
    }

    @Test
    void columnsNeedNotBeAligned() {
        assertThat(links("x#show lldp neighbors\r\n" + IOS
                        + "AP#3 Gi0/1 120 B,R Gi0/2\r\n\u00a0z\tGi0/3\u00a0120\t\tGi0/4\r\n"))
                .containsExactly("AP#3:Gi0/2-x:Gi0/1", "x:Gi0/3-z:Gi0/4");
    }

    @Test
    void aTableWithNoPromptOfItsOwnIsAQuestion() {
        String table = IOS + "y                   Gi0/1          120        R               Gi0/2\n";

        assertThatThrownBy(() -> links(table)).hasMessageStartingWith("line 1: whose LLDP table is this?");
        assertThatThrownBy(() -> links("x#show lldp neighbors\n" + table + "x#\n" + table))
                .hasMessageStartingWith("line 5: whose LLDP table is this?");
    }

    @Test
    void aDeviceWhoseTableIsNotReadGetsAWarning() {
        String log = "x#show lldp neighbors\n" + IOS + "y Gi0/1 120 R Et1\n"
                + "y#show lldp neighbors\nPort  Neighbor Device ID  Neighbor Port ID  TTL\nEt2   z   Et1   120\n";

        assertThat(links(log)).containsExactly("x:Gi0/1-y:Et1");
        assertThat(imports.warnings).singleElement().asString().endsWith("may lack links: \"y\" at line 4");
    }

    @Test
    void aCutNameThatFitsTwoDevicesIsRefused() {
        String log = "distribution-north-01#sh lldp nei\n" + IOS + "distribution-north-02#sh lldp nei\n" + IOS
                + "x#sh lldp nei\n" + IOS + "distribution-north-0Gi0/1          120        R               Gi0/2\n";

        assertThatThrownBy(() -> links(log)).hasMessageStartingWith("line 7: \"distribution-north-0\" is cut short");
    }
}
