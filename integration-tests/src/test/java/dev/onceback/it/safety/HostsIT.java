package dev.onceback.it.safety;

import static dev.onceback.it.safety.Acme.INCLUDE;
import static dev.onceback.it.safety.Acme.IN_FORCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jdk;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Libraries;
import dev.onceback.it.harness.OnEveryJdk;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.ModuleVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.junit.jupiter.api.Test;

/** Containers, module systems and class loaders. */
class HostsIT {
  private static final String BOOT = "3.5.16";
  private static final String TOMCAT = "org.apache.tomcat.embed:tomcat-embed-core:11.0.29";

  private static final Path CLIENT =
      Program.compile("hosts/client", List.of(Acme.JAR, Build.RUNTIME)).classes().resolve("client");
  private static final Path CLIENT_JAR = client().save("client.jar");
  private static final Program LOADERS = Program.compile("hosts/loaders");
  private static final Path SIGNED = sign(Acme.archive().header("Sealed", "true").save("acme.jar"));

  private static Archive client() {
    return new Archive().folder("client/", CLIENT);
  }

  @Test
  void aSpringBootFatJarIsGuardedWithEverythingIncluded() {
    Program application = Acme.with("hosts/boot", "org.springframework.boot:spring-boot:" + BOOT);
    Archive fat =
        new Archive()
            .header("Main-Class", "org.springframework.boot.loader.launch.JarLauncher")
            .header("Start-Class", "shop.Application")
            .unpack(Libraries.jar("org.springframework.boot:spring-boot-loader:" + BOOT))
            .folder("BOOT-INF/classes/", application.classes());
    application.libraries().forEach(jar -> fat.file("BOOT-INF/lib/" + jar.getFileName(), jar));

    Run run =
        new Jvm().agent("include=*:acme.Store+").flags("-jar").run(fat.save("shop.jar").toString());

    // So wide a pattern takes one of Spring's own handlers for a completion.
    assertThat(Acme.warnings(run.succeeded()))
        .allMatch(line -> line.startsWith("[onceback] never-called: org.springframework."));
    assertThat(run.out())
        .containsExactly(
            "loader: LaunchedClassLoader", "library: " + IN_FORCE, "bean: " + IN_FORCE);
  }

  @Test
  void tomcatCollectsEveryUndeployedApplication() throws IOException {
    Path application = Acme.with("hosts/webapp", TOMCAT).classes();
    Jvm jvm = Acme.with("hosts/tomcat", TOMCAT).jvm();
    Files.writeString(
        jvm.folder().resolve("rules.properties"),
        """
        rule.plain.include = acme.Store : acme.internal.* : acme.Desk#hold
        rule.brief.include = acme.Desk#holdBriefly
        rule.brief.timeout = 10ms
        rule.patient.include = acme.Desk#holdPatiently
        rule.patient.timeout = 60m
        """);
    Path sharingLibrary = webapp(application);
    Path owningLibrary = webapp(application);
    Files.copy(Acme.JAR, owningLibrary.resolve("WEB-INF/lib/acme.jar"));

    Run run =
        jvm.agent("config=rules.properties,trace=all")
            .flags("-XX:SoftRefLRUPolicyMSPerMB=0")
            .run("host.Redeployments", sharingLibrary.toString(), owningLibrary.toString())
            .succeeded();

    assertThat(run.out().subList(0, 20))
        .containsOnly(IN_FORCE + ", own context, TimeoutException TimeoutException");
    assertThat(run.out()).hasSize(21).endsWith("loaders left: 0");
    assertThat(run.tally())
        .contains(
            "called-twice get 60",
            "called-synchronously echo 60",
            "callback-threw holdPatiently 20",
            "never-called holdBriefly 40");
    assertThat(run.findings("never-called")).extracting(Run.Finding::methodName).contains("hold");
  }

  private static Path webapp(Path classes) throws IOException {
    Path root = Build.scratch("webapp");
    Files.copy(
        new Archive().folder("", classes).save("shop.jar"),
        Files.createDirectories(root.resolve("WEB-INF/lib")).resolve("shop.jar"));
    return root;
  }

