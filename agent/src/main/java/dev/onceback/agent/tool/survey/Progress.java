package dev.onceback.agent.tool.survey;

/** Hears how far a piece of work has got. */
public interface Progress {
  /** A stage starts, which ends the one before it. */
  void begin(String activity, int steps);

  void step();
}
