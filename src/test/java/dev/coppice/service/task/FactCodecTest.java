package dev.coppice.service.task;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.io.text.Json;
import dev.coppice.planner.store.Fact;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FactCodecTest {
    /** What release 0.1 stored, with | for a zero byte. These lines must never change. */
    static Stream<Arguments> stored() {
        return Stream.of(
                arguments("eu|n|fra|", "{'spec':{'node':'fra','name':'Frankfurt','lon':8.7,'lat':50.1},'down':true}"),
                arguments(
                        "eu|l|f/a|",
                        "{'spec':{'link':'f/a','a':'fra','b':'ams','cost':364,'delayMs':1.5,'capacityMbps':100,'aPort':'3','bPort':'1','tags':['sea']},'down':true}"),
                arguments(
                        "eu|g|tv|",
                        "{'spec':{'group':'tv','sources':[{'node':'fra','address':'10.0.0.1','port':'9','maxLoad':9,'minLoad':2}],'address':'232.1.1.1','maxTrees':1,'bandwidthMbps':8,'priority':3,'maxDelayMs':20,'avoid':['sea'],'rearrange':'never'},'optimize':true}"),
                arguments(
                        "eu|m|tv|olt",
                        "{'spec':{'group':'tv','member':'olt','attachments':[{'node':'ams','port':'7'}],'demand':2,'prize':5}}"),
                arguments(
                        "eu|p|tv|",
                        "{'network':'eu','group':'tv','version':2,'previous':1,'status':'partial','cost':364,'lowerBound':300,'address':'232.1.1.1',"
                                + "'trees':[{'source':'fra','address':'10.0.0.1','port':'9','load':1,'underloaded':true,'maxDelayMs':1.5,'links':[{'link':'f/a','from':'fra','to':'ams','fromPort':'3','toPort':'1'}],'members':[{'member':'olt','node':'ams','port':'7'}]}],"
                                + "'unserved':[{'member':'far','reason':'source-load','explanation':'Full.'}],'changes':[{'op':'add','source':'fra','link':'f/a','from':'fra','to':'ams'}],'cause':{'type':'member.join','id':'e1'}}"),
                arguments("eu|l|plain|", "{'spec':{'link':'plain','a':'x','b':'y','cost':1,'delayMs':0},'down':false}"),
                arguments(
                        "eu|g|plain|",
                        "{'spec':{'group':'plain','sources':[{'node':'x'}],'bandwidthMbps':0,'priority':0},'optimize':false}"),
                arguments("eu|v||", "{'version':2,'cause':{'type':'member.join','id':'e1'}}"));
    }

    @ParameterizedTest
    @MethodSource("stored")
    void whatWasStoredOpensWithNothingLost(String key, String json) throws IOException {
        byte[] value = ("\1" + json.replace('\'', '"')).getBytes(UTF_8);

        Fact fact = FactCodec.read(bytes(key), value);

        assertThat(FactCodec.network(bytes(key))).isEqualTo("eu");
        assertThat(FactCodec.key("eu", fact.key())).isEqualTo(bytes(key));
        assertThat(json(FactCodec.value(fact))).isEqualTo(json(value));
    }

    @Test
    void whatALaterReleaseStoredIsRefusedAndNotMisread() {
        assertThatThrownBy(() -> FactCodec.read(bytes("eu|n|fra|"), bytes("\2{}")))
                .hasMessageContaining("eu n fra")
                .hasMessageContaining("later release");
        assertThatThrownBy(() -> FactCodec.read(bytes("eu|z|fra|"), bytes("\1{}")))
                .hasMessageContaining("later release");
        assertThatThrownBy(() -> FactCodec.read(bytes("eu|n|fra|"), bytes("\1{")))
                .hasMessageContaining("damaged");
    }

    private static byte[] bytes(String text) {
        return text.replace('|', '\0').getBytes(UTF_8);
    }

    private static JsonNode json(byte[] value) throws IOException {
        return Json.MAPPER.readTree(value, 1, value.length - 1);
    }
}