  @Test
  void osgiBundlesNeedImportNothing() {
    Path library = bundle(Acme.archive(), "acme").header("Export-Package", "acme").save("acme.jar");
    Path client = bundle(client(), "client").header("Import-Package", "acme").save("client.jar");

    Run run =
        Program.compile(
                "hosts/felix", Libraries.of("org.apache.felix:org.apache.felix.framework:7.0.5"))
            .jvm()
            .agent(INCLUDE)
            .flags("--sun-misc-unsafe-memory-access=allow") // Felix would be warned of.
            .run("host.Bundles", library.toString(), client.toString());

    assertThat(Acme.output(run)).containsExactly(IN_FORCE + ", " + IN_FORCE);
  }

  private static Archive bundle(Archive content, String name) {
    return content.header("Bundle-ManifestVersion", "2").header("Bundle-SymbolicName", name);
  }

  @OnEveryJdk
  void namedModulesAreGuardedAndStayClosed(Jdk jdk) {
    Path library =
        Acme.archive()
            .file("module-info.class", module("acme", List.of(), List.of("acme", "support")))
            .save("acme.jar");
    Path client =
        client()
            .file("module-info.class", module("client", List.of("acme", "dev.onceback"), List.of()))
            .save("client.jar");

    Run run =
        Acme.jvm(jdk)
            .agent(INCLUDE)
            .flags("-p", Build.join(List.of(library, client, Build.RUNTIME)), "-m")
            .run("client/client.Modular");

    assertThat(Acme.output(run))
        .containsExactly(
            IN_FORCE + ", " + IN_FORCE,
            IN_FORCE + ", one loop",
            "module acme, module dev.onceback",
            "exposed: false");
  }

  private static byte[] module(String name, List<String> requires, List<String> exports) {
    ClassWriter writer = new ClassWriter(0);
    writer.visit(Opcodes.V17, Opcodes.ACC_MODULE, "module-info", null, null, null);
    ModuleVisitor module = writer.visitModule(name, 0, null);
    module.visitRequire("java.base", Opcodes.ACC_MANDATED, null);
    requires.forEach(other -> module.visitRequire(other, 0, null));
    exports.forEach(each -> module.visitExport(each, 0));
    module.visitEnd();
    return writer.toByteArray();
  }

  @OnEveryJdk
  void unusualLoadersAndSignedSealedJarsAreGuarded(Jdk jdk) {
    Run run =
        LOADERS
            .jvm()
            .on(jdk)
            .classPath(Build.RUNTIME, Acme.JAR, CLIENT_JAR)
            .agent(INCLUDE + ":client.Heir")
            .run(
                "host.Loaders",
                scene("isolated", "client.Client", CLIENT_JAR, Acme.JAR),
                scene("isolated", "client.Heir", CLIENT_JAR, Acme.JAR),
                scene("isolated", "acme.Checkup", SIGNED),
                scene("nameless", "client.Client", CLIENT_JAR, Acme.JAR),
                scene("child-first", "client.Client", CLIENT_JAR),
                scene("child-first", "client.WithRuntime", CLIENT_JAR, Acme.JAR),
                scene("child-first", "client.WithRuntime", CLIENT_JAR, Acme.JAR, Build.RUNTIME),
                scene("child-first", "client.Client", CLIENT_JAR, Acme.JAR, Build.AGENT));

    assertThat(Acme.output(run))
        .containsExactly(
            "isolated: " + IN_FORCE + ", " + IN_FORCE,
            "isolated: " + IN_FORCE + ", inherited key",
            "isolated signed sealed: " + IN_FORCE,
            "nameless: " + IN_FORCE + ", " + IN_FORCE,
            "child-first: " + IN_FORCE + ", " + IN_FORCE,
            "child-first: " + IN_FORCE + ", one loop",
            "child-first: " + IN_FORCE + ", two loops",
            "child-first: " + IN_FORCE + ", " + IN_FORCE);
  }

