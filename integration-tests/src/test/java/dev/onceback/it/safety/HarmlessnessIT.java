package dev.onceback.it.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Jdk;
import dev.onceback.it.harness.Libraries;
import dev.onceback.it.harness.OnEveryJdk;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Libraries that would notice a wrapper, a deferral or an overload. */
class HarmlessnessIT {
  private static final Path LIBRARY = Program.compile("harmless/library").toJar("acme.jar");
  private static final Program PROGRAM = Program.compile("harmless/application", List.of(LIBRARY));

  private static Run play(Jdk jdk, String options, String... scenes) {
    return PROGRAM.jvm().on(jdk).agent(options).run("app.Scenes", scenes).succeeded();
  }

  private static List<String> faults(Run run) {
    return run.tally().stream().filter(line -> !line.startsWith("called-synchronously")).toList();
  }

  @OnEveryJdk
  void aLibraryThatKnowsItsCallbackByIdentityIsGivenTheVeryObject(Jdk jdk) {
    for (String mode : List.of("report", "strict")) {
      Run run =
          play(
              jdk,
              "include=acme.*,mode=" + mode,
              "withdrawn",
              "shared",
              "calledByItsOwner",
              "sentinel",
              "monitor",
              "weak",
              "handedBack",
              "lent",
              "lost");

      assertThat(run.out())
          .containsExactly(
              "withdrawn: ",
              "shared: first first first first",
              "calledByItsOwner: first own",
              "sentinel: quiet=true",
              "monitor: locked=true",
              "weak: loaded loaded",
              "handedBack: same=true finished same=true finished",
              "lent: lent",
              "lost: ");
      assertThat(faults(run)).containsExactly("never-called fetch 1");
    }
  }

  @OnEveryJdk
  void aRepeatIsDroppedInPlaceUnlessTheObjectServesSeveralCalls(Jdk jdk) {
    Run run = play(jdk, "include=acme.*", "completedTwice", "sharedAndCompletedTwice", "stateful");

    assertThat(run.out())
        .containsExactly(
            "completedTwice: first first",
            "sharedAndCompletedTwice: first second first second",
            "stateful: first1");
    assertThat(faults(run)).containsExactly("called-twice fetch 4", "called-twice twice 1");
  }

  @OnEveryJdk
  void aCallbackThatAlsoCallsItselfIsNotCompletedTwice(Jdk jdk) {
    Run run = play(jdk, "include=acme.*,tick=off", "selfDriven");

    assertThat(run.out()).containsExactly("selfDriven: steps=3");
    assertThat(run.tally()).containsExactly("called-synchronously once 1");
  }

  @Test
  void aCallbackRunsBeforeTheFutureThatItIsAStageOf() {
    Run run = play(Jdk.CURRENT, "include=acme.*", "staged", "refused");

    assertThat(run.out()).containsExactly("staged: moved=false joined", "refused: moved=true");
    assertThat(run.tally())
        .containsExactlyInAnyOrder("called-synchronously send 1", "called-synchronously refuse 1");
  }

  @Test
  void aCallbackClassWithStateIsTimedOut() {
    Run run = play(Jdk.CURRENT, "include=acme.*,timeout=50ms", "statefulTimedOut");

    assertThat(run.out()).containsExactly("statefulTimedOut: TimeoutException");
    assertThat(faults(run)).containsExactly("never-called never 1");
  }

  @Test
  void libraryGuardsOnlyWhereTheApplicationMeetsIt() {
    Run run =
        play(
            Jdk.CURRENT,
            "library=acme.*",
            "librarysOwnCallback",
            "applicationsCallback",
            "runByTheLibrary",
            "chainRunByTheLibrary");

    assertThat(run.out())
        .containsExactly(
            "librarysOwnCallback: inline",
            "applicationsCallback: moved=true",
            "runByTheLibrary: moved=false",
            "chainRunByTheLibrary: sameThread=true");
    assertThat(run.tally()).containsExactly("called-synchronously get 50002");
  }

  @Test
  void anOverloadMeetsAProxysAdviceAndACallHandedOnThroughOneIsOneCall() {
    List<Path> libraries =
        new ArrayList<>(
            Libraries.of(
                "org.springframework:spring-aop:6.2.12", "net.bytebuddy:byte-buddy:1.17.7"));
    libraries.add(LIBRARY);
    Run run =
        Program.compile("harmless/proxies", libraries)
            .jvm()
            .agent("include=acme.*,tick=off")
            .run("app.Proxies")
            .succeeded();

    assertThat(run.out())
        .containsExactly(
            "CGLIB: [get/2] value",
            "JDK: [get/2] value",
            "Byte Buddy: [get/2] value",
            "handed on: [null]",
            "handed on: [null]");
    assertThat(faults(run)).containsExactly("called-twice check 2");
  }

  @OnEveryJdk
  void aClassThatIsOlderThanTheAgentIsGuardedWithOneWarning(Jdk jdk) {
    Path earlier = new Archive().header("Premain-Class", "early.EarlierAgent").save("earlier.jar");
    Run run =
        Program.compile("harmless/early", List.of(LIBRARY))
            .jvm()
            .on(jdk)
            .flags("-javaagent:" + earlier)
            .agent("include=acme.*,tick=off")
            .run("early.EarlierAgent")
            .succeeded();

    assertThat(run.out()).containsExactly("early", "[null]");
    assertThat(run.err())
        .containsOnlyOnce("loaded before the agent")
        .contains("acme.Source and 1 more", "cannot gain overloads");
  }
}
