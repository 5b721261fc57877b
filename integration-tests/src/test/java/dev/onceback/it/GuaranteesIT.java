package dev.onceback.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jdk;
import dev.onceback.it.harness.OnEveryJdk;
import dev.onceback.it.harness.Program;
import dev.onceback.it.harness.Run;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The table of guarantees, row by row and mode by mode. */
class GuaranteesIT {
  private static final Program PROGRAM = Program.compile("guarantees", List.of(Build.RUNTIME));
  private static final String INCLUDE = "include=acme.*:acme.Store#count";

  private static final String[] TABLE = {
    "later",
    "otherThread",
    "early",
    "twice",
    "reused",
    "closeable",
    "callbackThrows",
    "methodThrows",
    "callsThenThrows",
    "throwsThenCalls",
    "deferredThrows",
    "nullCallback",
    "handedOn",
    "progress",
    "pair",
    "returnsValue",
    "abstractClass",
    "listeners",
    "awkward"
  };

  private static final List<String> ENFORCED =
      List.of(
          "later: callback(1) returned",
          "otherThread: callback(1) returned",
          "early: returned callback(1)",
          "twice: callback(1) returned",
          "reused: callback(2) callback(1) returned",
          "closeable: callback(a) closed(b) returned",
          "callbackThrows: callback(1) returned",
          "methodThrows: caught(T)",
          "callsThenThrows: caught(T) callback(1)",
          "throwsThenCalls: callback(1) caught(T)",
          "deferredThrows: returned uncaught(U) callback(1)",
          "nullCallback: null returned",
          "handedOn: returned callback(1)",
          "progress: progress(50) custom returned success() progress(100)",
          "pair: returned failed(E)",
          "returnsValue: 3,3 returned",
          "abstractClass: returned success(1)",
          "listeners: visit0 visit1 one two one two one two returned",
          "awkward: 3,-1 returned callback(3) callback(negative)");

  private static Run play(Jdk jdk, String options, String... scenes) {
    return PROGRAM.jvm().on(jdk).agent(INCLUDE + options).run("app.Scenes", scenes).succeeded();
  }

  private static Run play(String options, String... scenes) {
    return play(Jdk.CURRENT, options, scenes);
  }

  @OnEveryJdk
  void enforceKeepsEveryRow(Jdk jdk) {
    Run run = play(jdk, "", TABLE);

    assertThat(run.out()).isEqualTo(ENFORCED);
    assertThat(run.tally())
        .filteredOn(line -> !line.startsWith("never-called"))
        .containsExactly(
            "callback-threw get 1",
            "called-synchronously awkward 2",
            "called-synchronously count 1",
            "called-synchronously download 1",
            "called-synchronously get 4",
            "called-synchronously getAgain 1",
            "called-synchronously pair 1",
            "called-synchronously template 1",
            "called-twice count 1",
            "called-twice download 1",
            "called-twice get 3",
            "called-twice getAgain 1",
            "called-twice pair 1",
            "called-twice template 1",
            "threw-and-called get 2");
  }

  @Test
  void untracedCallsKeepEveryRowToo() {
    assertThat(play(",trace=off", TABLE).out()).isEqualTo(ENFORCED);
  }

  @OnEveryJdk
  void reportChangesNothingThatTheCallbackSees(Jdk jdk) {
    Run run = play(jdk, ",mode=report,throws=callback,timeout=1m", TABLE);

    assertThat(run.out()).isEqualTo(PROGRAM.jvm().run("app.Scenes", TABLE).succeeded().out());
    assertThat(run.tally())
        .contains(
            "callback-threw get 1",
            "called-twice get 3",
            "threw-and-called get 2",
            "called-twice pair 1");
  }

  @Test
  void strictThrowsAtWhoeverCompletesAgain() {
    Run run = play(",mode=strict", "early", "twice", "handedOn");

    assertThat(run.out())
        .containsExactly(
            "early: returned callback(1)",
            "twice: callback(1) caught(called-twice)",
            "handedOn: caught(called-twice) callback(1)");
    assertThat(run.findings("threw-and-called")).isEmpty();
  }

