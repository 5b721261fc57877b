package dev.onceback.junit;

import dev.onceback.internal.finding.Occurrence;
import dev.onceback.internal.system.Log;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The findings of one kind, on one method, from one origin.
 *
 * @param story the first of them
 */
record Charge(Origin origin, Occurrence story, long count) {
  /** What charges that are counted together have in common. */
  record Key(Origin origin, FindingKind kind, String method) {}

  FindingKind kind() {
    return FindingKind.valueOf(story.kind().name());
  }

  Key key() {
    return new Key(origin, kind(), story.method());
  }

  Charge plus(Charge later) {
    return new Charge(origin, story, count + later.count);
  }

  /** Words the charge for the failure of a scope. */
  String describe(Scope failing) {
    List<String> lines = new ArrayList<>(story.message());
    if (count > 1) {
      lines.add("  This happened " + count + " times.");
    }
    if (origin instanceof Origin.Doubtful doubt && !doubt.isOnThreadOf(failing)) {
      lines.add(
          "  The call cannot be traced to one test. It was made while these were running: "
              + doubt.suspects().stream().map(each -> each.name).collect(Collectors.joining(", "))
              + (doubt.starter() == null
                  ? ""
                  : ". Its thread was started by " + doubt.starter().name)
              + ".");
    } else if (origin instanceof Origin.Known known && !known.scope().equals(failing)) {
      lines.add("  The call belongs to " + known.scope().name + ", which had already ended.");
    }
    return lines.stream().map(Log::escape).collect(Collectors.joining(System.lineSeparator()));
  }
}
