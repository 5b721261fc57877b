package dev.onceback;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fails an overload's future when the library reports a failure, but gives no exception. It holds
 * what the library gave instead, and its message has the library's own error text.
 *
 * <pre>{@code
 * store.get("key").exceptionally(error -> {
 *   if (error instanceof CallFailedException failed && failed.status() == Status.NOT_FOUND) {
 *     return "";
 *   }
 *   throw new CompletionException(error);
 * });
 * }</pre>
 *
 * <p>The library's objects are not serialized with it.
 */
public final class CallFailedException extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable Object status;
  private final transient @Nullable Object reply;
  private final transient @Nullable List<@Nullable Object> arguments;

  /**
   * Describes a failure.
   *
   * @param message what went wrong
   * @param status the library's status code, if it gave one
   * @param reply the library's object that told of the failure, if there is one
   * @param arguments all that the callback was given
   */
  public CallFailedException(
      String message,
      @Nullable Object status,
      @Nullable Object reply,
      List<? extends @Nullable Object> arguments) {
    super(message);
    this.status = status;
    this.reply = reply;
    this.arguments = Collections.unmodifiableList(new ArrayList<@Nullable Object>(arguments));
  }

  /**
   * Returns the status, such as a number or an enum's constant.
   *
   * @return null if the library gave none
   */
  public @Nullable Object status() {
    return status;
  }

  /**
   * Returns the library's own object that told of the failure, such as a response or an error.
   *
   * @return null if the library gave none
   */
  public @Nullable Object reply() {
    return reply;
  }

  /**
   * Returns all that the callback was given.
   *
   * @return the arguments in their order, of which any may be null
   */
  public List<@Nullable Object> arguments() {
    return arguments == null ? List.of() : arguments;
  }
}
