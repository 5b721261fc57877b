package dev.onceback.agent.tool.survey;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the user should hear about the inputs, each thing once. */
public final class Diagnostics {
  private static final int MOST_WARNINGS = 20;

  private final Set<String> warnings = new LinkedHashSet<>();
  private final MissingTypes missing = new MissingTypes();
  private final EmptyResultHint advice = new EmptyResultHint();

  public void warn(String sentence) {
    warnings.add(sentence);
  }

  public void skipped(String className, String reason) {
    warn(Names.dotted(className) + " is left as it is: " + reason + ".");
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public MissingTypes missing() {
    return missing;
  }

  public EmptyResultHint advice() {
    return advice;
  }

  /** As many warnings as a person will read. */
  public List<String> firstWarnings() {
    List<String> lines = new ArrayList<>(warnings.stream().limit(MOST_WARNINGS).toList());
    if (warnings.size() > MOST_WARNINGS) {
      lines.add("'scan --json' lists all " + warnings.size() + " warnings.");
    }
    return lines;
  }

  /** The first warnings, and what is missing. */
  public List<String> summary() {
    List<String> lines = new ArrayList<>(firstWarnings());
    lines.addAll(missing.sentences());
    return lines;
  }
}
