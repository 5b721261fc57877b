package dev.onceback.it.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.cli.InProcess;
import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Libraries;
import dev.onceback.it.harness.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;

/** The page in Chromium, with the report of a real bug in Jetty. Screenshots stay beside it. */
class PageIT {
  /** The lowest WCAG contrast ratio of any text on the page. */
  private static final String LEAST_CONTRAST =
      """
      const luminance = (colour) => {
        const [r, g, b] = colour.match(/[\\d.]+/g).map((c) => ((c / 255 + 0.055) / 1.055) ** 2.4);
        return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
      };
      const behind = (element) => {
        const colour = getComputedStyle(element).backgroundColor;
        return colour.startsWith("rgba") ? behind(element.parentElement) : colour;
      };
      return Math.min(...[...document.querySelectorAll("body *")]
        .filter((element) => element.textContent.trim())
        .map((element) => luminance(getComputedStyle(element).color) / luminance(behind(element)))
        .map((ratio) => Math.max(ratio, 1 / ratio)));
      """;

  private static ChromeDriver browser;
  private static Path page;

  @BeforeAll
  static void start() {
    browser = Chromium.start();
    String version = "9.3.12.v20160915";
    Path jetty =
        Program.compile(
                "field/jetty",
                Libraries.of(
                    "org.eclipse.jetty.http2:http2-http-client-transport:" + version,
                    "org.eclipse.jetty.http2:http2-server:" + version))
            .jvm()
            .agent("library=org.eclipse.jetty.client.*,mode=report")
            .run("app.CompletesTwice")
            .succeeded()
            .folder();
    Path other = Faulty.jvm("report=report.json").run(Faulty.STEPS, "get").succeeded().folder();
    page = Build.scratch("page").resolve("report.html");
    InProcess.commandLine("report", jetty, other, "--html", page).succeeded();
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.quit();
    }
  }

  @BeforeEach
  void open() {
    resize(1400);
    browser.get(page.toUri().toString());
  }

  @ParameterizedTest
  @CsvSource({"1400, light", "1400, dark", "360, light", "360, dark"})
  void fitsAndIsLegibleWithEverythingOpen(int width, String scheme) throws IOException {
    resize(width);
    browser.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    Files.write(
        page.resolveSibling(width + "-" + scheme + ".png"),
        browser.getScreenshotAs(OutputType.BYTES));

    one("#expand").click();
    browser.executeScript("document.querySelectorAll('details').forEach((d) => d.open = true)");

    assertThat(number("return document.documentElement.scrollWidth")).isLessThanOrEqualTo(width);
    assertThat(number(LEAST_CONTRAST)).isGreaterThanOrEqualTo(4.5);
    double red = number("return +getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0]");
    assertThat(red < 128).isEqualTo(scheme.equals("dark"));
    List<Integer> tops = all("#finding-1 section").stream().map(e -> e.getRect().getY()).toList();
    assertThat(tops.stream().distinct()).as("rows of stacks").hasSize(width > 1000 ? 1 : 3);
  }

  @Test
  void ownFramesStandOutAndLibraryFramesFold() {
    one("#filter").sendKeys("HttpRequest#send");
    WebElement finding = visible("tbody").get(0);
    if (!finding.getDomAttribute("class").contains("open")) {
      finding.findElement(By.className("line")).click();
    }

    assertThat(visible(".own"))
        .extracting(WebElement::getText)
        .isNotEmpty()
        .allMatch(frame -> frame.startsWith("app."));
    assertThat(visible(".own").get(0).getCssValue("background-color"))
        .isNotEqualTo(visible(".frame:not(.own)").get(0).getCssValue("background-color"));
    assertThat(all("details .own")).isEmpty();
    int before = visible(".frame").size();
    WebElement fold = visible(".stack summary").get(0);
    assertThat(fold.getText()).matches("\\d+ frames in org.eclipse.*");
    fold.click();
    assertThat(visible(".frame"))
        .hasSize(before + Integer.parseInt(fold.getText().split(" ", 2)[0]));
  }

  @Test
  void filtersByWordsInFoldedFramesAndByKind() {
    int findings = visible("tbody").size();

    new Actions(browser).sendKeys("/").sendKeys("QueuedThreadPool HttpRequest#send").perform();
    assertThat(visible(".line")).singleElement().matches(line -> line.getText().contains("#send"));
    assertThat(one("#shown").getText()).isEqualTo("1 of " + findings + " findings");

    one(".totals [data-kind=called-synchronously]").click();
    assertThat(one("#none").isDisplayed()).isTrue();
  }

  @Test
  void markupQuotesAndLineBreaksStayText() throws IOException {
    Path hostile = page.resolveSibling("hostile.html");
    InProcess.commandLine("report", HostileReport.write(), "--html", hostile).succeeded();

    browser.get(hostile.toUri().toString());

    assertThat(all("body img, body script")).isEmpty();
    assertThat(browser.getTitle()).startsWith("Onceback");
    assertThat(List.of("#finding-1 dd code", ".thread code", ".outcome", ".frame", ".option"))
        .extracting(selector -> one(selector).getDomProperty("textContent"))
        .containsOnly(HostileReport.TEXT.replace("\n", "\\n"));
  }

  private static void resize(int width) {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 1200, "deviceScaleFactor", 1, "mobile", false));
  }

  private static double number(String script) {
    return ((Number) browser.executeScript(script)).doubleValue();
  }

  private static WebElement one(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  private static List<WebElement> all(String selector) {
    return browser.findElements(By.cssSelector(selector));
  }

  private static List<WebElement> visible(String selector) {
    String script =
        "return [...document.querySelectorAll(arguments[0])].filter((e) => e.checkVisibility())";
    return ((List<?>) browser.executeScript(script, selector))
        .stream().map(WebElement.class::cast).toList();
  }
}
