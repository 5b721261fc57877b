package dev.onceback.agent.tool.report;

import dev.onceback.internal.baseline.Frame;
import java.util.List;

/**
 * Where a finding lies in the source, and the way there. It is all that SARIF needs of a finding's
 * evidence, whatever that was.
 *
 * @param place the line at which the finding is shown
 * @param atFault whether that line is the fault itself, and so the same for every caller
 * @param steps the way there, in the order in which it runs
 */
record Trail(Frame place, boolean atFault, List<Step> steps) {
  /**
   * One line on the way.
   *
   * @param text what happens there, as a sentence
   * @param link the words with which the finding's message links to it, such as "the call"; empty
   *     for a step that only leads to another
   */
  record Step(Frame frame, String text, String link) {}
}
