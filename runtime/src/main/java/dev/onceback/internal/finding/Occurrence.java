package dev.onceback.internal.finding;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One occurrence of a finding. An event is null if it did not happen or the call was not traced.
 *
 * @param method like {@code com.acme.Store#get(java.lang.String,com.acme.Callback)}
 * @param source the jar, folder or module that holds the method; empty if unknown
 * @param detail a sentence on the evidence, or on what Onceback did about it
 * @param first the first completion or, for {@code threw-and-called}, whichever came first
 * @param second the event that conflicted with the first
 * @param exception the stack trace of an exception that might otherwise be lost; often empty
 */
public record Occurrence(
    Kind kind,
    String method,
    String source,
    String detail,
    @Nullable CallEvent call,
    @Nullable CallEvent first,
    @Nullable CallEvent second,
    List<String> exception) {

  /** What happened, where, and what to do, as the lines of a message. */
  public List<String> message() {
    return Message.of(this);
  }
}
