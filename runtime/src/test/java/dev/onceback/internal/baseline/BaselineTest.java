package dev.onceback.internal.baseline;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BaselineTest {
  private static final String TWICE = "called-twice";
  private static final String GET = "org.lib.Store#get(int)";
  private static final String JAR = "lib-1.jar";
  private static final String LOAD = "com.acme.App.load(App.java:12)";
  private static final String SAVE = "com.acme.App.save(App.java:30)";

  @TempDir Path folder;

  @Test
  void theFileIsSortedWithOneLineForEachEntry() throws IOException {
    BaselineEntry lost = BaselineEntry.of("never-called", GET, JAR, List.of());

    assertThat(text(Baseline.of(List.of(lost, from(SAVE), from(LOAD), from(LOAD), from()))).lines())
        .filteredOn(line -> !line.startsWith("#"))
        .containsExactly(
            "called-twice org.lib.Store#get(int) from com.acme.App.load",
            "called-twice org.lib.Store#get(int) from com.acme.App.save",
            "never-called org.lib.Store#get(int) from *");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lib.jar | com.acme.App.load(App.java:99)                                 | com.acme.App.load
          lib.jar | com.acme.App.lambda$load$7(App.java:1)                         | com.acme.App.load
          lib.jar | com.acme.App.lambda$load$3f2a91c$1(App.java:1)                 | com.acme.App.load
          lib.jar | com.acme.App.load$lambda$2$lambda$1(App.kt:1)                  | com.acme.App.load
          lib.jar | com.acme.App.load$lambda-2(App.kt:1)                           | com.acme.App.load
          lib.jar | com.acme.App.$anonfun$load$2(App.scala:1)                      | com.acme.App.load
          lib.jar | com.acme.App$12.run(App.java:1)                                | com.acme.App$*.run
          lib.jar | org.lib.net.Pool.send(Pool.java:1);com.acme.App.load(App.java) | com.acme.App.load
          lib.jar | retrofit2.Call.go(Call.java:1);jdk.proxy2.$Proxy9.go(Unknown Source);Main.main(Main.java:1) | Main.main
          lib.jar | com.acme.Api$$SpringCGLIB$$0.go(<generated>);com.acme.App.load(App.java:1) | com.acme.App.load
          lib.jar | io.netty.Loop.run(Loop.java:1);java.lang.Thread.run(Thread.java:1) | io.netty.*
          lib.jar | org.lib.StoreTest.gets(StoreTest.java:1);org.junit.Runner.run(Runner.java:1) | org.lib.StoreTest.gets
          lib.jar | org.lib.Cache.get(Cache.java:1);org.lib.app.Main.main(Main.java:1) | org.lib.app.Main.main
          classes | org.lib.Cache.get(Cache.java:1);com.other.Host.run(Host.java:1) | org.lib.Cache.get
          """)
  void theCallerIsTheApplicationsMethodWithoutItsNumbers(
      String source, String stack, String caller) {
    assertThat(BaselineEntry.of(TWICE, GET, source, List.of(stack.split(";", -1))).caller())
        .isEqualTo(caller);
  }

  @Test
  void anotherKindMethodOrCallerIsNew() {
    Baseline baseline = Baseline.of(List.of(from(LOAD)));

    assertThat(baseline.entriesFor(from(LOAD), JAR)).containsExactly(from(LOAD));
    assertThat(
            List.of(
                from(SAVE, LOAD),
                BaselineEntry.of("never-called", GET, JAR, List.of(LOAD)),
                BaselineEntry.of(TWICE, "org.lib.Store#get(long)", JAR, List.of(LOAD)),
                BaselineEntry.of(TWICE, "org.other.Store#get(int)", JAR, List.of(LOAD))))
        .allSatisfy(finding -> assertThat(baseline.entriesFor(finding, JAR)).isEmpty());
  }

  @Test
  void whetherACallWasTracedMakesNoDifference() {
    assertThat(Baseline.of(List.of(from(LOAD))).entriesFor(from(), JAR)).hasSize(1);
    assertThat(Baseline.of(List.of(from())).entriesFor(from(LOAD), JAR)).hasSize(1);
  }

  @Test
  void aClassIsFollowedToAnotherPackageOnlyInALibrary() {
    BaselineEntry before = new BaselineEntry(TWICE, "okhttp3.RealCall#enqueue(a.B)", "a.C.m");
    BaselineEntry after =
        new BaselineEntry(TWICE, "okhttp3.internal.connection.RealCall#enqueue(a.B)", "a.C.m");
    Baseline baseline = Baseline.of(List.of(before));

    assertThat(baseline.entriesFor(after, "okhttp-4.12.0.jar")).containsExactly(before);
    assertThat(baseline.entriesFor(after, "classes")).isEmpty();
  }

  @Test
  void anyTextStaysOnItsLineAndReadsBackTheSame() throws IOException {
    List<String> pieces =
        List.of(
            "a.B", "#", "(", ")", " ", " from ", "\"", "\\", "\\u0041", "\n", "\r", "\t", "<b>",
            "$1", "\u00e9", "\u00a0", "\uFEFF", "\u2028", "\ud83d", "*", TWICE, GET);
    Random random = new Random(1);
    List<BaselineEntry> entries = new ArrayList<>();
    for (int i = 0; i < 2000; i++) {
      entries.add(
          new BaselineEntry(
              some(pieces, random), some(pieces, random), some(pieces, random) + "x"));
    }

    String text = text(Baseline.of(entries));
    Baseline read = read(text.getBytes(US_ASCII));

    assertThat(text.lines()).hasSize((int) entries.stream().distinct().count() + 1);
    assertThat(entries).allMatch(entry -> read.entriesFor(entry, "").contains(entry));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void itReadsTheSameHoweverItWasSaved(Charset charset) throws IOException {
    Baseline baseline = Baseline.of(List.of(from(LOAD), from("com.acme.Caf\u00e9.a b(C.kt:1)")));
    String edited =
        "\n  # Gr\u00fc\u00dfe\n"
            + text(baseline).replace("\\u00e9", "\u00e9").replace("load\n", "load\t# later \n\n");

    for (String mark : charset.name().startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
      for (String end : List.of("\n", "\r\n", "\r")) {
        byte[] saved = (mark + edited.stripTrailing().replace("\n", end)).getBytes(charset);

        assertThat(text(read(saved))).isEqualTo(text(baseline));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <<<<<<< HEAD                            | is not of the form KIND METHOD from CALLER
          called-twice a.B#m(int)                 | is not of the form
          called-twice a.B#m() from a.C.m and     | is not of the form
          called-twice "a.B#m() from a.C.m        | is not of the form
          called-twise a.B#m() from a.C.m         | has 'called-twise', which is not one of called-twice
          called-twice a.B#m(in from a.C.m        | has 'a.B#m(in', which is not a method
          called-twice a.B#m() from a.C.m(C.java) | has 'a.C.m(C.java)', which is not a caller
          called-twice a.B#m() from a.C.m\\q      | has a backslash
          """)
  void aDamagedLineIsRefusedByItsNumber(String line, String cause) {
    String text = "# heading\r\n\r\n" + from(LOAD).line() + "\r\n" + line;

    assertThatIOException()
        .isThrownBy(() -> read(text.getBytes(US_ASCII)))
        .withMessageStartingWith("line 4 " + cause);
  }

  private static BaselineEntry from(String... stack) {
    return BaselineEntry.of(TWICE, GET, JAR, List.of(stack));
  }

  private static String some(List<String> pieces, Random random) {
    StringBuilder text = new StringBuilder();
    for (int left = random.nextInt(5); left > 0; left--) {
      text.append(pieces.get(random.nextInt(pieces.size())));
    }
    return text.toString();
  }

  private static String text(Baseline baseline) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    baseline.writeTo(out);
    return out.toString(US_ASCII);
  }

  private Baseline read(byte[] bytes) throws IOException {
    return Baseline.read(Files.write(folder.resolve("baseline.txt"), bytes));
  }
}