  @OnEveryJdk
  void aLoaderThatHidesTooMuchGetsWhatIsSafeAndAWarning(Jdk jdk) {
    Run run =
        LOADERS
            .jvm()
            .on(jdk)
            .classPath(Acme.JAR)
            .agent(INCLUDE + ":client.Heir")
            .run(
                "host.Loaders",
                scene("resourceless", "acme.Checkup", Acme.JAR),
                scene("resourceless", "client.Heir", CLIENT_JAR, Acme.JAR),
                scene("sandbox", "acme.Checkup", Acme.JAR),
                scene("sandbox", "client.Anonymous", CLIENT_JAR),
                scene("sandbox", "client.Client", CLIENT_JAR))
            .succeeded();

    assertThat(run.out())
        .containsExactly(
            "resourceless: {generic=%1$s, hidden=%1$s, internal=%1$s, jdk=%2$s, public=%1$s}"
                .formatted(Acme.UNCHANGED, IN_FORCE),
            "resourceless: guarded plain, inherited key",
            "sandbox: " + Acme.UNCHANGED,
            "sandbox: guarded",
            "sandbox: " + IN_FORCE + ", unguarded overloaded");
    assertThat(run.tally()).contains("unguarded get 2");
    assertThat(Acme.warnings(run))
        .filteredOn(line -> !line.startsWith("[onceback] unguarded"))
        .satisfiesExactly(
            line -> assertThat(line).contains("Loaders$Resourceless", "serves no class files"),
            line -> assertThat(line).contains("client.Heir gets no overloads", "client.Ancestor"),
            line -> assertThat(line).contains("Loaders$Sandbox", "load unchanged"));
  }

  private static String scene(String loader, String type, Path... jars) {
    StringBuilder scene = new StringBuilder(loader + "," + type);
    for (Path jar : jars) {
      scene.append(',').append(jar);
    }
    return scene.toString();
  }

  private static Path sign(Path jar) {
    String store = jar.resolveSibling("keys.p12").toString();
    String password = "only-for-this-test";
    new Jvm()
        .flags("-m")
        .run(
            "java.base/sun.security.tools.keytool.Main",
            "-genkeypair",
            "-keyalg",
            "EC",
            "-dname",
            "CN=Acme",
            "-keystore",
            store,
            "-storepass",
            password)
        .succeeded();
    new Jvm()
        .flags("-m")
        .run(
            "jdk.jartool/sun.security.tools.jarsigner.Main",
            "-keystore",
            store,
            "-storepass",
            password,
            jar.toString(),
            "mykey")
        .succeeded();
    return jar;
  }

  @OnEveryJdk
  void twoModulesOfTheJdkAreEnough(Jdk jdk) {
    Run run =
        Acme.jvm(jdk)
            .classPath(Acme.JAR)
            .agent(INCLUDE + ",timeout=60m")
            .flags("--limit-modules", "java.base,java.instrument")
            .run("acme.Checkup");

    assertThat(Acme.output(run)).containsExactly(IN_FORCE);
    assertThat(run.tally()).contains("called-twice get 3");
  }

  @Test
  void aSecurityManagerThatRefusesTheAgentDoesNotStopTheApplication() {
    assumeTrue(Jdk.oldest().isPresent(), "Java 24 has removed the security manager");
    Run run =
        Acme.jvm(Jdk.oldest().orElseThrow())
            .classPath(Acme.JAR)
            .agent(INCLUDE)
            .flags("-Djava.security.manager")
            .run("acme.Checkup")
            .succeeded();

    assertThat(run.out()).containsExactly(Acme.UNCHANGED);
    assertThat(run.err()).containsOnlyOnce("[onceback]").contains("nothing is guarded");
  }

  @OnEveryJdk
  void manyThreadsLoadRealLibrariesWithEverythingIncluded(Jdk jdk) {
    Program program =
        Acme.with(
            "hosts/parallel",
            "com.squareup.okhttp3:okhttp:4.12.0",
            "org.apache.httpcomponents.core5:httpcore5:5.3.6");
    String[] jars = program.libraries().stream().map(Path::toString).toArray(String[]::new);

    Run run =
        program
            .jvm()
            .on(jdk)
            .agent("include=*:acme.Store+,log=system,dump=rewritten")
            .run("host.Stampede", jars)
            .succeeded();

    assertThat(run.out().subList(0, 8)).isEqualTo(Collections.nCopies(8, IN_FORCE));
    assertThat(run.out()).hasSize(9).endsWith("failures: {}");
    assertThat(run.err()).doesNotContain("cannot be rewritten", "ASSERTION FAILED");
    assertThat(run.folder().resolve("rewritten/okhttp3/internal/connection/RealCall.class"))
        .exists();
  }

  @Test
  void aWarningAboutAClassDoesNotWaitForTheLogWhileThatClassLoads() {
    Program program = Acme.with("hosts/parallel");
    for (String log : List.of("stderr", "system")) {
      Run run = program.jvm().agent("include=*,log=" + log).run("host.BusyLog");

      assertThat(run.succeeded().out())
          .containsExactly("host.BusyLog$Rivals", "host.BusyLog$Rivals", IN_FORCE);
    }
  }
}
