package dev.onceback.internal.call;

import org.jspecify.annotations.Nullable;

/** Stands for a completion that won by {@link Call#claim}, once there is more to remember of it. */
final class ClaimedSignal extends Signal {
  ClaimedSignal(@Nullable Object results) {
    keptResults = results;
  }

  @Override
  protected @Nullable Object deliver() {
    throw new IllegalStateException("it was delivered by whoever claimed the call");
  }

  @Override
  protected @Nullable Throwable error() {
    return null;
  }

  @Override
  protected String outcome() {
    return "";
  }

  @Override
  protected @Nullable Object results() {
    return keptResults;
  }

  @Override
  protected void discard(@Nullable Object delivered) {}
}
