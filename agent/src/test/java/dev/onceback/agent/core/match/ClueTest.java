package dev.onceback.agent.core.match;

import static dev.onceback.agent.core.match.FixturePlans.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.onceback.agent.core.match.ClueFixtures.Bodies;
import dev.onceback.agent.core.match.ClueFixtures.LookupFuture;
import dev.onceback.agent.core.match.ClueFixtures.Registry;
import dev.onceback.agent.core.match.ClueFixtures.Signatures;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each clue decides one small method, and {@code scan} gives its sentence as the reason. */
class ClueTest {
  static Stream<Arguments> support() {
    return Stream.of(
        arguments(
            ShapeClue.TAKES_EXCEPTION,
            Signatures.class,
            "takesException",
            "done takes an exception"),
        arguments(
            ShapeClue.SUCCESS_AND_FAILURE,
            Signatures.class,
            "successAndFailure",
            "has addComplete and addFailed"),
        arguments(ShapeClue.TWO_PARAMETERS, Signatures.class, "twoParameters", "one for a failure"),
        arguments(
            ShapeClue.TAKES_OUTCOME,
            Signatures.class,
            "takesOutcome",
            "tells success from failure"),
        arguments(
            ShapeClue.TAKES_FINISHED_FUTURE,
            Signatures.class,
            "takesFinishedFuture",
            "the finished future"),
        arguments(
            ShapeClue.COMPLETES_WITH_CODE, Signatures.class, "completesWithCode", "takes a code"),
        arguments(
            ShapeClue.LISTENS_TO_FUTURE,
            LookupFuture.class,
            "addListener",
            "a listener to a future"),
        arguments(
            ShapeClue.ACKNOWLEDGEMENT,
            Signatures.class,
            "acknowledgement",
            "as an acknowledgement"),
        arguments(
            ShapeClue.NAMED_AS_COMPLETION, Signatures.class, "namedAsCompletion", "both named"),
        arguments(
            FlowClue.KEPT_FOR_REPLY, Bodies.class, "keptForReply", "Bodies.receive takes it out"),
        arguments(FlowClue.KEPT_FOR_REPLY, ClueFixtures.Session.class, "publish", "to call it"),
        arguments(NameClue.TYPE, Signatures.class, "namedByType", "named for one reply"),
        arguments(NameClue.METHOD, Signatures.class, "findAsync", "asynchronous form"),
        arguments(NameClue.PARAMETER, Bodies.class, "close", "parameter is named"),
        arguments(ShapeClue.SUCCESS_AND_FAILURE, Signatures.class, "withHook", "has onSuccess"),
        arguments(
            ShapeClue.SUCCESS_AND_FAILURE, Signatures.class, "returnsHandle", "has onSuccess"),
        arguments(
            ShapeClue.SUCCESS_AND_FAILURE,
            ClueFixtures.PendingResult.class,
            "setCallback",
            "has onSuccess"),
        arguments(
            FlowClue.GIVEN_TO_FUTURE, Bodies.class, "givenToFuture", "when a future completes"),
        arguments(
            FlowClue.FORWARDED_TO_COMPLETION,
            Bodies.class,
            "forwarded",
            "on a success and on a failure"),
        arguments(FlowClue.KEPT_BY_FUTURE, LookupFuture.class, "onSuccess", "for its one result"));
  }

  static Stream<Arguments> objections() {
    return Stream.of(
        arguments(MethodClue.NOT_PUBLIC, Bodies.class, "notPublic", "not public"),
        arguments(MethodClue.DECORATOR, Signatures.class, "decorator", "as a decorator does"),
        arguments(MethodClue.SETTER, Signatures.class, "setCallback", "a setter"),
        arguments(MethodClue.NAMED_FOR_EVENT, Signatures.class, "doOnEvent", "registration"),
        arguments(MethodClue.HAS_REMOVER, Registry.class, "hasRemover", "removeListener takes"),
        arguments(MethodClue.SUBSCRIPTION, Signatures.class, "watch", "a subscription"),
        arguments(
            MethodClue.REGISTRATION_WITH_MORE, Signatures.class, "addHandler", "registration"),
        arguments(MethodClue.ONLY_IDENTIFIES, Signatures.class, "cancel", "which call is meant"),
        arguments(MethodClue.QUERY, Signatures.class, "containsReply", "only asks"),
        arguments(
            MethodClue.RETURNS_PIPELINE, Signatures.class, "returnsPipeline", "each subscriber"),
        arguments(MethodClue.RETURNS_RESULT, Signatures.class, "returnsResult", "returns a List"),
        arguments(TypeClue.STREAM, Signatures.class, "items", "onNext may be called many times"),
        arguments(TypeClue.FURTHER_METHODS, Signatures.class, "furtherMethods", "onOpen suggests"),
        arguments(
            TypeClue.NO_ABSTRACT_METHOD,
            Signatures.class,
            "noAbstractMethod",
            "no abstract method"),
        arguments(TypeClue.RETURNS_VALUE, Signatures.class, "returnsValue", "returns a value"),
        arguments(TypeClue.PARAMETER_NAME, Bodies.class, "parameterName", "onNext is named"),
        arguments(TypeClue.LOGGER, Signatures.class, "logger", "a logger"),
        arguments(TypeClue.EXECUTOR, Signatures.class, "executor", "as an executor is"),
        arguments(TypeClue.RESOURCE, Signatures.class, "resource", "a resource"),
        arguments(TypeClue.ERROR_HANDLER, Signatures.class, "errorHandler", "an error handler"),
        arguments(TypeClue.STEP, Signatures.class, "step", "a callback of its own"),
        arguments(TypeClue.TASK, Signatures.class, "task", "work to do"),
        arguments(FlowClue.WITHDRAWAL, Bodies.class, "withdrawal", "only takes its callback back"),
        arguments(FlowClue.CALLED_IN_LOOP, Bodies.class, "calledInLoop", "in a loop"),
        arguments(FlowClue.ONLY_PROGRESS, Bodies.class, "onlyProgress", "never completes it"),
        arguments(FlowClue.STORED_IN_RESULT, Bodies.class, "storedInResult", "starts nothing"),
        arguments(FlowClue.KEPT_FOR_GOOD, Bodies.class, "keptForGood", "nothing empties"));
  }

