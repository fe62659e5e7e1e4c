package dev.coppice.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeUp;
import dev.coppice.planner.RandomEvents;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventJsonTest {
    private static Event read(String json) {
        return EventJson.read(json.replace('\'', '"'));
    }

    @Property(tries = 5, seed = "1")
    void whatIsWrittenReadsBackTheSame(@ForAll long seed) {
        Stream.generate(new RandomEvents(seed)::next)
                .limit(200)
                .forEach(event ->
                        assertThat(EventJson.read(EventJson.write(event))).isEqualTo(event));
    }

    @Test
    void integersAreIdsNamesMatchInAnyCaseAndNullIsAbsent() {
        assertThat(read("{'Type':'LINK.upsert','network':7,'link':12,'A':1,'b':'2','cost':null}"))
                .isEqualTo(new Event("7", new LinkUpsert("12", "1", "2", 1)));
    }

    @Test
    void aCloudEventLendsItsId() {
        Event event = read("{'specversion':'1.0','id':'ce-1','source':'/nms','type':'x',"
                + "'data':{'type':'node.up','network':'eu','node':'fra'}}");

        assertThat(event).isEqualTo(new Event("eu", new NodeUp("fra"), "ce-1", null));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'type':'link.upsert','link':'l','a':'x','b':'y','delay':2    | 'delay': unknown field; did you mean 'delayMs'?
            'type':'link.upsret'                                         | type: 'link.upsret' is unknown; did you mean 'link.upsert'?
            'type':'link.upsert','link':'l','a':'x','b':'x'              | b: a link cannot join 'x' to itself
            'type':'link.upsert','link':'l','a':'x','b':'y','cost':-2    | cost: must
            'type':'link.upsert','link':'l','a':'x','b':'y','cost':1e999 | cost: must
            'type':'link.upsert','link':'l','a':'x','b':'y','cost':'3'   | cost: must be a number, but is the string '3'
            'type':'link.upsert','link':'l','a':'x','b':'y','tags':['']  | tags[0]: must have from 1 to 256 characters
            'type':'node.up','node':''                                   | node: must have from 1 to 256 characters
            'type':'node.up','node':'a\\tb'                              | node: must hold only printable characters
            'type':'member.join','group':'g','member':'m'                | node: is missing
            'type':'member.join','group':'g','member':'m','node':''      | node: must have
            'type':'member.join','group':'g','member':'m','node':'x','prize':-1 | prize: must
            'type':'member.join','group':'g','member':'m','node':'x','vlan':0    | vlan: must be from 1 to 4094, but is 0
            'type':'member.join','group':'g','member':'m','node':'x','vlan':4095 | vlan: must be from 1 to 4094, but is 4095
            'type':'member.join','group':'g','member':'m','node':'x','sourceAddress':'' | sourceAddress: must have
            'type':'member.join','group':'g','member':'m','attachments':[{'node':'x'}],'vlan':7 | vlan: belongs in each
            'type':'member.join','group':'g','member':'m','attachments':[{'node':'x'},{'node':'y','vlan':-1}] | attachments[1].vlan: must be from 1
            'type':'group.upsert','group':'g','sources':[{'node':'x','vlan':5000}]   | sources[0].vlan: must be from 1 to 4094
            'type':'port.upsert','node':'x','port':7,'allow':['239.0.0.0/8','239.1/16'] | allow[1]: must be an IP prefix
            'type':'port.upsert','node':'x','port':7,'allow':['0.0.0.0/0','10.0.0.0/8'] | allow[1]: must be an IP prefix of group
            'type':'port.upsert','node':'x','port':7,'capacityMbps':-1   | capacityMbps: must not be negative
            'type':'link.up','link':'l','reason':'mended'                | 'reason': unknown field
            'type':'group.upsert','group':'g','sources':[]               | sources: must not be empty
            'type':'group.upsert','group':'g','sources':[{'node':'x'}],'priority':-1 | priority: must
            'type':'group.upsert','group':'g','sources':[{'node':'x','maxLoad':-1}]  | sources[0].maxLoad: must
            'type':'group.upsert','group':'g','sources':[{'node':'x'},{'node':'x'}]  | sources[1].node: 'x' has a source already
            'type':'batch','events':[{'type':'node.up','node':'x'},{'type':'node.up','node':''}] | events[1].node: must
            """)
    void aFaultIsNamedWithItsFieldAndCause(String fields, String message) {
        assertThatThrownBy(() -> read("{'network':'eu'," + fields + "}"))
                .isInstanceOf(RejectedEventException.class)
                .hasMessageStartingWith(message.replace('\'', '"'));
    }

    @Test
    void inputPastALimitIsRefused() {
        assertThatThrownBy(
                        () -> read("{'type':'link.down','network':'n','link':'l','reason':'" + "x".repeat(257) + "'}"))
                .hasMessageStartingWith("reason: must have from 1 to 256 characters");
        assertThatThrownBy(() -> read("[".repeat(100))).hasMessageContaining("past a limit");
        assertThatThrownBy(() -> read(" ".repeat(Limits.MAX_EVENT_BYTES + 1))).hasMessageContaining("4 MiB");
        assertThatThrownBy(() -> read("{'type':'node.up','node':'x','network':'a/b'}"))
                .hasMessageStartingWith("network: must not");
    }
}
