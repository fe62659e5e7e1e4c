package dev.coppice.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coppice.cli.Main;
import dev.coppice.deployment.Setting;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** The events, flags and settings that programs and scripts have been written against. */
class ReleasedInterfaceTest {
    @ParameterizedTest
    @EnumSource
    void theReleasedEventsGiveTheReleasedPlans(Released release) {
        StringWriter out = new StringWriter();
        int status = Main.commandLine()
                .setOut(new PrintWriter(out))
                .execute("replay", release.file("events.jsonl").toString());

        assertThat(status).isZero();
        List<JsonNode> today = out.toString().lines().map(Released::json).toList();
        List<JsonNode> released = release.jsonLines("plans.jsonl");
        assertThat(today).hasSameSizeAs(released);
        for (int i = 0; i < released.size(); i++) {
            Released.assertKept("plan " + (i + 1), released.get(i), today.get(i));
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyFlagStillTakesAsManyValues(Released release) {
        for (String line : release.lines("flags.txt")) {
            String[] words = line.split(" ", -1);
            CommandLine command = Main.commandLine().getSubcommands().get(words[0]);
            assertThat(command).as(line).isNotNull();
            OptionSpec flag = command.getCommandSpec().optionsMap().get(words[1]);
            assertThat(flag).as(line).isNotNull();
            assertThat(flag.arity().contains(Integer.parseInt(words[2])))
                    .as(line)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @EnumSource
    void everySettingKeepsItsNameAndVariable(Released release) {
        assertThat(Arrays.stream(Setting.values())
                        .map(setting -> setting.key() + " " + setting.variable())
                        .collect(Collectors.toSet()))
                .containsAll(release.lines("settings.txt"));
    }

    @Test
    void theComparisonAllowsAnAddedFieldButNoLostOrChangedOne() {
        ObjectNode plan = (ObjectNode) Released.V0_1.jsonLines("plans.jsonl").get(0);

        Released.assertKept("", plan, plan.deepCopy().put("added", 1));
        assertThatThrownBy(() -> Released.assertKept("", plan, plan.deepCopy().without("cost")))
                .hasMessageContaining("/cost");
        assertThatThrownBy(() -> Released.assertKept("", plan, plan.deepCopy().put("version", 9)))
                .hasMessageContaining("/version");
    }
}
