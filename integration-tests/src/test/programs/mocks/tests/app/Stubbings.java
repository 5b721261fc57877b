package app;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.mockito.AdditionalAnswers.answerVoid;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.doNothing;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoMoreInteractions;
import static org.mockito.Mockito.when;

import acme.Callback;
import acme.Source;
import acme.Store;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.mockito.ArgumentCaptor;
import org.mockito.Mockito;
import org.mockito.MockitoSession;
import org.mockito.exceptions.base.MockitoAssertionError;
import org.mockito.exceptions.misusing.PotentialStubbingProblem;
import org.mockito.quality.Strictness;
import support.Await;

/** Each way to mock an overload, with strict stubs, as under Mockito's JUnit extension. */
@SuppressWarnings({"DirectInvocationOnMock", "unchecked"})
public final class Stubbings {
  private Stubbings() {}

  public static void main(String[] arguments) throws Exception {
    System.out.println("subclass: " + (mock(Store.class).getClass() != Store.class));
    onBoth("overload", Stubbings::overload);
    onBoth("callback method", Stubbings::callbackMethod);
    onBoth("both", Stubbings::both);
    onBoth("captor", Stubbings::captor);
    onBoth("another method", Stubbings::anotherMethod);
    onBoth("wrong argument", Stubbings::wrongArgument);
    onBoth("never called", Stubbings::neverCalled);
    System.out.println("spy: " + strictly(Stubbings::spied));
    System.out.println("serialized: " + serialized());
  }

  private static void onBoth(String title, Function<Source<String>, String> test) {
    System.out.println(
        title
            + ": "
            + List.of(
                strictly(() -> test.apply(mock(Source.class))),
                strictly(() -> test.apply(mock(Store.class)))));
  }

  private static String strictly(Supplier<String> test) {
    MockitoSession session =
        Mockito.mockitoSession().strictness(Strictness.STRICT_STUBS).startMocking();
    String result = test.get();
    session.finishMocking();
    return result;
  }

  private static void stubCallbackMethod(Source<String> source) {
    doAnswer(answerVoid((String key, Callback<String> callback) -> callback.done(null, "answered")))
        .when(source)
        .get(any(), any());
  }

  private static String overload(Source<String> source) {
    when(source.get(any())).thenReturn(completedFuture("stubbed"));
    when(source.size(7)).thenReturn(completedFuture(3));
    String result = Await.value(Service.fetch(source, "k")) + Await.value(source.size(7));
    verify(source).get("k");
    verifyNoMoreInteractions(source);
    return result;
  }

  private static String callbackMethod(Source<String> source) {
    stubCallbackMethod(source);
    String result = Await.value(Service.fetch(source, "k"));
    verify(source).get(eq("k"), any());
    verifyNoMoreInteractions(source);
    verify(source).get("k");
    return result;
  }

  private static String both(Source<String> source) {
    stubCallbackMethod(source);
    doReturn(completedFuture("stubbed")).when(source).get("a");
    return Await.value(Service.fetch(source, "b")) + " " + Await.value(Service.fetch(source, "a"));
  }

  private static String captor(Source<String> source) {
    ArgumentCaptor<Callback<String>> callback = ArgumentCaptor.forClass(Callback.class);
    doNothing().when(source).get(any(), callback.capture());
    CompletableFuture<String> future = Service.fetch(source, "k");
    String before = future.getNow("pending");
    callback.getValue().done(null, "captured");
    return before + " " + Await.value(future);
  }

  private static String anotherMethod(Source<String> source) {
    when(source.name()).thenReturn("untouched");
    Service.fetch(source, "k");
    verify(source).get("k");
    String name = source.name();
    verifyNoMoreInteractions(source);
    return name;
  }

  private static String wrongArgument(Source<String> source) {
    when(source.get("a")).thenReturn(completedFuture("stubbed"));
    try {
      return "returned " + Service.fetch(source, "b");
    } catch (PotentialStubbingProblem expected) {
      return expected.getMessage().contains("at app.Service.fetch(") ? "refused" : "" + expected;
    }
  }

  private static String neverCalled(Source<String> source) {
    try {
      verify(source).get("k");
      return "verified";
    } catch (MockitoAssertionError expected) {
      return expected.getMessage().contains(".get(\"k\")") ? "missed" : "" + expected;
    }
  }

  private static String serialized() throws IOException, ClassNotFoundException {
    Source<String> source = mock(Source.class, Mockito.withSettings().serializable());
    when(source.name()).thenReturn("whole");
    source.get("k");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(source);
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      return ((Source<?>) in.readObject()).name();
    }
  }

  private static String spied() {
    Store store = spy(new Store());
    String real = Await.value(store.get("k"));
    verify(store).get("k");
    verify(store).get(eq("k"), any());
    doReturn(completedFuture("stubbed")).when(store).get("a");
    return real
        + ", "
        + Await.value(store.get("a"))
        + ", "
        + Await.value(store.joinFuture("a", "b"));
  }
}
