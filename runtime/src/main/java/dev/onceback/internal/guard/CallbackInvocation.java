package dev.onceback.internal.guard;

import dev.onceback.internal.call.Call;
import dev.onceback.internal.call.Resources;
import dev.onceback.internal.call.Signal;
import dev.onceback.internal.outcome.OutcomeReader;
import dev.onceback.internal.shape.Role;
import dev.onceback.internal.shape.Vocabulary;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A call of one of the user's callback's methods, with its arguments. */
public class CallbackInvocation extends Signal {
  /** Null if the method says nothing about the outcome. */
  private final @Nullable OutcomeReader reader;

  private final CallbackEntry method;
  private final boolean plainFailure;

  // Null from when the callback starts to run, since the call may keep this for long after.
  private @Nullable Object callback;
  private @Nullable Object @Nullable [] arguments;

  private boolean ranAtOnce;

  public CallbackInvocation(
      GuardSite site, Object callback, CallbackEntry method, @Nullable Object[] arguments) {
    this.reader = site.reader(method.channel());
    this.callback = callback;
    this.method = method;
    this.arguments = arguments;
    this.plainFailure = reader != null && reader.isPlainFailure(arguments);
  }

  /** Returns whether the caller must run the callback now, and then {@link #finish} this. */
  public final boolean offerTo(Call call) {
    return (reader == null || !reader.role().isTerminal())
        ? call.admitProgress(this, reader != null && reader.role() == Role.ITEM)
        : complete(call);
  }

  /** The same for an invocation that is known to end the call. */
  protected final boolean complete(Call call) {
    if (!call.admit(this)) {
      return false;
    }
    ranAtOnce = true;
    starting();
    begin();
    return true;
  }

  /** The method is about to return. If it did not run the callback, this gives it a value. */
  public final @Nullable Object finish(@Nullable Object returned, @Nullable Throwable thrown) {
    if (!ranAtOnce) {
      return method.isVoid() ? null : returned();
    }
    ended();
    end(returned, thrown);
    return null;
  }

  @Override
  protected final @Nullable Object deliver() throws Throwable {
    Object target = Objects.requireNonNull(callback);
    @Nullable Object[] given = Objects.requireNonNull(arguments);
    starting();
    try {
      return method.invoke(target, given);
    } finally {
      ended();
    }
  }

  /** The callback is about to run on this thread. If it stands for an overload, that is told. */
  protected void starting() {
    OverloadCall overload =
        reader != null && callback != null && reader.bringsDescribedResources()
            ? OverloadFinder.behind(callback)
            : null;
    if (overload != null && reader != null && arguments != null) {
      overload.expect(reader, arguments);
    }
    callback = null;
    arguments = null;
  }

  /** The callback has returned or thrown. */
  protected void ended() {}

  @Override
  protected final @Nullable Throwable error() {
    return reader == null || arguments == null ? null : reader.errorForRecord(arguments);
  }

  @Override
  protected final boolean isFailure() {
    return reader == null ? !Vocabulary.isSuccess(method.name()) : super.isFailure();
  }

  @Override
  protected final boolean isPlainFailure() {
    return plainFailure;
  }

  @Override
  protected final Class<?> callbackClass() {
    return callback == null ? getClass() : callback.getClass();
  }

  @Override
  protected final String outcome() {
    return arguments == null ? "" : reader == null ? method.name() : reader.describe(arguments);
  }

  @Override
  protected final boolean canWait() {
    return reader != null ? !reader.channel().returnsValue() : method.isVoid();
  }

  @Override
  protected @Nullable Object results() {
    return reader == null || arguments == null ? null : reader.results(arguments);
  }

  @Override
  protected final void discard(@Nullable Object delivered) {
    if (reader != null) {
      Resources.closeAllBut(reader.resourcesIn(results()), reader.resourcesIn(delivered));
    }
  }
}
