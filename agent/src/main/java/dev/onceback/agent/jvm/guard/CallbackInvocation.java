package dev.onceback.agent.jvm.guard;

import dev.onceback.internal.call.Call;
import dev.onceback.internal.call.Resources;
import dev.onceback.internal.call.Signal;
import dev.onceback.internal.shape.Role;
import dev.onceback.internal.shape.Vocabulary;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A call of one of the user's callback's methods, with its arguments. */
final class CallbackInvocation extends Signal {
  /** Null if the method says nothing about the outcome. */
  private final @Nullable OutcomeReader reader;

  private final Method method;

  // Null from when the callback starts to run, since the call may keep this for long after.
  private @Nullable Object callback;
  private @Nullable Object @Nullable [] arguments;

  private boolean ranAtOnce;

  /** Null if the callback is wrapped. */
  private @Nullable InPlaceCall watching;

  CallbackInvocation(
      @Nullable OutcomeReader reader,
      Object callback,
      Method method,
      @Nullable Object[] arguments) {
    this.reader = reader;
    this.callback = callback;
    this.method = method;
    this.arguments = arguments;
  }

  /** Makes this a completion of a callback that is watched in place. */
  CallbackInvocation inPlace(InPlaceCall call) {
    watching = call;
    return this;
  }

  /**
   * Returns whether the caller must run the callback now, which is then never done by reflection.
   */
  boolean offerTo(@Nullable Call wrapping) {
    Call call = Objects.requireNonNull(watching != null ? watching : wrapping);
    if (watching != null) {
      watching.letGo();
    } else if (reader == null || !reader.role().isTerminal()) {
      return call.admitProgress(this, reader != null && reader.role() == Role.ITEM);
    }
    if (!call.admit(this)) {
      return false;
    }
    ranAtOnce = true;
    starting();
    begin();
    return true;
  }

  /** The method is about to return. If it did not run the callback, this gives it a value. */
  @Nullable Object finish(@Nullable Object returned, @Nullable Throwable thrown) {
    if (!ranAtOnce) {
      return method.getReturnType() == void.class ? null : returned();
    }
    ended();
    end(returned, thrown);
    return null;
  }

  @Override
  protected @Nullable Object deliver() throws Throwable {
    Object target = callback;
    @Nullable Object[] given = arguments;
    starting();
    try {
      return method.invoke(target, given);
    } catch (InvocationTargetException e) {
      throw Reflection.causeOf(e);
    } finally {
      ended();
    }
  }

  private void starting() {
    if (reader != null && callback != null) {
      reader.announce(callback, arguments);
    }
    callback = null;
    arguments = null;
    if (watching != null) {
      watching.watched.beginDelivery();
    }
  }

  private void ended() {
    if (watching != null) {
      watching.watched.endDelivery();
    }
  }

  @Override
  protected @Nullable Throwable error() {
    return reader == null || arguments == null ? null : reader.error(arguments, null);
  }

  @Override
  protected boolean isFailure() {
    return reader == null ? !Vocabulary.meansSuccess(method.getName()) : super.isFailure();
  }

  @Override
  protected @Nullable ClassLoader callbackLoader() {
    return callback == null ? null : callback.getClass().getClassLoader();
  }

  @Override
  protected String outcome() {
    return arguments == null ? "" : reader == null ? method.getName() : reader.describe(arguments);
  }

  @Override
  protected boolean canWait() {
    return reader != null ? reader.canWait() : method.getReturnType() == void.class;
  }

  /** A result may refer to its callback, which a weak table must not keep. */
  @Override
  protected @Nullable Object results() {
    return reader == null || watching != null || arguments == null
        ? null
        : reader.results(arguments);
  }

  @Override
  protected void discard(@Nullable Object delivered) {
    if (reader != null) {
      Resources.closeAllBut(reader.resourcesIn(results()), reader.resourcesIn(delivered));
    }
  }
}
