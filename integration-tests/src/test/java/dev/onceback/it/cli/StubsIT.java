package dev.onceback.it.cli;

import static dev.onceback.it.cli.Jars.DEPENDENCY;
import static dev.onceback.it.cli.Jars.LIBRARY;
import static dev.onceback.it.cli.Jars.MANIFEST;
import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jdk;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Libraries;
import dev.onceback.it.harness.OnEveryJdk;
import dev.onceback.it.harness.Run;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.module.ModuleFinder;
import java.lang.reflect.Parameter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import net.bytebuddy.jar.asm.AnnotationVisitor;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassWriter;
import org.junit.jupiter.api.Test;

class StubsIT {
  private static final Path CLIENT =
      Build.ROOT.resolve("integration-tests/src/test/programs/cli/client/app/Client.java");
  private static final String STORE = "acme/Store.class";
  private static final String MEMORY_STORE = "acme/impl/MemoryStore.class";

  private final Path output = Jars.fresh("stubs.jar");

  @OnEveryJdk
  void javacIsSilentEvenWithEveryWarningOn(Jdk jdk) {
    stubs(LIBRARY);

    Run javac =
        new Jvm()
            .on(jdk)
            .run(
                "com.sun.tools.javac.Main",
                "-Xlint:all",
                "-Werror",
                "-cp",
                output.toString(),
                "-d",
                ".",
                CLIENT.toString());

    assertThat(javac.succeeded().out()).isEmpty();
    assertThat(javac.err()).isEmpty();
  }

  @Test
  void aPlaceholderNamesTheFlagWithWhichTheAgentReplacesIt() {
    Command command = stubs(LIBRARY, "--include", "acme.Store+", "--include", "acme.Remote");
    Path client = compileClient();
    String options = "include=acme.Store+:acme.Remote";

    Run without = new Jvm().classPath(client, output).run("app.Client");
    Run with = new Jvm().classPath(client, output).agent(options).run("app.Client");

    assertThat(command.out()).contains("with 4 overloads.", "onceback-agent.jar=" + options);
    assertThat(without.err())
        .contains("UnsupportedOperationException: acme.Store#get is an Onceback placeholder.")
        .contains("-javaagent:onceback-agent.jar=" + options);
    assertThat(with.succeeded().out()).containsExactly("10", "4");
  }

  @Test
  void placeholdersHaveTheOriginalParameterNames() throws Exception {
    stubs(LIBRARY);

    try (URLClassLoader loader = new URLClassLoader(new URL[] {output.toUri().toURL()}, null)) {
      assertThat(
              loader
                  .loadClass("acme.impl.MemoryStore")
                  .getMethod("count", String.class, long.class)
                  .getParameters())
          .extracting(Parameter::getName)
          .containsExactly("prefix", "limit");
    }
  }

  @Test
  void withoutAChoiceItTakesEveryClassAndSaysSo() {
    Command command = stubs(LIBRARY);

    assertThat(command.out())
        .contains("every class was considered", "-javaagent:onceback-agent.jar=include=*");
    assertThat(command.err()).isEmpty();
  }

  @Test
  void everyOtherFileIsCopiedAndAModuleStaysAModule() throws IOException {
    Map<String, byte[]> files = Jars.read(modular());
    files.put("acme/messages.properties", Jars.bytes("a=b"));
    files.put("acme/Damaged.class", Jars.bytes("not a class"));

    Command command = stubs(Jars.write("acme.jar", files));

    Map<String, byte[]> copy = Jars.read(output);
    assertThat(
            files.keySet().stream().filter(path -> !Arrays.equals(files.get(path), copy.get(path))))
        .containsExactlyInAnyOrder(STORE, MEMORY_STORE, "acme/Remote.class");
    assertThat(ModuleFinder.of(output).find("com.acme")).isPresent();
    assertThat(command.err()).contains("acme.Damaged is left as it is");
  }

