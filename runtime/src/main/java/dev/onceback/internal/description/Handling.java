package dev.onceback.internal.description;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a method's code allows to be done with its callback. It holds text only.
 *
 * @param identity why the library must be given the very object; null if a wrapper will do
 * @param synchrony why a completion must not be deferred; null if it may be
 * @param mayEndUnseen whether a call may rightly end with no completion that Onceback could see
 * @param cancelQuery the method that asks the returned handle whether it was cancelled; or null
 * @param hidesLambdas whether a lambda may be called from code that cannot be rewritten
 * @param inbound whether the method is the application's, and the callback the library's
 * @param testedTypes the internal names of the types that the callback is cast to or tested for
 */
public record Handling(
    @Nullable String identity,
    @Nullable String synchrony,
    boolean mayEndUnseen,
    @Nullable String cancelQuery,
    boolean hidesLambdas,
    boolean inbound,
    Set<String> testedTypes) {
  public static final Handling UNRESTRICTED =
      new Handling(null, null, false, null, false, false, Set.of());

  public Handling synchronous(String why) {
    return new Handling(
        identity, why, mayEndUnseen, cancelQuery, hidesLambdas, inbound, testedTypes);
  }

  public Handling endingUnseen() {
    return new Handling(identity, synchrony, true, cancelQuery, hidesLambdas, inbound, testedTypes);
  }

  public Handling cancellable(String query) {
    return new Handling(
        identity, synchrony, mayEndUnseen, query, hidesLambdas, inbound, testedTypes);
  }
}
