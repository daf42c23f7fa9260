package dev.replan.system;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .importPaths(Stream.of(
                            "libraries/shop-model",
                            "libraries/shop-rules",
                            "libraries/shop-events",
                            "libraries/access",
                            "libraries/solver-engine",
                            "libraries/rescheduler",
                            "libraries/case-base",
                            "libraries/shop-files",
                            "tools/shop-simulator",
                            "libraries/service-kit",
                            "instance-service",
                            "knowledge-service",
                            "solver-service",
                            "gantt-service",
                            "tools/local-stack",
                            "tools/cli",
                            "tools/benchmarks")
                    .map(module -> Path.of("..", module, "target", "classes"))
                    .toList());

    @ParameterizedTest
    @CsvSource({
        // The checker is a part of shop-rules, under the name that the manual gives it.
        "model, rules",
        "rules, model",
        "events, model rules",
        "engine, model rules",
        "files, model rules events",
        "simulator, model rules events",
        "access, model",
        "stack, model rules events access",
        "service, model rules events access",
        "live, model rules events engine",
        "instance, model rules events access service live files",
        "cases, model rules engine",
        "knowledge, model rules events access service cases",
        "solver, model rules events service engine",
        "gantt, model rules events access service files",
        "cli, model rules events access engine files simulator stack"
    })
    void aModuleUsesOnlyThoseBelowIt(String module, String allowed) {
        String packages = (module + " " + allowed).strip().replace(' ', '|');
        noClasses()
                .that()
                .resideInAPackage("dev.replan." + module + "..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("dev\\.replan\\.(?!(" + packages + ")\\.).*")
                .check(CODE);
    }

    @Test
    void theLibrariesUseNoFramework() {
        classes()
                .that()
                .resideInAnyPackage(
                        "dev.replan.model..",
                        "dev.replan.rules..",
                        "dev.replan.events..",
                        "dev.replan.engine..",
                        "dev.replan.live..",
                        "dev.replan.cases..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "dev.replan..",
                        "java..",
                        "com.fasterxml.jackson..",
                        "org.jspecify..",
                        "org.immutables.value..",
                        "")
                .check(CODE);
    }

    @Test
    void theEngineDoesNoInputOrOutput() {
        noClasses()
                .that()
                .resideInAPackage("dev.replan.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.io..", "java.nio..", "java.net..", "com.fasterxml..")
                .check(CODE);
    }

    @Test
    void theCheckerSharesNoTimingCodeWithTheEngine() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.replan.model.check..", "dev.replan.rules.work..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.replan.model.time..", "dev.replan.rules.time..")
                .check(CODE);
        noClasses()
                .that()
                .resideInAPackage("dev.replan.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.replan.model.check..")
                .check(CODE);
    }

    @Test
    void onlyTheBenchmarksReachIntoTheEngineOrUseAPeer() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.replan.engine..", "dev.replan.bench..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.replan.engine.*..", "com.google.ortools..", "ai.timefold..")
                .check(CODE);
    }

    @Test
    void theSolverHasNoDatabase() {
        noClasses()
                .that()
                .resideInAPackage("dev.replan.solver..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.sql..", "jakarta.persistence..")
                .check(CODE);
    }

    /**
     * A native image has only the classes and resources that its build could see, and runs static initialisers then.
     */
    @Test
    void theSolverUsesNothingDynamic() {
        String[] inTheSolver = {
            "dev.replan.solver..",
            "dev.replan.engine..",
            "dev.replan.model..",
            "dev.replan.rules..",
            "dev.replan.events..",
            "dev.replan.service..",
            "dev.replan.access.."
        };
        noClasses()
                .that()
                .resideInAnyPackage(inTheSolver)
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "java\\.lang\\.(reflect\\..*|invoke\\.MethodHandles|ClassLoader)|java\\.util\\.(ServiceLoader|ResourceBundle)|java\\.io\\.Object(In|Out)putStream")
                .orShould()
                .callMethodWhere(target(nameMatching("forName|getResource(AsStream)?|loadLibrary")))
                .check(CODE);
        noFields()
                .that()
                .areStatic()
                .and()
                .areDeclaredInClassesThat()
                .resideInAnyPackage(inTheSolver)
                .should()
                .haveRawType(nameMatching(".*(Random|Thread|Executor|ExecutorService|Clock)"))
                .check(CODE);
    }

    @Test
    void packagesWithinAModuleFormNoCycle() {
        slices().matching("dev.replan.(*).(*)..").should().beFreeOfCycles().check(CODE);
    }
}
