package dev.onceback.agent.tool.weave;

/**
 * Something that the agent would do for a method, and a woven class does not.
 *
 * @param method its name in findings
 */
public record Omission(Kind kind, String method, String reason) {
  /** What is missing. */
  public enum Kind {
    GUARD("Not guarded"),
    SOME_CALLBACKS("Not guarded for some callbacks"),
    OVERLOAD("No overload"),
    PROXIED_OVERLOAD("No overload through a proxy");

    private final String label;

    Kind(String label) {
      this.label = label;
    }
  }

  /** The line under which {@code weave} lists the methods that share this kind and reason. */
  public String heading() {
    return kind.label + ": " + reason + ".";
  }
}
