package dev.replan.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.replan.engine.Planner;
import dev.replan.events.message.Practice;
import dev.replan.events.message.Proposal;
import dev.replan.events.message.SolveRequest;
import dev.replan.events.message.Topics;
import dev.replan.model.check.PlanChecker;
import dev.replan.model.json.Json;
import dev.replan.model.json.PinEntry;
import dev.replan.model.json.ProgressEntry;
import dev.replan.model.json.ReferenceEntry;
import dev.replan.model.json.ShopReader;
import dev.replan.model.plan.Experience;
import dev.replan.model.plan.PriorityRule;
import dev.replan.model.plan.SearchReport;
import dev.replan.model.plan.Sequencing;
import dev.replan.model.shop.Algorithm;
import dev.replan.model.shop.Shop;
import dev.replan.model.shop.Tuning;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The solver by itself: on the JVM, and as a native binary where one has been built. */
@Tag("slow")
class SolverBuildsIT {
    private static final Path TARGET = RunningReplan.HOME.resolve("solver-service/target");

    @ParameterizedTest
    @ValueSource(strings = {"jvm", "native"})
    void itAnswersWithEveryAlgorithm(String build) throws Exception {
        Path binary = TARGET.resolve("solver-service-runner");
        assumeTrue(
                build.equals("jvm") || Files.exists(binary),
                "no native binary: build with -Dnative where GraalVM or Mandrel is");
        String topic = "test." + build;
        String kafka = RunningReplan.get().kafka();
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", kafka))) {
            admin.createTopics(List.of(new NewTopic(topic, 1, (short) 1))).all().get();
        }
        ProcessBuilder command = RunningReplan.service(
                "solver",
                Map.of(
                        "REPLAN_KAFKA",
                        kafka,
                        "REPLAN_PORT",
                        "0",
                        "MP_MESSAGING_INCOMING_REQUESTS_TOPICS",
                        topic,
                        "MP_MESSAGING_INCOMING_REQUESTS_GROUP_ID",
                        topic));
        Process solver = (build.equals("jvm") ? command : command.command(binary.toString()))
                .redirectErrorStream(true)
                .redirectOutput(Path.of("target", topic + ".log").toFile())
                .start();
        try (Mes mes = new Mes(topic)) {
            Shop example = ShopReader.read(Json.write(mes.exampleShop()), "");
            Planner planner = new Planner(example, example.now());
            Experience experience = new Experience(
                    List.of(planner.repair(Sequencing.NONE).sequencing()),
                    List.of(PriorityRule.values()),
                    List.of(new SearchReport.SeedSource("a", 1)));
            for (Algorithm algorithm : Algorithm.values()) {
                long ticket = System.nanoTime();
                Shop shop = example.withPolicy(example.policy().withTuning(Tuning.of(algorithm)));
                mes.sendTo(
                        topic,
                        Json.write(new SolveRequest(ticket, 1, Instant.now(), 100, true, shop, List.of(), experience)),
                        Map.of());

                Proposal proposal = Json.read(
                        mes.awaitRecord(Topics.PROPOSALS, record -> {
                                    Proposal each = Json.read(record.value(), Proposal.class);
                                    return each.last() && each.ticket() == ticket;
                                })
                                .value(),
                        Proposal.class);

                assertThat(proposal.search().algorithm()).isEqualTo(algorithm);
                assertThat(proposal.search().seededFrom()).isEqualTo(experience.sources());
                assertThat(proposal.sequencing().steps()).hasSize(18);
                assertThat(PlanChecker.check(
                                shop, planner.retime(proposal.sequencing()).plan()))
                        .isEmpty();
            }
        } finally {
            solver.destroy();
            solver.waitFor();
        }
    }

    @Test
    void theNativeBuildKnowsEveryTypeInTheSolversMessages() throws IOException {
        Optional<Path> jar = Stream.of("native-sources", "solver-service-native-image-source-jar")
                .map(folder -> TARGET.resolve(folder).resolve("solver-service-runner.jar"))
                .filter(Files::exists)
                .findFirst();
        Program.need(
                jar.isPresent(),
                "the native build has not run; add -Dnative, and without GraalVM -Dnative.sources-only=true");
        Set<Class<?>> types = new HashSet<>();
        Stream.of(
                        SolveRequest.class,
                        Proposal.class,
                        Practice.class,
                        Practice.Result.class,
                        ProgressEntry.class,
                        PinEntry.class,
                        ReferenceEntry.class)
                .forEach(type -> collect(type, types));

        try (java.util.zip.ZipFile zip =
                new java.util.zip.ZipFile(jar.orElseThrow().toFile())) {
            JsonNode registered =
                    Json.parse(zip.getInputStream(zip.getEntry("META-INF/native-image/reflect-config.json"))
                            .readAllBytes());
            assertThat(registered.findValuesAsText("name"))
                    .containsAll(types.stream().map(Class::getName).toList())
                    .noneMatch(name -> name.startsWith("com.google.protobuf"));
        }
        assertThat(types).contains(Sequencing.Step.class, SearchReport.Start.class);
    }

    private static void collect(Type type, Set<Class<?>> found) {
        if (type instanceof ParameterizedType generic) {
            Arrays.stream(generic.getActualTypeArguments()).forEach(argument -> collect(argument, found));
        } else if (type instanceof Class<?> plain
                && plain.getName().startsWith("dev.replan")
                && found.add(plain)
                && plain.isRecord()) {
            Arrays.stream(plain.getRecordComponents()).forEach(component -> collect(component.getGenericType(), found));
        }
    }
}