  private static Plan planOf(Class<?> type) {
    return plan(type, Map.of("include", "acme.*"));
  }

  private static Stream<String> reasons(Plan plan, String method) {
    return plan.passedOver().stream()
        .filter(passed -> passed.method().getName().equals(method))
        .map(Plan.PassedOver::reason);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("support")
  void speaksFor(Clue clue, Class<?> type, String method, String sentence) {
    Plan plan = planOf(type);

    assertThat(reasons(plan, method)).isEmpty();
    assertThat(plan.methods())
        .filteredOn(taken -> taken.method().getName().equals(method))
        .singleElement()
        .satisfies(taken -> assertThat(taken.verdict().evidence().get(0)).contains(sentence));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("objections")
  void speaksAgainst(Clue clue, Class<?> type, String method, String sentence) {
    assertThat(reasons(planOf(type), method)).singleElement().asString().contains(sentence);
  }

  @Test
  void aNameAloneNeitherMakesACompletionOwedNorTakesWhatRunsAtOnce() {
    Plan plan = planOf(Bodies.class);

    assertThat(plan.methods())
        .filteredOn(taken -> taken.method().getName().equals("close"))
        .singleElement()
        .matches(close -> close.handling().mayEndUnseen());
    assertThat(reasons(plan, "inTransaction"))
        .singleElement()
        .asString()
        .contains("may be a listener");
  }

  @Test
  void aRuleMayRequireACall() {
    Plan plan = plan(Bodies.class, Map.of("include", "acme.*", "calls", "*Split#onSuccess"));

    assertThat(reasons(plan, "calledInLoop")).singleElement().asString().contains("'calls'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"setup", "settle", "getConsumerOffsets"})
  void lettersInsideAWordMeanNothing(String method) {
    assertThat(planOf(Signatures.class).methods())
        .extracting(taken -> taken.method().getName())
        .contains(method);
  }

  @Test
  void aBodyTooLargeToReadIsNotGuessedAt() {
    ClassWriter writer = new ClassWriter(0);
    writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, "acme/Huge", null, "java/lang/Object", null);
    MethodVisitor method =
        writer.visitMethod(Opcodes.ACC_PUBLIC, "get", "(Lacme/ClueFixtures$Done;)V", null, null);
    for (int i = 0; i < 60_000; i++) {
      method.visitInsn(Opcodes.NOP);
    }
    method.visitInsn(Opcodes.RETURN);
    method.visitMaxs(0, 60_000);

    assertThat(reasons(plan(writer.toByteArray(), Map.of("include", "acme.*")), "get"))
        .singleElement()
        .asString()
        .contains("too large");
  }

  @Test
  void aVariableThatBoundsItselfIsReadAsItsErasure() {
    ClassWriter writer = new ClassWriter(0);
    int modifiers = Opcodes.ACC_PUBLIC | Opcodes.ACC_ABSTRACT;
    writer.visit(Opcodes.V17, modifiers, "acme/Ordering", null, "java/lang/Object", null);
    String done = "Lacme/ClueFixtures$Done;";
    writer.visitMethod(
        modifiers, "max", "(Ljava/lang/Object;" + done + ")V", "<U:TU;>(TU;" + done + ")V", null);

    assertThat(plan(writer.toByteArray(), Map.of("include", "acme.*")).methods())
        .singleElement()
        .satisfies(max -> assertThat(max.overload().parameters()).containsExactly(Generics.OBJECT));
  }

  @Test
  void noClueLacksARow() {
    List<Object> tested =
        new ArrayList<>(List.of(MethodClue.LACKS_REQUIRED_CALL, FlowClue.UNREADABLE));
    Stream.concat(support(), objections()).forEach(row -> tested.add(row.get()[0]));

    assertThat(tested)
        .contains((Object[]) ShapeClue.values())
        .contains((Object[]) MethodClue.values())
        .contains((Object[]) TypeClue.values())
        .contains((Object[]) NameClue.values())
        .contains((Object[]) FlowClue.values());
  }
}
