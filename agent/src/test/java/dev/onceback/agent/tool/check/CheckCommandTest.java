package dev.onceback.agent.tool.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code check} prints and writes, and what its flags do. */
class CheckCommandTest {
  private static final String STORE =
      """
      package acme;
      public class Store {
        boolean closed;
        public void get(String key, Callback callback) {
          if (key.isEmpty()) {
            callback.onFailure(new IllegalArgumentException());
          }
          callback.onSuccess(key);
        }
        public void close(Backend backend, Callback callback) {
          if (closed) {
            return;
          }
          backend.fetch("bye", callback);
        }
      }
      """;
  private static final String GET = "acme.Store#get(java.lang.String,acme.Callback)";
  private static final String CLOSE = "acme.Store#close(acme.Backend,acme.Callback)";

  @TempDir private Path folder;

  private Path compile(String store, String debug) throws IOException {
    Path source = Files.createDirectories(folder.resolve("src/acme")).resolve("Store.java");
    List<Path> sources = new ArrayList<>(List.of(Files.writeString(source, store)));
    sources.add(FixturesTest.FOLDER.resolve("Callback.java"));
    sources.add(FixturesTest.FOLDER.resolve("Backend.java"));
    return Checked.compile(sources, folder.resolve("classes"), debug);
  }

  private static List<String> methodsIn(Checked checked) {
    return checked.findings().stream().map(each -> each.get("method").getAsString()).toList();
  }

  @Test
  void aFindingShowsItsPathWhatToLookForAndTheGuard() throws IOException {
    Checked checked = Checked.run(compile(STORE, "-g"));

    assertThat(checked.status()).isZero();
    assertThat(checked.out())
        .isEqualToNormalizingNewlines(
            """
            called-twice: acme.Store#get(java.lang.String,acme.Callback)
                 Store.java:5  key.isEmpty() is true
              -> Store.java:6  first: completes it with onFailure
              -> Store.java:8  second: completes it with onSuccess
              Look for a missing return or else after the first completion.
              To guard it, give the agent: include=acme.Store#get,tick=off

            never-called: acme.Store#close(acme.Backend,acme.Callback)
                 Store.java:11  closed is true
              -> Store.java:12  returns without completing it
              Look for a branch or an early return that does not complete the callback.
              To guard it, give the agent: include=acme.Store#close,tick=off,timeout=30s

            2 findings. Checked 2 methods in 3 classes; none was too tangled.
            """);
  }

  @Test
  void withoutLineNumbersItNamesTheCalls() throws IOException {
    assertThat(Checked.run(compile(STORE, "-g:none")).out())
        .containsSubsequence(
            "Store.get  var1.isEmpty() is true",
            "-> Store.get  first: completes it with onFailure",
            "-> Store.get  second: completes it with onSuccess");
  }

  @Test
  void failOnSetsTheStatusAndABaselineAcceptsWhatItHolds() throws IOException {
    Path classes = compile(STORE, "-g");
    Path baseline = folder.resolve("baseline.txt");

    Checked failing = Checked.run(classes, "--fail-on", "never-called");
    Checked.run(classes, "--write-baseline", baseline, "--include", "acme.Store#get");
    Checked partly = Checked.run(classes, "--baseline", baseline, "--fail-on", "any");

    assertThat(failing.status()).isEqualTo(1);
    assertThat(failing.err()).contains("Failing on never-called.");
    assertThat(baseline)
        .content()
        .contains("called-twice " + GET + " from *")
        .doesNotContain(CLOSE);
    assertThat(partly.out())
        .contains(CLOSE, "2 findings: 1 new, 1 in the baseline.")
        .doesNotContain(GET);
    assertThat(partly.err()).contains("Failing on never-called.");
    assertThat(Checked.run(classes, "--baseline", baseline, "--fail-on", "called-twice").status())
        .isZero();
  }

  @Test
  void sarifStandsAtTheFaultWithThePathAsItsCodeFlow() throws IOException {
    Path sarif = folder.resolve("check.sarif");
    Checked.run(compile(STORE, "-g"), "--sarif", sarif, "--source-root", folder);

    JsonObject result =
        at(JsonParser.parseString(Files.readString(sarif)).getAsJsonObject(), "runs", "results");
    JsonObject place = at(result, "locations").getAsJsonObject("physicalLocation");
    assertThat(place.getAsJsonObject("artifactLocation").get("uri").getAsString())
        .isEqualTo("src/acme/Store.java");
    assertThat(place.getAsJsonObject("region").get("startLine").getAsInt()).isEqualTo(8);
    assertThat(at(result, "codeFlows", "threadFlows").toString())
        .containsSubsequence(
            "\"startLine\":5", "key.isEmpty() is true", "\"startLine\":6", "\"startLine\":8");
    assertThat(result.get("message").toString())
        .contains("can be completed twice")
        .doesNotContain("Seen");
  }

