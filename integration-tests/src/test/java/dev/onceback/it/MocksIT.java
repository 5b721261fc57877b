package dev.onceback.it;

import static org.assertj.core.api.Assertions.assertThat;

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
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** One test program has one outcome, whichever of Mockito's mock makers runs it. */
class MocksIT {
  private static final String MOCKITO = "org.mockito:mockito-core:5.24.0";
  private static final Path LIBRARY = Program.compile("mocks/library").toJar("acme.jar");
  private static final Path TESTS = compileTests();

  private static Path compileTests() {
    List<Path> libraries = new ArrayList<>(Libraries.of(MOCKITO));
    libraries.add(LIBRARY);
    return Program.compileAgainstStubs(
            "mocks/tests", libraries, List.of(LIBRARY), "--include", "acme.*:acme.Store#join")
        .classes();
  }

  @OnEveryJdk
  void inlineMaker(Jdk jdk) {
    check(jvm(MOCKITO).on(jdk).flags("-javaagent:" + Libraries.jar(MOCKITO)), false);
  }

  @OnEveryJdk
  void subclassMaker(Jdk jdk) throws IOException {
    Path folder = Build.scratch("mock-maker");
    Files.writeString(
        Files.createDirectory(folder.resolve("mockito-extensions"))
            .resolve("org.mockito.plugins.MockMaker"),
        "mock-maker-subclass");

    check(jvm(MOCKITO).on(jdk).classPath(folder), true);
  }

  @Test
  void mockito4WhoseDefaultIsTheSubclassMaker() {
    check(jvm("org.mockito:mockito-core:4.11.0"), true);
  }

  private static Jvm jvm(String mockito) {
    return new Jvm()
        .classPath(TESTS, LIBRARY)
        .classPath(Libraries.of(mockito))
        .agent("include=acme.*:acme.Store#join");
  }

  private static void check(Jvm jvm, boolean subclass) {
    Run run = jvm.run("app.Stubbings").succeeded();

    assertThat(run.out())
        .containsExactly(
            "subclass: " + subclass,
            "overload: [stubbed3, stubbed3]",
            "callback method: [answered, answered]",
            "both: [answered stubbed, answered stubbed]",
            "captor: [pending captured, pending captured]",
            "another method: [untouched, untouched]",
            "wrong argument: [refused, refused]",
            "never called: [missed, missed]",
            "spy: real k, stubbed, a+b",
            "serialized: whole");
    assertThat(run.err()).doesNotContain("[onceback]");
  }
}
