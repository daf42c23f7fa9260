package dev.replan.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.replan.bench.Chromium;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/**
 * The page, as a planner works it. Each step waits for what it needs.
 *
 * @param byKeyboard whether each control is reached with Tab and worked with keys, rather than with the mouse
 */
record PlannerPage(ChromeDriver browser, RunningReplan replan, boolean byKeyboard) {
    private static final int MAX_TABS = 150;

    private static final Duration TIMEOUT = Duration.ofMinutes(1);

    PlannerPage(ChromeDriver browser, RunningReplan replan) {
        this(browser, replan, false);
    }

    static ChromeDriver browserOrSkip() {
        Optional<ChromeDriver> browser = Chromium.start();
        Program.need(browser.isPresent(), Chromium.MISSING);
        return browser.orElseThrow();
    }

    void open(String shop) {
        open(shop, "chart");
    }

    void open(String shop, String view) {
        browser.get(replan.address("gantt", "/?view=" + view + "&shop=" + URLEncoder.encode(shop, UTF_8))
                .toString());
        awaitText("#connection", "Live");
    }

    WebElement find(String selector) {
        return patiently(() -> browser.findElements(By.cssSelector(selector)).stream()
                .filter(WebElement::isDisplayed)
                .findFirst());
    }

    /** Clicks the button or link that has this text or label. */
    void click(String text) {
        patiently(() -> {
            WebElement button = (WebElement) browser.executeScript("""
                    const scope = document.querySelector('dialog[open]') ?? document;
                    return [...scope.querySelectorAll('button:enabled:not([aria-disabled=true]), a, input, summary')]
                      .find((each) => each.checkVisibility() && (each.ariaLabel ?? each.firstChild?.textContent) === arguments[0]);""", text);
            Optional.ofNullable(button).ifPresent(this::press);
            return Optional.ofNullable(button);
        });
    }

    /** Replaces a field's text, or chooses the option that begins so. */
    void type(String field, String text) {
        WebElement input = find("dialog[open] [name='" + field + "']");
        if (byKeyboard) {
            tabTo(input);
        }
        input.sendKeys(input.getTagName().equals("select") ? text : Keys.chord(Keys.CONTROL, "a") + Keys.DELETE + text);
    }

    void keys(CharSequence... keys) {
        new Actions(browser).sendKeys(keys).perform();
    }

    private void press(WebElement control) {
        if (!byKeyboard) {
            control.click();
            return;
        }
        tabTo(control);
        keys(control.getTagName().equals("input") ? Keys.SPACE : Keys.ENTER);
    }

    /** Tab and Shift+Tab alone must lead there. */
    private void tabTo(WebElement control) {
        for (int tabs = 0; !control.equals(browser.switchTo().activeElement()); tabs++) {
            assertThat(tabs)
                    .as("presses of Tab on the way to " + control.getText())
                    .isLessThan(MAX_TABS);
            boolean liesBehind = Boolean.TRUE.equals(browser.executeScript(
                    "return (document.activeElement.compareDocumentPosition(arguments[0]) & Node.DOCUMENT_POSITION_PRECEDING) > 0",
                    control));
            Actions actions = new Actions(browser);
            (liesBehind ? actions.keyDown(Keys.SHIFT).sendKeys(Keys.TAB).keyUp(Keys.SHIFT) : actions.sendKeys(Keys.TAB))
                    .perform();
        }
    }

    /** As if from the desktop. */
    void drop(String fileName, String content) {
        browser.executeScript("""
                const dataTransfer = new DataTransfer();
                dataTransfer.items.add(new File([arguments[1]], arguments[0]));
                document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));""", fileName, content);
    }

    void awaitText(String selector, String... parts) {
        await().atMost(TIMEOUT)
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .untilAsserted(() -> assertThat(
                                browser.findElement(By.cssSelector(selector)).getText())
                        .contains(parts));
    }

    /** Since the last call. A request that fails is no fault of a script's. */
    List<String> scriptErrors() {
        return browser.manage().logs().get("browser").getAll().stream()
                .map(LogEntry::getMessage)
                .filter(message -> !message.contains("Failed to load resource"))
                .toList();
    }

    private static <T> T patiently(Callable<Optional<T>> attempt) {
        return await().atMost(TIMEOUT)
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .until(attempt, Optional::isPresent)
                .orElseThrow();
    }
}
