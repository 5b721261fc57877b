package dev.onceback.agent.survey;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the user should hear about the inputs, each thing once. */
public final class Remarks {
  private final Set<String> warnings = new LinkedHashSet<>();

  public void warn(String sentence) {
    warnings.add(sentence);
  }

  public void skipped(String className, String reason) {
    warn(className.replace('/', '.') + " is left as it is: " + reason + ".");
  }

  public List<String> sentences() {
    return new ArrayList<>(warnings);
  }
}
