package dev.coppice;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.coppice.planner.Planner;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importUrl(Planner.class.getProtectionDomain().getCodeSource().getLocation());

    private static final String[] EDGES = under("cli", "service", "controller", "deployment");
    private static final String[] FORMATS = under("io", "export", "status");
    private static final String[] PLANNING = under("event", "plan", "planner");
    private static final String[] SEARCH = under("solver.steiner", "solver.prize", "solver.gmst", "solver.forest");
    private static final String[] BASE = under("solver.graph", "solver.search", "text", "plugin", "net");

    @Test
    void layersDependDownwardsOnly() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("edges")
                .definedBy(EDGES)
                .layer("formats")
                .definedBy(FORMATS)
                .layer("planning")
                .definedBy(PLANNING)
                .layer("search")
                .definedBy(SEARCH)
                .layer("base")
                .definedBy(BASE)
                .whereLayer("edges")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("formats")
                .mayOnlyBeAccessedByLayers("edges")
                .whereLayer("planning")
                .mayOnlyBeAccessedByLayers("edges", "formats")
                .whereLayer("search")
                .mayOnlyBeAccessedByLayers("edges", "formats", "planning")
                .check(PRODUCT);
    }

    @Test
    void theServiceAndTheControllerKnowNothingOfEachOther() {
        slices().matching("dev.coppice.(service|controller)..")
                .should()
                .notDependOnEachOther()
                .check(PRODUCT);
    }

    @Test
    void aTargetIsKnownToNoOtherPackageOfTheController() {
        for (String target : List.of("opendaylight", "onos", "ovs")) {
            noClasses()
                    .that()
                    .resideInAPackage("dev.coppice.controller..")
                    .and()
                    .resideOutsideOfPackage("dev.coppice.controller." + target)
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage("dev.coppice.controller." + target)
                    .check(PRODUCT);
        }
    }

    @Test
    void theReconcilerKnowsNoProtocolAndReadsNoClock() {
        noClasses()
                .that()
                .resideInAnyPackage(under("controller.reconcile", "controller.transition"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        under("controller.openflow", "controller.flow", "controller.rest", "controller.kafka"))
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(PRODUCT);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.coppice.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(PRODUCT.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void onlyTheEdgesKnowKafkaQuarkusOrPicocli() {
        noClasses()
                .that()
                .resideOutsideOfPackages(EDGES)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "io.quarkus..", "picocli..")
                .check(PRODUCT);
    }

    @Test
    void planningReadsNoClock() {
        noClasses()
                .that()
                .resideInAnyPackage(PLANNING)
                .should()
                .dependOnClassesThat()
                .resideInAPackage("java.time..")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(PRODUCT);
    }

    @Test
    void everyPackageIsNullMarked() {
        classes()
                .that()
                .haveSimpleName("package-info")
                .should()
                .beAnnotatedWith(NullMarked.class)
                .check(PRODUCT);
        assertThat(PRODUCT.stream().map(JavaClass::getPackageName).distinct())
                .allMatch(name -> PRODUCT.contain(name + ".package-info"));
    }

    private static String[] under(String... packages) {
        return Arrays.stream(packages).map(name -> "dev.coppice." + name + "..").toArray(String[]::new);
    }
}