  @Test
  void throwsCallbackSendsTheExceptionThereAndTheFirstWins() {
    Run run =
        play(
            ",throws=callback",
            "methodThrows",
            "callsThenThrows",
            "throwsThenCalls",
            "fluentThrows",
            "outcomeThrows");

    assertThat(run.out())
        .containsExactly(
            "methodThrows: returned callback(T)",
            "callsThenThrows: returned callback(1)",
            "throwsThenCalls: returned callback(T)",
            "fluentThrows: this=true returned failure(true,T)",
            "outcomeThrows: returned false,true,null,T");
    assertThat(run.tally()).contains("threw-and-called get 2");
    assertThat(run.err()).contains("java.io.IOException: T");
  }

  @Test
  void tickOffKeepsOnceButNotTheDelay() {
    assertThat(play(",tick=off", "handedOn").out())
        .containsExactly("handedOn: callback(1) returned");
  }

  @Test
  void droppedErrorIsLoggedWithItsStackAndCannotForgeALine() {
    Run run = play("", "twice", "twice", "callbackThrows");

    assertThat(run.err())
        .containsOnlyOnce("called-twice: acme.Store#get(acme.Store$Script,acme.Callback)")
        .contains(
            "java.io.IOException: dropped <error>\\n[onceback] forged",
            "at app.Scenes.twice(",
            "IllegalArgumentException: U");
    assertThat(run.err().lines())
        .allMatch(line -> line.startsWith("[onceback] ") && !line.startsWith("[onceback] forged"));
  }

  @OnEveryJdk
  void guardHasTheCallbacksSupertypesAndIdentity(Jdk jdk) {
    assertThat(play(jdk, "", "faithful").out())
        .containsExactly("faithful: wrapped=true supertypes=true equal=true rich returned");
  }

  @Test
  void subclassOfTheLibrarysClassIsWrappedOnlyOnRequest() {
    Run inPlace = play("", "subclass");

    assertThat(inPlace.out()).containsExactly("subclass: same=true returned");
    assertThat(inPlace.tally()).isEmpty();
    assertThat(play(",subclasses=wrap", "subclass").out())
        .containsExactly("subclass: same=false returned");
  }

  @Test
  void excludeWins() {
    assertThat(play(",exclude=acme.Store#get*", "handedOn").out())
        .containsExactly("handedOn: callback(1) callback(2) returned");
  }

  @Test
  void namedMethodIsTakenWhateverItsShape() {
    assertThat(play(":acme.Store#visit", "listeners").out())
        .containsExactly("listeners: one two one two one two returned visit0");
  }

  private static Run volume(Jdk jdk, String options, String scene) {
    return PROGRAM.jvm().on(jdk).agent(INCLUDE + options).run("app.Volume", scene).succeeded();
  }

  @OnEveryJdk
  void racedCompletionsDeliverExactlyOneEach(Jdk jdk) {
    Run run = volume(jdk, "", "race");

    assertThat(run.out()).containsExactly("100000");
    assertThat(run.tally()).containsExactly("called-twice get 100000");
  }

  @OnEveryJdk
  void millionChainedCompletionsRunInConstantStack(Jdk jdk) {
    Run run = volume(jdk, "", "chain");

    assertThat(run.out()).containsExactly("1000000");
    assertThat(run.tally()).containsExactly("called-synchronously get 1000000");
  }

  @OnEveryJdk
  void callbackDeferredAsMainReturnsStillRuns(Jdk jdk) {
    assertThat(volume(jdk, "", "lastAct").out()).containsExactly("ran on onceback-tick-");
  }

  @Test
  void oneThreadsCallbacksRunInOrderWithItsContextLoader() {
    assertThat(volume(Jdk.CURRENT, "", "order").out()).containsExactly("context=true ordered=true");
  }

  @Test
  void usersExecutorIsCalledOnTheCallingThread() {
    assertThat(volume(Jdk.CURRENT, ",tick=app.Volume.Carrying", "executor").out())
        .containsExactly("ada on carrier");
  }
}
