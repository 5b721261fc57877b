package dev.onceback.agent.jvm.guard;

import dev.onceback.internal.call.Resources;
import dev.onceback.internal.call.Signal;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A call of one of the user's callback's methods, with its arguments. */
final class Invocation extends Signal {
  /** Null if the method is not terminal. */
  private final @Nullable Outcomes outcomes;

  private final Object callback;
  private final BiFunction<Object, @Nullable Object[], @Nullable Object> companion;
  private @Nullable Object @Nullable [] arguments;

  @SuppressWarnings("unchecked") // The companion is generated as this type.
  Invocation(
      @Nullable Outcomes outcomes,
      Object callback,
      Object companion,
      @Nullable Object[] arguments) {
    this.outcomes = outcomes;
    this.callback = callback;
    this.companion = (BiFunction<Object, @Nullable Object[], @Nullable Object>) companion;
    this.arguments = arguments;
  }

  @Override
  protected @Nullable Object deliver() {
    @Nullable Object[] given = Objects.requireNonNull(arguments);
    arguments = null;
    return companion.apply(callback, given);
  }

  @Override
  protected @Nullable Throwable error() {
    return outcomes == null || arguments == null ? null : outcomes.error(arguments, null);
  }

  @Override
  protected String outcome() {
    return outcomes == null || arguments == null ? "" : outcomes.describe(arguments);
  }

  @Override
  protected boolean canWait() {
    return outcomes == null || outcomes.canWait();
  }

  @Override
  protected @Nullable Object results() {
    return outcomes == null || arguments == null ? null : outcomes.results(arguments);
  }

  @Override
  protected void discard(@Nullable Object delivered) {
    if (outcomes != null) {
      Resources.closeAllBut(outcomes.resourcesIn(results()), outcomes.resourcesIn(delivered));
    }
  }
}