  @Test
  void theBytesDependOnNeitherOrderNorTimeZoneNorJdk() throws IOException {
    stubs(LIBRARY);
    Path reordered = Jars.write("other.jar", new TreeMap<>(Jars.read(LIBRARY)).descendingMap());
    Path second = Jars.fresh("second.jar");

    new Jvm()
        .on(Jdk.oldest().orElse(Jdk.CURRENT))
        .flags("-Duser.timezone=Pacific/Kiritimati", "-Duser.language=tr", "-jar")
        .run(
            Build.AGENT.toString(),
            "stubs",
            reordered.toString(),
            "-cp",
            DEPENDENCY.toString(),
            "-o",
            second.toString())
        .succeeded();

    assertThat(second).hasSameBinaryContentAs(output);
  }

  @Test
  void aStubOfAStubHasOnlyWhatItsOwnRulesAdd() throws IOException {
    Path first = Jars.fresh("first.jar");
    stubs(LIBRARY);
    Files.copy(output, first);

    stubs(first);
    assertThat(output).hasSameBinaryContentAs(first);

    stubs(first, "--include", "acme.Store", "--suffix", "Async");
    assertThat(overloadsOf("acme.Store")).containsExactly("getAsync");
    assertThat(overloadsOf("acme.impl.MemoryStore")).isEmpty();
  }

  @Test
  void aStubOfAKotlinStubDeclaresOnlyWhatItsOwnRulesAdd() throws IOException {
    Path okhttp = Libraries.jar("com.squareup.okhttp3:okhttp:4.12.0");
    Path first = Jars.fresh("first.jar");
    stubs(okhttp, "--preset", "okhttp");
    Files.copy(output, first);
    assertThat(kotlinMetadataOfCall(first)).contains("CompletableFuture");

    stubs(first, "--preset", "okhttp");
    assertThat(output).hasSameBinaryContentAs(first);

    stubs(first, "--include", "okhttp3.Cache");
    assertThat(kotlinMetadataOfCall(output)).isEqualTo(kotlinMetadataOfCall(okhttp));
  }

  private static String kotlinMetadataOfCall(Path jar) {
    return tool("javap", "-v", "-cp", jar, "okhttp3.Call")
        .replaceFirst("(?s).*?(kotlin\\.Metadata\\(.*?d2=\\V*).*", "$1");
  }

  @Test
  void damagedKotlinMetadataCostsOnlyKotlinTheOverloads() throws IOException {
    Map<String, byte[]> files = Jars.read(LIBRARY);
    ClassWriter writer = new ClassWriter(0);
    new ClassReader(files.get(STORE)).accept(writer, 0);
    AnnotationVisitor metadata = writer.visitAnnotation("Lkotlin/Metadata;", true);
    AnnotationVisitor data = metadata.visitArray("d1");
    data.visit(null, "\0cut short");
    data.visitEnd();
    metadata.visitEnd();
    files.put(STORE, writer.toByteArray());

    assertThat(stubs(Jars.write("damaged.jar", files)).err())
        .contains("The Kotlin metadata of acme.Store cannot be read");
    assertThat(overloadsOf("acme.Store")).containsExactly("get");
  }

  @Test
  void kotlinModulesOfOneNameAreAllKept() throws IOException {
    String module = "META-INF/main.kotlin_module";

    stubs(
        Jars.write("first.jar", Map.of(module, Jars.bytes("first"))),
        Jars.write("second.jar", Map.of(module, Jars.bytes("second"))),
        LIBRARY);

    assertThat(Jars.text(output, module)).isEqualTo("first");
    assertThat(Jars.text(output, "META-INF/main.1.kotlin_module")).isEqualTo("second");
  }

  @Test
  void theBytesDoNotDependOnWhereTheConfigFileIs() throws IOException {
    Path first = Jars.fresh("first.jar");
    Path config = Files.writeString(Jars.fresh("rules.properties"), "include=acme.*");
    assertThat(stubs(LIBRARY, "--config", config).out()).contains("config=" + config);
    Files.copy(output, first);

    stubs(LIBRARY, "--config", Files.copy(config, Jars.fresh("rules.properties")));

    assertThat(output).hasSameBinaryContentAs(first);
    assertThat(Jars.text(output, STORE)).contains("onceback-agent.jar=config=rules.properties");
  }

