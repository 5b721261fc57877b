package dev.onceback.agent.tool.weave;

import dev.onceback.agent.core.rewrite.WrapperClass;
import dev.onceback.agent.core.rewrite.WrapperMethod.Action;
import dev.onceback.internal.description.WovenDescription;
import java.util.List;

/**
 * A wrapper or an adapter for a callback's declared type or a subinterface of that. It lives in the
 * woven class's package.
 *
 * @param inherited the type's concrete methods that it leaves to run on itself
 * @param delegated the type's concrete methods that it passes to the callback
 */
record DeclaredWrapper(
    WrapperClass spec, int slot, String type, List<String> inherited, List<String> delegated) {

  /** What the runtime is told of it. */
  WovenDescription.Generated describe(int number) {
    return new WovenDescription.Generated(
        number,
        slot,
        type,
        spec.adapter(),
        spec.fused(),
        spec.methods().stream().anyMatch(each -> each.action() == Action.PROGRESS),
        spec.methods().stream()
            .map(each ->
                new WovenDescription.Entry(
                    each.method().getName(),
                    each.channel(),
                    each.method().getDescriptor().endsWith(")V")))
            .toList(),
        inherited,
        delegated);
  }
}
