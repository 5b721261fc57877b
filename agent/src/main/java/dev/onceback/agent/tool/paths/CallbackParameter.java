package dev.onceback.agent.tool.paths;

import java.util.List;

/**
 * A parameter to which a method owes one completion.
 *
 * @param positions one, or two where success and failure have a parameter each
 */
public record CallbackParameter(Declaration method, List<Integer> positions, Contract contract) {
  /** The same parameter of an overriding or an overridden method. */
  CallbackParameter in(Declaration other) {
    return new CallbackParameter(other, positions, contract);
  }
}
