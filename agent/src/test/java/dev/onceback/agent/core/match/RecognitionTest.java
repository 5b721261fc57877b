package dev.onceback.agent.core.match;

import static dev.onceback.agent.core.match.FixturePlans.plan;
import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.internal.description.Shape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which methods the rules take, as what, and under which name. */
class RecognitionTest {
  interface Callback<T> {
    void complete(Throwable error, T value);
  }

  interface Split<T> {
    void onSuccess(T value);

    void onFailure(Exception error);
  }

  interface WithProgress extends Split<String> {
    void onProgress(int percent);
  }

  interface WithLifecycle extends Split<String> {
    void onOpen();
  }

  interface Observer<T> {
    void onNext(T value);

    void onError(Throwable error);

    void onCompleted();
  }

  interface Computing {
    String onCompleted();

    void onThrowable(Throwable error);
  }

  interface Interceptor {
    void before(String name);

    void after(String name, Throwable thrown);
  }

  interface Diagnostics {
    void warning(String text);

    void error(String text);
  }

  interface Policy {
    void handleDeadlock(IllegalStateException problem);
  }

  interface Flushed {
    void done(Throwable error);
  }

  interface Payment {
    void onPaid(String receipt);

    void onDeclined(Exception reason);
  }

  interface Ticket {
    void onIssued(String ticket);

    void onProgress(int percent);

    void onError(Throwable error);
  }

  interface Data {
    void onData(String data);

    void onError(Throwable error);
  }

  interface Disposable {
    void dispose();
  }

  /** Has bodies, so that the class file has its parameters' names. */
  static final class Database {
    public void find(Consumer<String> onFound, Consumer<Throwable> errorHandler) {}

    public void update(Consumer<String> onUpdated, Consumer<Throwable> onError) {}

    public void count(Callback<Integer> errorFirstHandler) {}

    public void query(Consumer<String> onNext, Consumer<Throwable> onError) {}

    public void enableBatch(int size, BiConsumer<String, Throwable> exceptionHandler) {}
  }

  interface Keyed<K> {
    void onSuccess(K key, String value);

    void onFailure(K key, Throwable error);
  }

  interface Till {
    void pay(Payment callback);

    void issue(Ticket callback);

    <K> void load(K key, Keyed<K> callback);
  }

  interface Registry {
    void addListener(String topic, Callback<String> listener);

    void removeListener(Callback<String> listener);
  }

  interface ErrorHandler {
    void handle(String context, Throwable error);
  }

  interface Result<T> {
    boolean succeeded();

    T result();

    Throwable cause();
  }

  interface Api {
    void errorFirst(Callback<String> callback);

    void errorLast(BiConsumer<Integer, IOException> callback);

    void throwableValue(Callback<Exception> callback);

    void split(Split<? super List<String>> callback);

    void progress(WithProgress callback);

    void pair(Consumer<String> ok, Consumer<Throwable> failed);

    void outcome(Consumer<Result<byte[]>> callback);

    void unbounded(Callback<?> callback);

    void setValue(String value, Callback<Void> callback);

    void lifecycle(WithLifecycle callback);

    void onError(BiConsumer<String, Throwable> listener);

    void twoThrowables(BiConsumer<Exception, Throwable> callback);

    void create(Policy policy);

    void flush(Flushed callback);

    void intercept(Interceptor interceptor);

    void compile(Diagnostics diagnostics);

    void stream(Observer<String> observer);

    void computing(Computing callback);

    void visit(Consumer<String> visitor);

    void run(Runnable task);

    void errors(Consumer<Throwable> handler);

    void guarded(String name, ErrorHandler handler);

    void subscribe(Consumer<String> next, Consumer<Throwable> failed);

    void blockingSubscribe(Consumer<String> next, Consumer<Throwable> failed);

    void unsubscribe(Consumer<String> ok, Consumer<Throwable> failed);

    void openStream(Consumer<String> ok, Consumer<Throwable> failed);

    void doOnEvent(BiConsumer<String, Throwable> hook);

    void validate(Disposable current, Consumer<Throwable> failed);

    void doOnce(Callback<String> callback);

    void read(String path, Data callback);

    void watch(String path, Data listener);

    void register(String channel, Data listener);

    void addListener(String path, Data listener);

    void subscribeTo(String topic, Split<String> acknowledgement);

    void setCallback(Callback<String> callback);

    void closeHandler(Callback<String> callback);

    Callback<String> decorate(Callback<String> callback);

    void middle(Split<String> callback, Executor executor);

