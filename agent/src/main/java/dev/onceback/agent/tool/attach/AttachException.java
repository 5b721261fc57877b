package dev.onceback.agent.tool.attach;

/** A process that cannot be reached, or that refused. The message is for the user. */
public final class AttachException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  AttachException(String sentence) {
    super(sentence);
  }

  AttachException(long pid, String predicate) {
    this("Process " + pid + " " + predicate + ".");
  }
}
