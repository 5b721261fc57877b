package dev.onceback.agent.core.config;

/** A bad option. The message is one sentence for the user, naming where the option came from. */
public final class ConfigException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ConfigException(String message) {
    super(message, null, false, false);
  }
}