  @Test
  void aSignedJarLosesItsSignatureSoThatItsClassesStillLoad() throws Exception {
    Path signed = Files.copy(LIBRARY, Jars.fresh("signed.jar"));
    String keys = "-J-XX:TieredStopAtLevel=1 -keystore keys.p12 -storepass changeit";
    run(signed.getParent(), "keytool", keys + " -genkeypair -alias test -keyalg EC -dname CN=test");
    run(signed.getParent(), "jarsigner", keys + " signed.jar test");
    assertThat(Jars.text(signed, MANIFEST)).contains("-Digest");

    stubs(signed);

    assertThat(Jars.read(output).keySet())
        .filteredOn(path -> path.startsWith("META-INF/"))
        .containsExactly(MANIFEST);
    assertThat(Jars.text(output, MANIFEST)).doesNotContain("-Digest");
    assertThat(
            new Jvm()
                .classPath(compileClient(), output)
                .agent("include=acme.*")
                .run("app.Client")
                .out())
        .containsExactly("10", "4");
  }

  @Test
  void eachReleaseOfAClassGetsItsPlaceholders() throws IOException {
    assertThat(stubs(Jars.multiRelease()).out()).contains("with 4 overloads.");

    assertThat(Jars.text(output, MANIFEST)).contains("Multi-Release: true");
    for (String path :
        List.of(
            MEMORY_STORE,
            "META-INF/versions/11/" + MEMORY_STORE,
            "META-INF/versions/17/acme/Remote.class")) {
      assertThat(Jars.text(output, path)).contains("is an Onceback placeholder");
    }
  }

  @Test
  void aSpringBootJarIsFlattenedForTheCompiler() throws IOException {
    Command command = Command.run("stubs", Jars.springBoot(), "-o", output).succeeded();

    assertThat(command.err()).isEmpty();
    assertThat(Jars.read(output)).containsKeys(STORE, "wire/Reply.class");
    assertThat(Jars.text(output, MANIFEST)).contains("Main-Class: acme.App");
    assertThat(compileClient().resolve("app/Client.class")).exists();
  }

  @Test
  void aClassFolderIsAsGoodAsAJar() {
    stubs(Jars.COMPILED.classes());

    assertThat(overloadsOf("acme.Store")).containsExactly("get");
  }

  @Test
  void theFirstInputWinsAClashAndServiceListsAreJoined() throws IOException {
    String service = "META-INF/services/acme.Store";
    Map<String, byte[]> first = Jars.read(modular());
    first.putAll(Map.of(service, Jars.bytes("one.Store"), "README", Jars.bytes("first")));
    Map<String, byte[]> second = Jars.read(Jars.multiRelease());
    second.putAll(Map.of(service, Jars.bytes("two.Store"), "README", Jars.bytes("second")));

    Command command = stubs(Jars.write("first.jar", first), Jars.write("second.jar", second));

    assertThat(Jars.text(output, "README")).isEqualTo("first");
    assertThat(Jars.text(output, service).lines()).containsExactly("one.Store", "two.Store");
    assertThat(Jars.read(output).keySet())
        .noneMatch(path -> path.contains("versions/") || path.contains("module-info"));
    assertThat(command.err())
        .contains(
            "module-info is left out", "acme.Callback and 3 more classes are in several inputs");
  }

  @Test
  void missingDependenciesAreNamedWithWhatTheyMayChange() {
    Command command = Command.run("stubs", LIBRARY, "-cp", "no-such.jar", "-o", output).succeeded();

    assertThat(command.out()).contains("with 3 overloads.");
    assertThat(command.err().lines())
        .containsExactly(
            "onceback: Cannot read no-such.jar: no such file or folder. It is left off the class path.",
            "onceback: Missing types may hide callback methods: wire.Reply. Add their jars with --classpath.",
            "onceback: Missing supertypes may change the names of overloads: wire.Endpoint. Add their jars with --classpath.");
  }

