package dev.onceback.agent.jvm.guard;

import dev.onceback.internal.call.Call;
import dev.onceback.internal.call.Resources;
import dev.onceback.internal.call.Signal;
import dev.onceback.internal.shape.Role;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** A call of one of the user's callback's methods, with its arguments. */
final class CallbackInvocation extends Signal {
  /** Null if the method says nothing about the outcome. */
  private final @Nullable OutcomeReader reader;

  private final Object callback;
  private final Method method;

  /** Null from when the callback starts to run, since the call may keep this for long after. */
  private @Nullable Object @Nullable [] arguments;

  private boolean inPlace;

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

  /**
   * Returns whether the wrapper must run the callback now. It is never run by reflection in place.
   */
  boolean offerTo(Call call) {
    if (reader == null || !reader.role().isTerminal()) {
      return call.admitProgress(this, reader != null && reader.role() == Role.ITEM);
    }
    if (!call.admit(this)) {
      return false;
    }
    inPlace = true;
    arguments = null;
    begin();
    return true;
  }

  /** The wrapper is about to return. If it did not run the callback, this gives it a value. */
  @Nullable Object finish(@Nullable Object returned, @Nullable Throwable thrown) {
    if (inPlace) {
      end(returned, thrown);
      return null;
    }
    return method.getReturnType() == void.class ? null : returned();
  }

  @Override
  protected @Nullable Object deliver() throws Throwable {
    @Nullable Object[] given = arguments;
    arguments = null;
    try {
      return method.invoke(callback, given);
    } catch (InvocationTargetException e) {
      throw Reflection.causeOf(e);
    }
  }

  @Override
  protected @Nullable Throwable error() {
    return reader == null || arguments == null ? null : reader.error(arguments, null);
  }

  @Override
  protected String outcome() {
    return reader == null || arguments == null ? "" : reader.describe(arguments);
  }

  @Override
  protected boolean canWait() {
    return method.getReturnType() == void.class;
  }

  @Override
  protected @Nullable Object results() {
    return reader == null || arguments == null ? null : reader.results(arguments);
  }

  @Override
  protected void discard(@Nullable Object delivered) {
    if (reader != null) {
      Resources.closeAllBut(reader.resourcesIn(results()), reader.resourcesIn(delivered));
    }
  }
}
