package dev.replan.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.replan.model.plan.Plan;
import java.io.IOException;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.openqa.selenium.chrome.ChromeDriver;

/** The tests of one class share a browser, and fail on any error of a script. */
@Tag("slow")
abstract class InBrowser {
    static ChromeDriver browser;
    final PlannerPage page = new PlannerPage(browser, RunningReplan.get());

    @BeforeAll
    static void startBrowser() {
        browser = PlannerPage.browserOrSkip();
    }

    @AfterAll
    static void quitBrowser() {
        Optional.ofNullable(browser).ifPresent(ChromeDriver::quit);
    }

    @AfterEach
    void noScriptFailed() {
        assertThat(page.scriptErrors()).isEmpty();
    }

    Plan openExample(Mes mes) throws IOException {
        return openExample(mes, "chart");
    }

    Plan openExample(Mes mes, String view) throws IOException {
        Plan plan = mes.configure(mes.exampleShop());
        page.open(mes.shop, view);
        page.awaitText("#version", "Version " + plan.version());
        return plan;
    }

    static Plan finalAfter(Mes mes, Plan earlier, String eventType) {
        return mes.awaitPlan(plan -> plan.stage() == Plan.Stage.FINAL
                && plan.version() > earlier.version()
                && plan.causes().stream().anyMatch(cause -> cause.type().equals(eventType)));
    }
}
