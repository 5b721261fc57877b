package dev.onceback.it.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jdk;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Libraries;
import dev.onceback.it.harness.OnEveryJdk;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each embedded jar is copied to an empty folder, and run there with {@code java -jar}. */
class EmbedIT {
  private static final String OPTIONS = "include=acme.*,report=report.json";
  private static final String BOOT = "3.5.16";
  private static final String SCRIPT = "#!/bin/sh\nexec java -jar \"$0\" \"$@\"\n";
  private static final String LAYERS = "BOOT-INF/layers.idx";
  private static final String CLASS_PATH = "BOOT-INF/classpath.idx";
  private static final String MAIN = "BOOT-INF/classes/shop/Shop.class";
  private static final List<String> GUARDED = List.of("value of key", "heard first");
  private static final List<String> UNGUARDED =
      List.of("value of key", "heard first", "heard second");

  private static final Path LIBRARY = Program.compile("ship/library").toJar("acme.jar");
  private static final Path STUBS = Jars.fresh("stubs.jar");
  private static Path classes;
  private static Path shaded;
  private static Path embedded;
  private static Path boot;
  private static Path embeddedBoot;

  @BeforeAll
  static void build() throws IOException {
    Command.run("stubs", LIBRARY, "-o", STUBS).succeeded();
    classes = Program.compile("ship/plain", List.of(STUBS, Build.RUNTIME)).toJar("classes.jar");
    shaded = Jars.write("app.jar", shadedFiles(""));
    embedded = embed(shaded, OPTIONS);
    boot = springBoot();
    embeddedBoot = embed(boot, OPTIONS);
  }

  private static Map<String, byte[]> plainFiles(String headers) {
    Map<String, byte[]> files = Jars.read(classes);
    files.put(Jars.MANIFEST, Jars.bytes("Manifest-Version: 1.0\nMain-Class: app.Main\n" + headers));
    return files;
  }

  private static Map<String, byte[]> shadedFiles(String headers) {
    Map<String, byte[]> files = plainFiles(headers);
    files.putAll(Jars.read(LIBRARY));
    return files;
  }

