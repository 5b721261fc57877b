package dev.onceback.agent.tool.survey;

import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.Plan;
import java.util.Collection;
import java.util.NavigableSet;
import java.util.TreeSet;

/** Notes how far the rules got, so as to say what to change when they yield nothing. */
public final class EmptyResultHint {
  /** Each stage is nearer to a result than those before it. */
  private enum Reach {
    NOTHING,
    MISPLACED_CLASS,
    CLASS,
    CANDIDATE,
    METHOD
  }

  private final NavigableSet<String> packages = new TreeSet<>();
  private Reach reach = Reach.NOTHING;
  private String sentence = "";

  /** How likely the candidate in the sentence is; one that is not public counts for less. */
  private int likelihood = -1;

  void sawClass(String name) {
    String packageName = Names.packageOf(name);
    packages.add(packageName.isEmpty() ? name : packageName + ".*");
  }

  void sawMisplaced(String path, String name) {
    advance(
        Reach.MISPLACED_CLASS,
        path
            + ".class holds "
            + Names.dotted(name)
            + ". Name the folder where the packages begin.");
  }

  @SuppressWarnings("EnumOrdinal")
  void sawPlan(Plan plan) {
    advance(
        Reach.CLASS,
        "No chosen method takes a recognisable callback. Name the method with --include"
            + " 'Type#method', or describe its callback with --success and --failure.");
    for (Plan.PassedOver passed : plan.passedOver()) {
      boolean visible = plan.file().type().isPublic() && passed.method().isPublic();
      int own = 2 * passed.promise().ordinal() + (visible ? 1 : 0);
      if (own > likelihood && reach != Reach.METHOD) {
        likelihood = own;
        reach = Reach.CANDIDATE;
        sentence =
            CallbackMethod.id(passed.method())
                + " was passed over: "
                + passed.reason()
                + ". 'scan --all' lists such methods, and --include 'Type#method' names one.";
      }
    }
    for (CallbackMethod method : plan.methods()) {
      advance(
          Reach.METHOD,
          method.overload() != null
              ? "The classes that would gain one cannot be rewritten."
              : method.id() + " gains none: " + method.overloadNote() + ".");
    }
  }

  private void advance(Reach further, String explanation) {
    if (further.compareTo(reach) > 0) {
      reach = further;
      sentence = explanation;
    }
  }

  /**
   * Why nothing came of the rules, and what to change.
   *
   * @param presets those that fit the inputs and are not in use
   */
  public String sentence(Collection<String> presets) {
    if (packages.isEmpty()) {
      return "The inputs hold no class file. Name jars, or folders of compiled classes.";
    }
    if (!presets.isEmpty() && reach != Reach.METHOD) {
      return "Try --preset " + String.join(":", presets) + ", which fits these classes.";
    }
    return reach != Reach.NOTHING
        ? sentence
        : "No class is chosen. Give --include a pattern for what the inputs hold: "
            + Names.some(packages, 3)
            + ".";
  }
}
