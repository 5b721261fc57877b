package benchmarks.calls;

/** What a benchmark's JVM was started with, and so what the benchmark must find in force. */
public enum Guard {
  NONE,
  ASPECT,
  AGENT,
  AGENT_WITH_TIMEOUT,
  WOVEN;

  boolean isAgent() {
    return this == AGENT || this == AGENT_WITH_TIMEOUT;
  }

  boolean addsOverloads() {
    return isAgent() || this == WOVEN;
  }
}