  /** As Spring Boot's plugin lays it out, with a launch script, layers and a signed library. */
  private static Path springBoot() throws IOException {
    List<Path> libraries = new ArrayList<>(List.of(STUBS));
    libraries.addAll(Libraries.of("org.springframework.boot:spring-boot:" + BOOT));
    Path shop = Program.compile("ship/boot", libraries).toJar("shop.jar");
    libraries.set(0, LIBRARY);
    libraries.add(Build.RUNTIME);
    libraries.add(Libraries.jar("org.springframework.boot:spring-boot-jarmode-tools:" + BOOT));
    Map<String, byte[]> files = new LinkedHashMap<>();
    files.putAll(Jars.read(Libraries.jar("org.springframework.boot:spring-boot-loader:" + BOOT)));
    files.put(
        Jars.MANIFEST,
        Jars.bytes(
            """
            Manifest-Version: 1.0
            Main-Class: org.springframework.boot.loader.launch.JarLauncher
            Start-Class: shop.Shop
            Spring-Boot-Classes: BOOT-INF/classes/
            Spring-Boot-Lib: BOOT-INF/lib/
            Spring-Boot-Classpath-Index: BOOT-INF/classpath.idx
            Spring-Boot-Layers-Index: BOOT-INF/layers.idx
            """));
    files.put("META-INF/BOOT.SF", new byte[0]);
    files.put("BOOT-INF/classes/", new byte[0]);
    Jars.read(shop).forEach((path, content) -> files.put("BOOT-INF/classes/" + path, content));
    StringBuilder index = new StringBuilder();
    for (Path library : libraries) {
      index.append("- \"BOOT-INF/lib/").append(library.getFileName()).append("\"\n");
      files.put("BOOT-INF/lib/" + library.getFileName(), Files.readAllBytes(library));
    }
    files.put(CLASS_PATH, Jars.bytes(index.toString()));
    files.put(
        LAYERS,
        Jars.bytes(
            """
            - "spring-boot-loader":
              - "org/"
            - "application":
              - "BOOT-INF/"
              - "META-INF/"
            """));
    Path jar = Jars.fresh("shop.jar");
    try (OutputStream out = Files.newOutputStream(jar);
        ZipOutputStream zip = new ZipOutputStream(out)) {
      out.write(Jars.bytes(SCRIPT));
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        if (file.getKey().endsWith(".jar")) {
          CRC32 checksum = new CRC32();
          checksum.update(file.getValue());
          entry.setMethod(ZipEntry.STORED);
          entry.setSize(file.getValue().length);
          entry.setCrc(checksum.getValue());
          entry.setComment("nested");
        }
        zip.putNextEntry(entry);
        zip.write(file.getValue());
      }
    }
    assertThat(jar.toFile().setExecutable(true)).isTrue();
    return jar;
  }

  private static Path embed(Path jar, String options) {
    Path output = Jars.fresh("embedded.jar");
    assertThat(Command.run("embed", jar, options, "-o", output).succeeded().err()).isEmpty();
    return output;
  }

  private static Run run(Jvm jvm, Path jar, String... arguments) throws IOException {
    Files.copy(jar, jvm.folder().resolve("my app.jar"));
    return jvm.flags("-jar").run("my app.jar", arguments).succeeded();
  }

  /** The first callback alone is heard, the second is reported, and nothing else is said. */
  private static void assertGuarded(Run run) {
    assertThat(run.out()).containsExactlyInAnyOrderElementsOf(GUARDED);
    assertThat(run.tally()).contains("called-twice refresh 1");
    assertThat(run.err().lines())
        .anyMatch(line -> line.startsWith("[onceback] called-twice: acme.Store#refresh"))
        .allMatch(line -> line.matches("\\[onceback] (called-|\\s).*"));
  }

  private static String refusal(Path jar, String options) {
    Path output = Jars.fresh("out.jar");
    String refusal = Command.run("embed", jar, options, "-o", output).refusal();
    assertThat(output.getParent()).isEmptyDirectory();
    return refusal;
  }

  @OnEveryJdk
  void aSpringBootApplicationGivesItsValueAndTheFinding(Jdk jdk) throws IOException {
    assertGuarded(run(new Jvm().on(jdk), embeddedBoot));
  }

  @OnEveryJdk
  void withGuardsOffItGivesItsValueAndTheCallbackRunsTwice(Jdk jdk) throws IOException {
    Run run = run(new Jvm().on(jdk).environment("ONCEBACK_GUARDS", "off"), embeddedBoot);

    assertThat(run.out()).isEqualTo(UNGUARDED);
    assertThat(run.err()).isEmpty();
  }

  @Test
  void aSpringBootJarKeepsItsScriptAndEachOfItsEntries() throws IOException {
    assertThat(embeddedBoot).isExecutable().binaryContent().startsWith(Jars.bytes(SCRIPT + "PK"));
    try (ZipFile before = new ZipFile(boot.toFile());
        ZipFile after = new ZipFile(embeddedBoot.toFile())) {
      assertThat(describe(after)).startsWith(describe(before));
    }
  }

  private static String[] describe(ZipFile jar) {
    return jar.stream()
        .filter(
            entry -> !List.of(Jars.MANIFEST, LAYERS, CLASS_PATH, MAIN).contains(entry.getName()))
        .map(entry ->
            "%s %d %d %s %s"
                .formatted(
                    entry,
                    entry.getMethod(),
                    entry.getCrc(),
                    entry.getTimeLocal(),
                    entry.getComment()))
        .toArray(String[]::new);
  }

  /** Returns the folder that Spring Boot's tool has filled. */
  private static Path extract(String... flags) throws IOException {
    Path plain = Jars.fresh("no-script.jar");
    byte[] withScript = Files.readAllBytes(embeddedBoot);
    try (OutputStream out = Files.newOutputStream(plain)) {
      out.write(withScript, SCRIPT.length(), withScript.length - SCRIPT.length());
    }
    List<String> command = new ArrayList<>(List.of("extract", "--destination", "out"));
    command.addAll(List.of(flags));
    return run(new Jvm().flags("-Djarmode=tools"), plain, command.toArray(String[]::new))
        .folder()
        .resolve("out");
  }

  @Test
  void springBootStillExtractsItsLayers() throws IOException {
    Path loader = extract("--layers", "--launcher").resolve("spring-boot-loader");

    assertThat(loader.resolve("dev/onceback/agent/Agent.class")).exists();
    assertThat(loader.resolve("BOOT-INF/lib/onceback-embedded.jar")).exists();
  }

  @Test
  void whatSpringBootExtractsIsGuarded() throws IOException {
    Path jar = extract("--application-filename", "app.jar").resolve("app.jar");

    assertGuarded(new Jvm().flags("-jar").run(jar.toString()).succeeded());
  }

  @ParameterizedTest
  @CsvSource({
    "--limit-modules java.base -jar JAR, lacks the module java.instrument",
    "-cp JAR app.Hello, starts only with java -jar"
  })
  void aStartWithoutTheAgentSaysWhy(String command, String cause) throws IOException {
    String jar = embed(hello(), OPTIONS).toString();
    List<String> words =
        Stream.of(command.split(" ", -1)).map(word -> word.replace("JAR", jar)).toList();

    Run run =
        new Jvm()
            .flags(words.subList(0, words.size() - 1).toArray(String[]::new))
            .run(words.get(words.size() - 1));

    assertThat(run.succeeded().out()).containsExactly("Hello");
    assertThat(run.err()).hasLineCount(1).contains("runs unguarded", cause);
  }

  @Test
  void aFlagWithoutOptionsGuardsAJarOnTheClassPath() {
    assertGuarded(
        new Jvm()
            .flags("-javaagent:" + Build.AGENT)
            .classPath(embedded)
            .run("app.Main")
            .succeeded());
  }

  @Test
  void aJarThatHasLostTheAgentsClassesStillRuns() throws IOException {
    Map<String, byte[]> files = Jars.read(embed(hello(), OPTIONS));
    files.keySet().removeIf(path -> path.startsWith("dev/onceback/"));

    Run run = new Jvm().classPath(Jars.write("app.jar", files)).run("app.Hello").succeeded();

    assertThat(run.out()).containsExactly("Hello");
    assertThat(run.err()).contains("runs unguarded", "cannot be found");
  }

  @Test
  void aScriptThatUsesTheClassPathGetsAWarning() throws IOException {
    Path jar =
        Files.writeString(Jars.fresh("app.jar"), "#!/bin/sh\nexec java -cp \"$0\" app.Main\n");
    Files.write(jar, Files.readAllBytes(shaded), StandardOpenOption.APPEND);

    assertThat(Command.run("embed", jar, OPTIONS, "-o", Jars.fresh("out.jar")).succeeded().err())
        .contains("The launch script starts Java with a class path");
  }

  @Test
  void aCommentInAnyEncodingIsKept() throws IOException {
    byte[] ending = {4, 0, 'c', 'a', 'f', (byte) 0xe9};
    byte[] bytes = Files.readAllBytes(shaded);
    Path jar = Files.write(Jars.fresh("app.jar"), Arrays.copyOf(bytes, bytes.length - 2));
    Files.write(jar, ending, StandardOpenOption.APPEND);

    Path output = embed(jar, OPTIONS);

    assertThat(output).binaryContent().endsWith(ending);
    assertGuarded(run(new Jvm(), output));
    Command.run("scan", jar).succeeded();
    Command.run("stubs", jar, "-o", Jars.fresh("stubs.jar")).succeeded();
  }

  private static Path hello() throws IOException {
    Map<String, byte[]> files = Jars.read(Program.compile("ship/hello").toJar("hello.jar"));
    files.put(Jars.MANIFEST, Jars.bytes("Manifest-Version: 1.0\nMain-Class: app.Hello\n"));
    return Jars.write("app.jar", files);
  }

  @OnEveryJdk
  void aShadedJarStartsTheAgentWithoutAWarning(Jdk jdk) throws IOException {
    assertGuarded(run(new Jvm().on(jdk), embedded));
  }

  @Test
  void aPlainJarKeepsItsClassPath() throws IOException {
    Jvm jvm = new Jvm();
    Files.copy(LIBRARY, jvm.folder().resolve("acme.jar"));
    Path plain = Jars.write("app.jar", plainFiles("Class-Path: acme.jar\n"));

    assertGuarded(run(jvm, embed(plain, "library=acme.*,report=report.json")));
  }

  @Test
  void aMultiReleaseJarKeepsItsReleases() throws IOException {
    Map<String, byte[]> files = shadedFiles("Multi-Release: true\n");
    files.put("META-INF/versions/17/acme/Store.class", files.remove("acme/Store.class"));

    assertGuarded(run(new Jvm(), embed(Jars.write("app.jar", files), OPTIONS)));
  }

  @Test
  void theApplicationKeepsItsByteBuddyAndItsLicenceButSharesTheAgentsRuntime() throws IOException {
    Map<String, byte[]> files = shadedFiles("");
    files.put("net/bytebuddy/ByteBuddy.class", Jars.bytes("its own"));
    files.put("META-INF/LICENSE", Jars.bytes("its own"));
    files.put("dev/onceback/Callbacks.class", Jars.bytes("of another release"));
    files.put("dev/onceback/internal/Gone.class", Jars.bytes("of another release"));
    Path jar = embed(Jars.write("app.jar", files), OPTIONS);

    assertThat(run(new Jvm(), jar, "uses the runtime").out())
        .containsAll(GUARDED)
        .contains("dev.onceback.Callbacks");
    assertThat(Jars.text(jar, "net/bytebuddy/ByteBuddy.class")).isEqualTo("its own");
    assertThat(Jars.text(jar, "META-INF/LICENSE")).isEqualTo("its own");
    assertThat(Jars.read(jar).keySet())
        .contains("META-INF/onceback/NOTICE")
        .doesNotContain("dev/onceback/internal/Gone.class");
  }

  @Test
  void theConfigFileTravelsInTheJarAndRanksBelowTheOptions() throws IOException {
    Path config = Jars.fresh("onceback.properties");
    Files.writeString(
        config,
        "rule.store.include = acme.*\nrule.store.mode = report\nreport = report.json\n",
        StandardCharsets.UTF_16);
    Path jar = embed(shaded, "mode=enforce,config=" + config);
    Files.delete(config);

    assertGuarded(run(new Jvm(), jar));
    assertThat(Jars.text(jar, "META-INF/onceback/options.properties")).isEqualTo("mode=enforce\n");
  }

  @Test
  void theEnvironmentOverridesTheJarsOptions() throws IOException {
    Path jar = embed(shaded, OPTIONS + ",mode=enforce");

    Run run = run(new Jvm().environment("ONCEBACK_MODE", "report"), jar);

    assertThat(run.out()).isEqualTo(UNGUARDED);
    assertThat(run.tally()).contains("called-twice refresh 1");
  }

  @Test
  void aFlagWithTheSameRulesGuardsNothingTwice() throws IOException {
    assertGuarded(run(new Jvm().agent("include=acme.*"), embedded));
  }

  @Test
  void aFlagWithOtherRulesLeavesTheJarsInForce() throws IOException {
    assertGuarded(run(new Jvm().agent("preset=okhttp"), embedded));
  }

  @Test
  void aFlagThatChoosesNothingAdjustsTheJarsOptions() throws IOException {
    Run run = run(new Jvm().agent("mode=report"), embedded);

    assertThat(run.out()).isEqualTo(UNGUARDED);
    assertThat(run.err()).doesNotContain("No class is chosen");
  }

  @Test
  void theOutputIsTheSameInAnyTimeZoneAndTheInputIsUnchanged() throws IOException {
    byte[] input = Files.readAllBytes(boot);
    Path output = Jars.fresh("elsewhere.jar");

    new Jvm()
        .flags("-Duser.timezone=Asia/Kathmandu", "-jar")
        .run(Build.AGENT.toString(), "embed", boot.toString(), OPTIONS, "-o", output.toString())
        .succeeded();

    assertThat(Files.mismatch(output, embeddedBoot)).isEqualTo(-1);
    assertThat(boot).hasBinaryContent(input);
  }

  @Test
  void embeddingAgainLeavesNoTraceOfTheFirstTime() throws IOException {
    Path config = Files.writeString(Jars.fresh("old.properties"), "preset=kafka");

    Path twice = embed(embed(boot, "mode=strict,config=" + config), OPTIONS);

    assertThat(Files.mismatch(twice, embeddedBoot)).isEqualTo(-1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          META-INF/MANIFEST.MF | Manifest-Version: 1.0                       | has no Main-Class
          META-INF/MANIFEST.MF | Main-Class: a.B;Launcher-Agent-Class: a.Spy | launcher agent a.Spy
          META-INF/MANIFEST.MF | not a manifest                              | MANIFEST.MF is damaged
          META-INF/ACME.RSA    | a signature                                 | it is signed (META-INF/ACME.RSA)
          """)
  void aJarThatCannotTakeTheAgentIsRefused(String path, String lines, String reason)
      throws IOException {
    Map<String, byte[]> files = shadedFiles("");
    files.put(path, Jars.bytes(lines.replace(';', '\n') + "\n"));

    assertThat(refusal(Jars.write("app.jar", files), OPTIONS)).contains("app.jar", reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          include=a.*,mode=stict | Bad option 'mode=stict' in the command line
          mode=report            | No class is chosen
          config=none.properties | there is no file
          """)
  void aBadOptionIsRefusedNowAndNotAtDeployment(String options, String reason) {
    assertThat(refusal(shaded, options)).contains(reason);
  }

  @Test
  void whatIsNoJarIsRefused() throws IOException {
    assertThat(refusal(Jars.fresh("none.jar"), OPTIONS)).endsWith("no such file or folder.");
    assertThat(refusal(shaded.getParent(), OPTIONS)).endsWith("it is not a jar.");
    assertThat(refusal(Files.writeString(Jars.fresh("a.jar"), "text"), OPTIONS))
        .endsWith("it is not a jar.");
  }

  @Test
  void damageFoundWhileWritingLeavesNoPartialFile() throws IOException {
    byte[] bytes = Files.readAllBytes(boot);
    bytes[bytes.length / 2] ^= 1;

    assertThat(refusal(Files.write(Jars.fresh("shop.jar"), bytes), OPTIONS))
        .endsWith(" is damaged.");
  }

  @Test
  void theInputIsNeverTheOutput() {
    assertThat(Command.run("embed", shaded, OPTIONS, "-o", shaded).refusal())
        .contains("it is the input");
  }
}
