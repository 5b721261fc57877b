package dev.onceback.junit;

import dev.onceback.internal.finding.Occurrence;
import dev.onceback.internal.system.Log;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The findings of one kind, on one method, from one owner.
 *
 * @param occurrence the first of them
 */
record AttributedFinding(CallOwner owner, Occurrence occurrence, long count) {
  /** What findings that are counted together have in common. */
  record Key(CallOwner owner, FindingKind kind, String method, boolean inBaseline) {}

  FindingKind kind() {
    return FindingKind.valueOf(occurrence.kind().name());
  }

  Key key() {
    return new Key(owner, kind(), occurrence.method(), isInBaseline());
  }

  /** Whether it fails no test, by the baseline or by what its owner allows. */
  boolean isTolerated() {
    return owner.tolerates(kind()) || isInBaseline();
  }

  private boolean isInBaseline() {
    return owner.scope().settings.baseline().accepts(occurrence);
  }

  AttributedFinding plus(AttributedFinding later) {
    return new AttributedFinding(owner, occurrence, count + later.count);
  }

  /** Words the finding for the failure of a scope. */
  String describe(TestScope failing) {
    List<String> lines = new ArrayList<>(occurrence.message());
    if (count > 1) {
      lines.add("  This happened " + count + " times.");
    }
    if (owner instanceof CallOwner.Ambiguous ambiguous && !ambiguous.isOnThreadOf(failing)) {
      lines.add(
          "  The call cannot be traced to one test. It was made while these were running: "
              + ambiguous.candidates().stream()
                  .map(each -> each.name)
                  .collect(Collectors.joining(", "))
              + (ambiguous.starter() == null
                  ? ""
                  : ". Its thread was started by " + ambiguous.starter().name)
              + ".");
    } else if (owner instanceof CallOwner.Known known && !known.scope().equals(failing)) {
      lines.add("  The call belongs to " + known.scope().name + ", which had already ended.");
    }
    lines.addAll(failing.settings.baseline().adviceOn(occurrence));
    return lines.stream().map(Log::escape).collect(Collectors.joining(System.lineSeparator()));
  }
}
