package dev.coppice.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.text.TextInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What log shippers, Kafka Connect and a Schema Registry make of an event. */
class ProducersTest {
    private static final Event DOWN = new Event("x", new LinkDown("l"));
    private static final String JSON = EventJson.write(DOWN);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'type':'link.down','network':'x','link':'l','a':null,'tags':null,'reverse':null}",
                "{'@timestamp':'2026-01-01T00:00:00Z','@metadata':{'beat':'b'},'type':'link.down','network':'x','link':'l'}",
                "{'schema':{'type':'struct','fields':[]},'payload':{'type':'link.down','network':'x','link':'l','b':null}}",
                "{'schema':null,'payload':'{\\'type\\':\\'link.down\\',\\'network\\':\\'x\\',\\'link\\':\\'l\\'}'}",
                "{'schema':{},'payload':{'specversion':'1.0','data':{'type':'link.down','network':'x','link':'l'}}}"
            })
    void whatAProducerAddsIsPassedOver(String json) {
        assertThat(EventJson.read(json.replace('\'', '"'))).isEqualTo(DOWN);
    }

    @Test
    void aMisspeltFieldStaysAnError() {
        assertThatThrownBy(() ->
                        EventJson.read("{\"schema\":{},\"payload\":" + JSON.replace("\"link\"", "\"lnik\"") + "}"))
                .hasMessage("payload.\"lnik\": unknown field; did you mean \"link\"?");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 10, 123, 200, 256, 0x7B00, 100_001, 0x01020304})
    void jsonBehindARegistrysPrefixIsReadFromARecordAndFromADump(int schema) throws IOException {
        byte[] record = framed(schema, (JSON + "\n").getBytes(UTF_8));
        assertThat(EventJson.read(record, null)).isEqualTo(DOWN);

        List<Object> read = new ArrayList<>();
        byte[] dump =
                ByteBuffer.allocate(2 * record.length).put(record).put(record).array();
        new EventFile(null, new EventFile.Handler() {
                    @Override
                    public void accept(Event event, int number, int line) {
                        read.add(event);
                    }

                    @Override
                    public void reject(RejectedEventException reason, int line) {
                        read.add(reason);
                    }
                })
                .read(TextInput.open(new ByteArrayInputStream(dump), warning -> {}));
        assertThat(read).containsExactly(DOWN, DOWN);
    }

    @Test
    void avroBehindThatPrefixIsNamed() {
        assertThatThrownBy(() -> EventJson.read(framed(42, "\22link.down\2x\2l".getBytes(UTF_8)), null))
                .hasMessageContainingAll("schema 42", "Avro or Protobuf");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16BE", "UTF-32BE", "X-UTF-32BE-BOM"})
    void aWideEncodingIsNoPrefix(String charset) {
        assertThat(EventJson.read(JSON.getBytes(Charset.forName(charset)), null))
                .isEqualTo(DOWN);
    }

    private static byte[] framed(int schema, byte[] body) {
        return ByteBuffer.allocate(5 + body.length)
                .put((byte) 0)
                .putInt(schema)
                .put(body)
                .array();
    }
}