  @Test
  void aClassPathMayEndInAStar() {
    Command command =
        Command.run("stubs", LIBRARY, "-cp", DEPENDENCY.getParent() + "/*", "-o", output);

    assertThat(command.succeeded().out()).contains("with 4 overloads.");
  }

  @Test
  void noOverloadGetsAMessageThatSaysWhatToChange() throws IOException {
    assertThat(stubs(LIBRARY, "--include", "acne.*").err())
        .contains("No method gains an overload. No class is chosen.", "acme.*, acme.impl.*");
    assertThat(stubs(LIBRARY, "--include", "acme.Callback").err())
        .contains("--success and --failure");
    assertThat(stubs(LIBRARY, "--include", "acme.Store", "--exclude", "acme.Store#get").err())
        .contains("was passed over: it is excluded");
    assertThat(stubs(LIBRARY, "--overloads", "off").err()).contains("gains none: overloads=off");
    assertThat(stubs(LIBRARY.getParent()).err()).contains("hold no class file");
    assertThat(stubs(Jars.COMPILED.classes().resolve("acme")).err())
        .contains("Name the folder where the packages begin");
  }

  @Test
  void skipUnchangedWritesOnlyAJarThatGainsSomething() {
    assertThat(stubs(DEPENDENCY, "--skip-unchanged")).isEqualTo(new Command(0, "", ""));
    assertThat(output.getParent()).isEmptyDirectory();

    stubs(LIBRARY, "--skip-unchanged");
    assertThat(output).exists();
  }

  @Test
  void theOutputNeverReplacesAnInput() throws IOException {
    Files.copy(LIBRARY, output);
    Path link = Files.createSymbolicLink(Jars.fresh("link.jar"), output);

    assertThat(Command.run("stubs", output, "-o", output).refusal()).contains("it is the input");
    assertThat(Command.run("stubs", output, "-o", link).refusal()).contains("it is the input");
    assertThat(Command.run("stubs", output.getParent(), "-o", output).refusal())
        .contains("it is inside the input");
    assertThat(output).hasSameBinaryContentAs(LIBRARY);
  }

  @Test
  void aBadFlagGetsTheAgentsOwnMessage() {
    assertThat(Command.run("stubs", LIBRARY, "--preset", "okhtp", "-o", output).refusal())
        .endsWith("Did you mean 'okhttp'?");
  }

  private Command stubs(Object... arguments) {
    List<Object> all = new ArrayList<>(List.of("stubs", "-o", output, "-cp", DEPENDENCY));
    all.addAll(List.of(arguments));
    return Command.run(all.toArray()).succeeded();
  }

  private Path compileClient() {
    Path classes = Build.scratch("client");
    tool("javac", "-proc:none", "-cp", output, "-d", classes, CLIENT);
    return classes;
  }

  private List<String> overloadsOf(String type) {
    return tool("javap", "-cp", output, type)
        .lines()
        .filter(line -> line.contains("CompletableFuture"))
        .map(line -> line.replaceAll(".* (\\w+)\\(.*", "$1"))
        .toList();
  }

  private static Path modular() throws IOException {
    Path source = Files.writeString(Jars.fresh("module-info.java"), "module com.acme {}");
    tool("javac", "-proc:none", source);
    Map<String, byte[]> files = Jars.read(LIBRARY);
    files.put("module-info.class", Files.readAllBytes(source.resolveSibling("module-info.class")));
    return Jars.write("modular.jar", files);
  }

  private static String tool(String name, Object... arguments) {
    StringWriter said = new StringWriter();
    String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
    int status =
        ToolProvider.findFirst(name)
            .orElseThrow()
            .run(new PrintWriter(said), new PrintWriter(said), words);
    assertThat(status).as("%s", said).isZero();
    return said.toString();
  }

  private static void run(Path folder, String tool, String arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(Jdk.CURRENT.tool(tool).toString()));
    command.addAll(List.of(arguments.split(" ", -1)));
    Path log = folder.resolve(tool + ".log");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    assertThat(process.waitFor()).as("the status of %s; see %s", tool, log).isZero();
  }
}
