package dev.onceback.internal.call;

import org.jspecify.annotations.Nullable;

/** What strict mode throws at whoever completes a callback again. */
final class RepeatedCompletionException extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  RepeatedCompletionException(String method, @Nullable Throwable droppedError) {
    super("called-twice: the callback of " + method + " has already been completed", droppedError);
  }
}
