package dev.onceback.agent.tool.embed;

import java.nio.file.Path;

/** A jar that cannot take the agent. The message says why, and what to do. */
public final class EmbedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  EmbedException(Path jar, String reason) {
    super("Cannot embed the agent in " + jar + ": " + reason + ".");
  }
}
