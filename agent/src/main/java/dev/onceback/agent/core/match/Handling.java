package dev.onceback.agent.core.match;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a method's code allows to be done with its callback. It holds text only.
 *
 * @param identity why the library must be given the very object; null if a wrapper will do
 * @param synchrony why a completion must not be deferred; null if it may be
 * @param mayEndUnseen whether a call may rightly end with no completion that Onceback could see
 * @param hidesLambdas whether a lambda may be called from code that cannot be rewritten
 * @param inbound whether the method is the application's, and the callback the library's
 * @param testedTypes the internal names of the types that the callback is cast to or tested for
 */
public record Handling(
    @Nullable String identity,
    @Nullable String synchrony,
    boolean mayEndUnseen,
    boolean hidesLambdas,
    boolean inbound,
    Set<String> testedTypes) {
  static final Handling UNRESTRICTED = new Handling(null, null, false, false, false, Set.of());

  Handling synchronous(String why) {
    return new Handling(identity, why, mayEndUnseen, hidesLambdas, inbound, testedTypes);
  }

  Handling endingUnseen() {
    return new Handling(identity, synchrony, true, hidesLambdas, inbound, testedTypes);
  }
}