    void map(Function<String, String> function);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          errorFirst     | ERROR_AND_VALUES      | String       | true
          errorLast      | ERROR_AND_VALUES      | Integer      | true
          throwableValue | ERROR_AND_VALUES      | Exception    | true
          unbounded      | ERROR_AND_VALUES      | Object       | true
          setValue       | ERROR_AND_VALUES      | Void         | true
          split          | SPLIT                 | List<String> | true
          progress       | SPLIT                 | String       | true
          pair           | TWO_PARAMETERS        | String       | true
          outcome        | OUTCOME               | byte[]       | true
          lifecycle      | SPLIT                 | String       | false
          onError        | ERROR_AND_VALUES      | String       | false
          twoThrowables  | ERROR_AND_VALUES      | Exception    | true
          create         | ERROR_AND_VALUES      | Void         | false
          flush          | ERROR_AND_VALUES      | Void         | true
          intercept      | SPLIT                 | String       | false
          compile        | SPLIT                 | String       | false
          stream         | VALUE_THEN_COMPLETION | String       | false
          computing      | RETURNS_VALUE         |              | false
          visit          | VALUE_ONLY            | String       | false
          run            | VALUE_ONLY            | Void         | false
          errors         | ERROR_AND_VALUES      | Void         | false
          guarded        | ERROR_AND_VALUES      | String       | false
          subscribe      | TWO_PARAMETERS        | String       | false
          blockingSubscribe | TWO_PARAMETERS     | String       | false
          unsubscribe    | TWO_PARAMETERS        | String       | true
          openStream     | TWO_PARAMETERS        | String       | true
          doOnEvent      | ERROR_AND_VALUES      | String       | false
          validate       | TWO_PARAMETERS        | Void         | false
          doOnce         | ERROR_AND_VALUES      | String       | true
          read           | SPLIT                 | String       | true
          watch          | SPLIT                 | String       | false
          register       | SPLIT                 | String       | false
          addListener    | SPLIT                 | String       | false
          subscribeTo    | SPLIT                 | String       | true
          setCallback    | ERROR_AND_VALUES      | String       | false
          closeHandler   | ERROR_AND_VALUES      | String       | false
          decorate       | ERROR_AND_VALUES      | String       | false
          middle         | SPLIT                 | String       | true
          """)
  void namedMethodIsAlwaysTakenButAClassPatternTakesOnlyClearCompletions(
      String name, Shape.Form form, String value, boolean clear) {
    CallbackMethod named = plan(Api.class, Map.of("include", "*Api#" + name)).methods().get(0);

    assertThat(named.shape().form()).isEqualTo(form);
    assertThat(
            named.overload() == null
                ? null
                : Generics.toSource(named.overload().result().getTypeArguments().get(0)))
        .isEqualTo(value);
    assertThat(names(plan(Api.class, Map.of("include", "*Api"))).contains(name)).isEqualTo(clear);
  }

  @Test
  void functionIsNoCallbackEvenWhenNamed() {
    assertThat(plan(Api.class, Map.of("include", "*Api#map")).methods()).isEmpty();
  }

  @Test
  void successAndFailureTakeOnlyCallbacksThatHaveThem() {
    assertThat(
            names(
                plan(
                    Api.class,
                    Map.of("include", "*Api", "success", "onCompleted", "failure", "onThrowable"))))
        .containsExactly("computing");
  }

  @ParameterizedTest
  @CsvSource({
    "pay, failure, onDeclined, SUCCESS onPaid FAILURE onDeclined",
    "issue, success, onIssued, SUCCESS onIssued FAILURE onError"
  })
  void namingOneSideInfersTheOther(String method, String key, String name, String expected) {
    Shape shape =
        plan(Till.class, Map.of("include", "*Till#" + method, key, name)).methods().get(0).shape();

    assertThat(
            String.join(
                " ",
                shape.channels().stream()
                    .map(channel -> channel.role() + " " + channel.name())
                    .toList()))
        .isEqualTo(expected);
  }

  @Test
  void genericKeyIsNoAttachment() {
    assertThat(plan(Till.class, Map.of("include", "*Till#load")).methods().get(0).overload().kept())
        .containsExactly(0);
  }

  @Test
  void parameterNamedAsAListenerIsPassedOver() {
    assertThat(names(plan(Database.class, Map.of("include", "*Database"))))
        .containsExactly("find", "update", "count");
  }

  @Test
  void listenerThatCanBeRemovedIsPassedOver() {
    assertThat(plan(Registry.class, Map.of("include", "*Registry")).methods()).isEmpty();
  }

  /** The same signature throughout, so that only the bodies differ. */
  static final class Bodies {
    private final List<Callback<String>> waiting = new ArrayList<>();

    public void once(List<String> keys, Callback<String> callback) {
      for (String key : keys) {
        if (key.isEmpty()) {
          callback.complete(null, key);
          return;
        }
      }
    }

    public void loop(List<String> keys, Callback<String> callback) {
      for (String key : keys) {
        tell(key, callback);
      }
    }

    public void lambda(List<String> keys, Callback<String> callback) {
      keys.forEach(key -> callback.complete(null, key));
    }

    public void forget(List<String> keys, Callback<String> callback) {
      waiting.remove(callback);
    }

    public Runnable task(List<String> keys, Callback<String> callback) {
      return new Runnable() {
        @Override
        public void run() {
          callback.complete(null, "");
        }
      };
    }

    private static void tell(String key, Callback<String> callback) {
      callback.complete(null, key);
    }
  }

  @Test
  void theBodyTellsACompletionFromAVisitorAWithdrawalAndATask() {
    Plan plan = plan(Bodies.class, Map.of("include", "*Bodies"));

    assertThat(names(plan)).containsExactly("once");
    assertThat(plan.passedOver())
        .filteredOn(passed -> passed.method().isPublic())
        .extracting(Plan.PassedOver::reason)
        .satisfiesExactly(
            loop -> assertThat(loop).contains("Bodies.tell calls it in a loop"),
            lambda -> assertThat(lambda).contains("Bodies.lambda calls it in a loop"),
            forget -> assertThat(forget).contains("takes its callback back"),
            task -> assertThat(task).contains("in the Runnable that it returns"));
  }

  interface Stoppable {
    void cancel();
  }

  interface Step {
    void finish(Throwable error, Callback<String> next);
  }

  static final class Debts {
    private final List<Callback<String>> waiting = new ArrayList<>();

    public boolean completeIf(boolean done, Callback<String> callback) {
      if (done) {
        callback.complete(null, "");
      }
      return done;
    }

    public boolean offer(String key, Callback<String> callback) {
      return waiting.add(callback);
    }

    public Stoppable start(String key, Callback<String> callback) {
      waiting.add(callback);
      return waiting::clear;
    }

    public void recover(String key, Step step) {
      step.finish(new IllegalStateException(key), waiting.get(0));
    }
  }

  @Test
  void aCallMayEndUnseenIfItCanBeCancelledOrOnlyMayCallBack() {
    assertThat(plan(Debts.class, Map.of("include", "*Debts")).methods())
        .extracting(method -> method.method().getName() + " " + method.handling().mayEndUnseen())
        .containsExactly("completeIf true", "offer false", "start true");
  }

  interface DoneFuture {}

  static final class Finished implements DoneFuture {
    public void addListener(Split<String> listener) {
      listener.onSuccess("done");
    }
  }

  @Test
  void aFuturesListenerIsTakenButNotDeferred() {
    assertThat(plan(Finished.class, Map.of("include", "*Finished")).methods())
        .singleElement()
        .extracting(method -> method.handling().synchrony())
        .asString()
        .contains("at once");
  }

  interface Rivals {
    void get(Split<String> callback, String key);

    void get(String key, Callback<String> callback);

    void put(Split<String> callback, Object key);

    void put(String key, Callback<String> callback);
  }

  @Test
  void anInferredMethodNeverTakesOrShadowsAnothersOverload() {
    assertThat(plan(Rivals.class, Map.of("include", "*Rivals")).methods())
        .extracting(RecognitionTest::overloadOrNote)
        .containsExactly("getFuture", "get", "putFuture", "put");
  }

  interface Parent<K> {
    void get(K key, Callback<String> callback);

    String put(String key, Object... options);
  }

  interface Rival {
    void get(Object key, Callback<String> callback);
  }

  interface Child extends Parent<String> {
    @Override
    void get(String key, Callback<String> callback);

    void put(String key, int a, int b, Callback<String> callback);

    void wait(Callback<String> callback);

    void list(Callback<String> callback);

    void list(Split<String> callback);
  }

  interface Both extends Parent<Object>, Rival {
    @Override
    void get(Object key, Callback<String> callback);
  }

  @Test
  void overloadIsDeclaredOnceAndNeverUnderANameThatSourceCouldMean() {
    Plan plan = plan(Child.class, Map.of("include", "*RecognitionTest.Parent+"));

    assertThat(plan.methods())
        .extracting(RecognitionTest::overloadOrNote)
        .satisfiesExactly(
            get -> assertThat(get).startsWith("inherited from"),
            put -> assertThat(put).isEqualTo("putFuture"),
            wait -> assertThat(wait).isEqualTo("waitFuture"),
            list -> assertThat(list).isEqualTo("list"),
            rival -> assertThat(rival).contains("would have the parameters of"));
    assertThat(plan.warnings()).singleElement().asString().contains("gets no overload");
  }

  @Test
  void topmostMatchedTypeDeclaresTheOverload() {
    assertThat(overloadOrNote(plan(Child.class, Map.of("include", "*Child#get")).methods().get(0)))
        .isEqualTo("get");
  }

  @Test
  void typeThatInheritsTwoDefaultOverloadsDeclaresItsOwn() {
    assertThat(
            overloadOrNote(
                plan(Both.class, Map.of("include", "*RecognitionTest.*")).methods().get(0)))
        .isEqualTo("get");
  }

  private static String overloadOrNote(CallbackMethod method) {
    return method.overload() != null ? method.overload().name() : method.overloadNote();
  }

  private static List<String> names(Plan plan) {
    return plan.methods().stream().map(method -> method.method().getName()).toList();
  }
}
