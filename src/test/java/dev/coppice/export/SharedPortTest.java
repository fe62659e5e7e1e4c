package dev.coppice.export;

import static dev.coppice.export.SamplePlans.plan;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.export.rules.PlanRules;
import dev.coppice.export.rules.Vlans;
import dev.coppice.net.PortNames;
import dev.coppice.plan.Hop;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Served;
import dev.coppice.plan.SourceTree;
import dev.coppice.plugin.PluginFaults;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two trees end at port 7 of node 3. */
class SharedPortTest {
    @ParameterizedTest
    @CsvSource({",, 10.0.0.1", ", 10.0.0.2, 10.0.0.2", "10.0.0.1,, 10.0.0.1", "10.0.0.1, 10.0.0.2, 10.0.0.1 10.0.0.2"})
    void aPortGetsOneCopyAndOneMoreForEachSourceThatIsInsistedOn(String first, String second, String sources) {
        Plan plan = plan("tv", "232.1.1.1", tree("1", first), tree("2", second));

        assertThat(PlanRules.of(
                        plan,
                        PortNames.numbered(1, 99),
                        Vlans.SUPPORTED,
                        fault -> assertThat(fault).isNull()))
                .filteredOn(rule -> !rule.deliveries().isEmpty())
                .extracting(rule -> rule.channel().source().text())
                .containsExactly(sources.split(" ", -1));
    }

    @Test
    void aPlugInFromBeforeVlansStillExportsAndIsWarnedOf() {
        Exporter old = new Exporter() {
            @Override
            public String name() {
                return "from-before-vlans";
            }

            @Override
            public String description() {
                return "";
            }

            @Override
            public List<ExportedFile> export(List<Plan> plans, TreeNumbers numbers) {
                return List.of(ExportedFile.of("all", ".txt", "x"));
            }
        };
        Plan tagged = plan("tv", "232.1.1.1", SamplePlans.tree("1", null, "", "1:7.35"));

        assertThat(Exporters.exportOne(GuardedExporter.of(old), tagged, List.of()))
                .hasSize(1);
        assertThat(PluginFaults.counts()).containsEntry("from-before-vlans", 1L);
    }

    private static SourceTree tree(String source, String insistsOn) {
        List<Hop> links = SamplePlans.tree(source, null, source + ">3", "").links();
        return new SourceTree(
                source,
                "10.0.0." + source,
                "99",
                1,
                false,
                0,
                links,
                List.of(new Served("m" + source, "3", "7", null, insistsOn)));
    }
}
