package dev.onceback.internal.guard;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.onceback.internal.call.Policy.Mode;
import dev.onceback.internal.call.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a site does with its callbacks, whichever linker has made it. */
class GuardSiteTest {
  private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();

  @SuppressWarnings("UnnecessaryLambda") // The tests compare this one object by identity.
  private final BiConsumer<Throwable, String> callback =
      (error, value) -> heard.add(error != null ? error.getMessage() : value);

  private List<String> next(int count) throws InterruptedException {
    List<String> events = new ArrayList<>();
    while (events.size() < count) {
      events.add(Objects.requireNonNull(heard.poll(30, SECONDS), "Heard only " + events));
    }
    return events;
  }

  private static void emit(BiConsumer<Throwable, String> callback, String... events) {
    for (String event : events) {
      callback.accept(null, event);
    }
  }

  @Test
  void aSynchronousCompletionWaitsUntilTheMethodHasReturned() throws InterruptedException {
    FakeSite.of(Mode.ENFORCE, Trial.NONE)
        .call(
            callback,
            given -> {
              emit(given, "value");
              heard.add("returning");
            });

    assertThat(next(2)).containsExactly("returning", "value");
  }

  @Test
  void aChosenMethodStaysOnceOnlyHoweverOftenItRepeats() {
    FakeSite site = FakeSite.of(Mode.ENFORCE, Trial.NONE);

    emit(site.call(callback, given -> {}), "a", "b", "c", "d");
    emit(site.call(callback, given -> {}), "e", "f");

    assertThat(heard).containsExactly("a", "e");
  }

  @Test
  void aSecondSuccessProvesNothing() {
    FakeSite site = FakeSite.of(Mode.ENFORCE, Trial.ON_TRIAL);

    emit(site.call(callback, given -> {}), "a", "b");
    emit(site.call(callback, given -> {}), "c", "d");

    assertThat(heard).containsExactly("a", "c");
  }

  @ParameterizedTest
  @EnumSource(names = {"ON_TRIAL", "IN_DOUBT"})
  void aThirdSuccessProvesAStreamThatLosesNothing(Trial trial) {
    FakeSite site = FakeSite.of(Mode.ENFORCE, trial);

    emit(site.call(callback, given -> {}), "a", "b", "c", "d");

    assertThat(heard).containsExactly("a", "b", "c", "d");
    assertThat(site.call(callback, given -> {})).isSameAs(callback);
  }

  @Test
  void aStreamDoesNotOvertakeItsDeferredFirstEvent() throws InterruptedException {
    FakeSite site = FakeSite.of(Mode.ENFORCE, Trial.ON_TRIAL);

    site.call(callback, given -> emit(given, "a", "b", "c", "d"));
    site.call(callback, given -> emit(given, "e"));

    assertThat(next(5)).containsExactly("a", "b", "c", "d", "e");
  }

  @Test
  void aStreamThatStartsWithAFailureLosesNothing() {
    BiConsumer<Throwable, String> given =
        FakeSite.of(Mode.ENFORCE, Trial.ON_TRIAL).call(callback, unused -> {});

    given.accept(new IllegalStateException("failure"), null);
    emit(given, "a", "b", "c");

    assertThat(heard).containsExactly("failure", "a", "b", "c");
  }

  @Test
  void aReaderDoesNotOutrunAStreamWhoseFirstEventWasDeferred() throws InterruptedException {
    AtomicInteger sent = new AtomicInteger();
    AtomicInteger delivered = new AtomicInteger();
    AtomicInteger longestLead = new AtomicInteger();
    CountDownLatch left = new CountDownLatch(2000);
    BiConsumer<Throwable, String> slow =
        (error, value) -> {
          longestLead.accumulateAndGet(sent.get() - delivered.incrementAndGet(), Math::max);

          left.countDown();
        };

    FakeSite.of(Mode.ENFORCE, Trial.ON_TRIAL)
        .call(
            slow,
            given -> {
              emit(given, "first");
              new Thread(
                      () -> {
                        while (sent.incrementAndGet() < 2000) {
                          emit(given, "next");
                        }
                      })
                  .start();
              while (sent.get() < 5) {
                Thread.onSpinWait();
              }
            });

    assertThat(left.await(30, SECONDS)).isTrue();
    assertThat(longestLead).hasValueLessThan(100);
  }

  @Test
  void repeatedFailuresProveNoStream() {
    BiConsumer<Throwable, String> given =
        FakeSite.of(Mode.ENFORCE, Trial.ON_TRIAL).call(callback, unused -> {});

    for (String text : List.of("first", "second", "third", "fourth")) {
      given.accept(new IllegalStateException(text), null);
    }

    assertThat(heard).containsExactly("first");
  }

  @Test
  void reportModeDeliversEverythingAtOnce() {
    FakeSite.of(Mode.REPORT, Trial.NONE).call(callback, given -> emit(given, "a", "b"));

    assertThat(heard).containsExactly("a", "b");
  }

  @Test
  void aCallbackThatIsHandedOnIsGuardedOnce() {
    BiConsumer<Throwable, String> outer =
        FakeSite.of(Mode.ENFORCE, Trial.NONE).call(callback, given -> {});

    assertThat(outer).isNotSameAs(callback);
    assertThat(FakeSite.of(Mode.ENFORCE, Trial.NONE).call(outer, given -> {})).isSameAs(outer);
    assertThat(Wrappers.callbackOf(outer)).isSameAs(callback);
  }

  @Test
  void theMethodsExceptionGoesToItsCaller() {
    Consumer<BiConsumer<Throwable, String>> failing =
        given -> {
          throw new IllegalStateException("closed");
        };

    assertThatThrownBy(() -> FakeSite.of(Mode.ENFORCE, Trial.NONE).call(callback, failing))
        .hasMessage("closed");
    assertThat(heard).isEmpty();
  }

  /** Its callback touches the class, which only the initialising thread can do. */
  private static final class Settings {
    static final List<String> LOADED = new ArrayList<>();
    static final boolean READY;

    static {
      FakeSite.of(Mode.ENFORCE, Trial.NONE)
          .call((error, value) -> LOADED.add(value), given -> emit(given, "setting"));
      READY = !LOADED.isEmpty();
    }
  }

  @Test
  void nothingIsDeferredInAStaticInitialiser() {
    assertThat(Settings.READY).isTrue();
  }
}