  /** Follows the first element of each of some nested arrays. */
  private static JsonObject at(JsonObject start, String... arrays) {
    JsonObject object = start;
    for (String name : arrays) {
      object = object.getAsJsonArray(name).get(0).getAsJsonObject();
    }
    return object;
  }

  @Test
  void thePageShowsEachPathAsText() throws IOException {
    Path page = folder.resolve("check.html");
    Checked.run(
        compile(STORE.replace("key.isEmpty()", "key.length() < 1"), "-g"),
        "--html",
        page,
        "--source-root",
        folder);

    assertThat(page)
        .content()
        .contains(
            "Checked 2 methods",
            "<code>Store.java:5</code> key.length() &lt; 1",
            "include=acme.Store#get")
        .doesNotContain("not traced", "Seen in");
  }

  @Test
  void theRulesChooseWhatIsReportedAndCanDescribeACallback() throws IOException {
    Path classes =
        compile(
            STORE.replace(
                "boolean closed;",
                "boolean closed; public void ping(Runnable done) { done.run(); done.run(); }"),
            "-g");

    assertThat(methodsIn(Checked.run(classes, "--json"))).containsExactly(GET, CLOSE);
    assertThat(methodsIn(Checked.run(classes, "--json", "--exclude", "acme.Store#get")))
        .containsExactly(CLOSE);
    assertThat(methodsIn(Checked.run(classes, "--json", "--include", "acme.Store#ping")))
        .containsExactly("acme.Store#ping(java.lang.Runnable)");
  }

  @Test
  void noGuardIsOfferedForALostCallbackThatCannotBeFailed() throws IOException {
    String ping =
        "boolean closed; public void ping(Runnable done) { if (!closed) { done.run(); } }";
    Path classes = compile(STORE.replace("boolean closed;", ping), "-g");

    assertThat(Checked.run(classes, "--include", "acme.Store#ping").out())
        .contains("never-called: acme.Store#ping")
        .doesNotContain("To guard it");
  }

  @Test
  void aSwitchNamesItsCaseAndLoggingIsLeftOut() throws IOException {
    String switches =
        """
        boolean closed;
          interface Log { boolean isDebugEnabled(); }
          public void put(String key, Thread.State state, Log log, Callback callback) {
            switch (key) {
              case "a" -> callback.onSuccess(key);
              default -> throw new IllegalArgumentException();
            }
            if (log.isDebugEnabled()) { closed = true; }
            callback.onSuccess(key);
          }
          public void poll(Thread.State state, Callback callback) {
            switch (state) {
              case NEW -> closed = true;
              default -> callback.onSuccess("");
            }
          }
        """;

    assertThat(Checked.run(compile(STORE.replace("boolean closed;", switches), "-g")).out())
        .contains("key.equals(\"a\") is true", "Store.java:14  switches on state, to line 15")
        .doesNotContain("hashCode", "isDebugEnabled", "var");
  }

  @Test
  void aMissingClassIsNamedAndNothingIsGuessedOfIt() throws IOException {
    Path classes = compile(STORE.replace("return;", "callback.onSuccess(null);"), "-g");
    assertThat(Checked.run(classes).out()).contains(CLOSE);
    Files.delete(classes.resolve("acme/Backend.class"));

    assertThat(Checked.run(classes).out())
        .contains(
            "Missing classes limited the check: acme.Backend. Add their jars with --classpath.")
        .doesNotContain(CLOSE);
  }

  @Test
  void aTangledMethodIsCountedAndNothingIsSaidOfIt() throws IOException {
    String tangle =
        twelveTimes("boolean fN = false; if (key.length() == N) fN = true;")
            + twelveTimes("if (fN) closed = true;");

    assertThat(
            Checked.run(
                    compile(
                        STORE.replace("if (key.isEmpty())", tangle + "if (key.isEmpty())"), "-g"))
                .out())
        .contains(
            "Checked 1 method in 3 classes; 1 more was too tangled.",
            "Too large or too tangled to check: " + GET)
        .doesNotContain("called-twice");
  }

  private static String twelveTimes(String statement) {
    return IntStream.range(0, 12)
        .mapToObj(i -> statement.replace("N", "" + i))
        .collect(Collectors.joining());
  }
}
