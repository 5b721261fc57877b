package dev.onceback.agent.tool.report;

import static dev.onceback.agent.tool.report.Samples.finding;
import static dev.onceback.agent.tool.report.Samples.merged;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.agent.core.report.Report;
import dev.onceback.agent.core.report.ReportReader;
import dev.onceback.agent.core.report.ReportedEvent;
import dev.onceback.agent.core.report.ReportedFinding;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageTest {
  @TempDir Path repository;

  @Test
  void showsEachEventWithItsThreadTimeAndOutcome() throws IOException {
    MergedReport merged = new MergedReport();
    merged.add(ReportReader.read(Samples.frozen()), "run.json");

    assertThat(page(merged).replaceAll("<[^>]*>", ""))
        .containsSubsequence(
            "3 findings with 120,005 occurrences in 1 report",
            "Limit reached. The log shows 100 findings.",
            "Store#get(String, Callback)",
            "on thread main",
            "com.acme.App.load(App.java:31)",
            "First 1.5 ms after the call",
            "on thread store-io-1",
            "onSuccess(java.lang.String)",
            "com.acme.Store.reply(Store.java:58)",
            "Second 30.0 ms after the first",
            "onFailure(java.io.IOException: &lt;script&gt;alert(1)&lt;/script&gt;)",
            "com.acme.Store.expire(Store.java:74)",
            "acme-cache-2.3.jar",
            "1 completed after the timeout");
  }

  @Test
  void noFieldCanAddMarkup() throws IOException {
    String hostile = "\"><script>alert(1)</script>{}&lt;";

    String page = pageFilledWith(hostile);

    assertThat(markup(page)).isEqualTo(markup(pageFilledWith("harmless")));
    assertThat(page).contains("&quot;&gt;&lt;script&gt;alert(1)&lt;/script&gt;{}&amp;lt;");
  }

  @Test
  void thePolicyAllowsOnlyThePagesOwnStyleAndScript() throws Exception {
    String page = page(merged(finding("called-twice", "A#m()", "here", 1)));

    assertThat(page)
        .contains(
            "default-src 'none'; style-src '%s'; script-src '%s';"
                .formatted(hash(page, "style"), hash(page, "script")))
        .doesNotContain("unsafe-", "http:", "https:", " src=", " href=", " style=");
  }

  @Test
  void aNoisyKindIsCutShortAndHidesNoOther() throws IOException {
    Stream<ReportedFinding> noise =
        IntStream.range(0, Page.MOST_PER_KIND + 5)
            .mapToObj(i -> finding("called-twice", "A#m" + i + "()", "here", 9));
    Stream<ReportedFinding> rare = Stream.of(finding("unguarded", "Rare#m()", "here", 1));

    assertThat(page(merged(Stream.concat(noise, rare).toArray(ReportedFinding[]::new))))
        .contains("leaves out 5.", "Rare#m()");
  }

  @Test
  void aCleanRunSaysSo() throws IOException {
    MergedReport merged = new MergedReport();
    merged.add(new Report(List.of(), List.of()), "run.json");

    assertThat(page(merged)).contains("No findings in 1 report").doesNotContain("<table>");
  }

  @Test
  void aLibrarysDependencyIsNotTakenForTheUsersCode() throws IOException {
    String loop = "org.loop.Worker.poll(Worker.java:1)";
    String thread = "java.lang.Thread.run(Thread.java:1)";

    assertThat(ownPackages("com.acme.Main", loop, thread)).containsExactly("com.acme.");
    assertThat(ownPackages("", loop, "org.loop.Worker.run(Worker.java:2)"))
        .containsExactly("com.acme.");
    Files.writeString(repository.resolve("App.java"), "package com.acme;");
    assertThat(ownPackages("", loop, thread)).containsExactly("com.acme.");
  }

  /** Of a library's method that both the application and the given stack have called. */
  private List<String> ownPackages(String mainClass, String... stack) throws IOException {
    ReportedEvent none = ReportedEvent.NONE;
    List<ReportedFinding> findings =
        Stream.of(List.of("com.acme.App.load(App.java:1)"), List.of(stack))
            .map(frames -> new ReportedEvent("", null, "", frames))
            .map(call ->
                new ReportedFinding(
                    "called-twice",
                    "io.web.Sender#send()",
                    "web.jar",
                    "",
                    1,
                    0,
                    0,
                    call,
                    none,
                    none,
                    List.of()))
            .toList();
    MergedReport merged = new MergedReport();
    merged.add(new Report(findings, List.of(), null, List.of(), null, mainClass, false), "r.json");
    return Pattern.compile("frame own\">([^<]*)")
        .matcher(page(merged))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  private String pageFilledWith(String text) throws IOException {
    List<String> lines = List.of(text);
    ReportedEvent event = new ReportedEvent(text, 1L, text, lines);
    ReportedFinding finding =
        new ReportedFinding(text, text, text, text, 1, 1, 1, event, event, event, lines);
    MergedReport merged = new MergedReport();
    merged.add(new Report(List.of(finding), lines), text);
    return page(merged);
  }

  /** The characters that give a page its structure. */
  private static String markup(String page) {
    return page.replaceAll("[^<>\"]", "");
  }

  private static String hash(String page, String tag) throws Exception {
    int start = page.indexOf("<" + tag + ">") + tag.length() + 2;
    byte[] content = page.substring(start, page.indexOf("</" + tag + ">")).getBytes(UTF_8);
    byte[] digest = MessageDigest.getInstance("SHA-256").digest(content);
    return "sha256-" + Base64.getEncoder().encodeToString(digest);
  }

  private String page(MergedReport merged) throws IOException {
    ByteArrayOutputStream html = new ByteArrayOutputStream();
    merged.writeHtml(html, new SourceFiles(repository));
    return html.toString(UTF_8);
  }
}
