package dev.onceback.agent.tool.paths;

import dev.onceback.internal.finding.Kind;
import java.util.List;

/**
 * A path on which a callback is completed twice, or never.
 *
 * @param advice a sentence that says what to look for
 * @param skippedBy the helpers that were given a lost callback, the innermost first
 * @param onEveryPath whether no path at all completes the callback or hands it on
 */
public record Fault(
    Kind kind, String advice, List<Place> path, List<Declaration> skippedBy, boolean onEveryPath) {
  /**
   * One step of the path.
   *
   * @param file the name of the source file; empty if the class does not say
   * @param line 0 if the class does not say
   * @param isKey whether it is a completion, or the exit that has none
   */
  public record Place(Declaration method, String file, int line, String text, boolean isKey) {}
}
