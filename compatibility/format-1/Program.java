import dev.replan.engine.*;
import dev.replan.model.check.PlanChecker;
import dev.replan.model.json.Json;
import dev.replan.model.json.ShopReader;
import dev.replan.model.plan.*;
import dev.replan.model.shop.*;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Uses all that the manual of release 0.1.0 shows. It must compile and print the same in every later release. */
public class Program {
    public static void main(String[] arguments) {
        Instant now = Instant.parse("2027-01-04T06:00:00Z");
        Operation cut = Operation.of("cut", List.of(Option.of("saw", Duration.ofMinutes(30))));
        Operation mill = Operation.of("mill", List.of(Option.of("mill", Duration.ofHours(1))));
        Order rush = Order.of("rush", List.of(cut, mill)).withDates(null, now.plusSeconds(5400), 1);
        List<Machine> machines = List.of(Machine.named("saw"), Machine.named("mill"));
        Shop shop = Shop.of("plant", machines, List.of(Order.of("stock", List.of(cut, mill)), rush));

        Plan plan = Search.solve(shop.at(now), SearchOptions.within(Duration.ofMillis(200)));
        Plan repaired = new Planner(shop, now.plusSeconds(600)).repair(plan.asSequencing()).plan();
        List<String> violations = PlanChecker.check(shop, repaired);
        System.out.println(plan.score().makespan() + " " + repaired.score().weightedTardiness() + " " + violations);

        Shop read = ShopValidator.validated(ShopReader.read(Json.write(shop.at(now)), "plant"));
        Planner planner = new Planner(read, now);
        Candidate retimed = planner.retime(plan.asSequencing());
        SearchOptions options = SearchOptions.repeatable(100)
                .withThreads(1)
                .withRandomSeed(7)
                .withSeeds(List.of(retimed.sequencing()))
                .withExperience(Experience.NONE);
        Search search = new Search(read.withPolicy(read.policy().withTuning(Tuning.of(Algorithm.MEMETIC))), options);
        Candidate best = search.run(progress -> {}, generation -> {}).last().best();
        search.cancel();
        System.out.println((best.objective() <= retimed.objective()) + " " + (planner.lowerBound() <= plan.score().cost()) + " "
                + planner.scoreRules().size() + " " + (Json.write(best.plan()).length > 0));
        try {
            ShopReader.read("{}".getBytes(), "empty");
        } catch (InvalidInputException e) {
            System.out.println(e.problems().size());
        }
    }
}
