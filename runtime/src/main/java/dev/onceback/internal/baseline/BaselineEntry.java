package dev.onceback.internal.baseline;

import dev.onceback.internal.finding.CallEvent;
import dev.onceback.internal.finding.Occurrence;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What identifies a finding from one build to the next. It has no line number, no jar, and none of
 * the numbers that a compiler gives to lambdas and anonymous classes.
 *
 * @param caller the application's method that made the call, like {@code com.acme.App.load}; a
 *     vendor, like {@code io.netty.*}, if only libraries were on the stack; or {@link #ANY_CALLER}
 */
public record BaselineEntry(String kind, String method, String caller) {
  /** Stands for the caller of a call that was not traced. */
  public static final String ANY_CALLER = "*";

  private static final Pattern CLASS_NUMBER = Pattern.compile("(?<=\\$)\\d+");

  /** What javac, kotlinc and scalac add to the name of the method around a lambda. */
  private static final Pattern LAMBDA_PART = Pattern.compile("|lambda(-\\d+)?|anonfun|\\d+");

  public static BaselineEntry of(Occurrence occurrence) {
    CallEvent call = occurrence.call();
    return of(
        occurrence.kind().label(),
        occurrence.method(),
        occurrence.source(),
        call == null ? List.of() : call.stack().frames());
  }

  public static BaselineEntry of(String kind, String method, String source, List<String> stack) {
    return new BaselineEntry(kind, unnumbered(method), callerOf(method, source, stack));
  }

  /** The entry as a baseline spells it. */
  public String line() {
    return BaselineSyntax.format(this);
  }

  private static String callerOf(String method, String source, List<String> stack) {
    if (stack.isEmpty()) {
      return ANY_CALLER;
    }
    Frame caller = ApplicationFrames.callerOf(method, source, stack);
    if (caller != null) {
      return unnumbered(caller.className()) + "." + enclosingMethod(caller.method());
    }
    List<Frame> frames = stack.stream().map(Frame::parse).toList();
    Frame library =
        frames.stream()
            .filter(frame -> !ApplicationFrames.isPlatform(frame))
            .findFirst()
            .orElse(frames.get(0));
    return library.vendor() + ".*";
  }

  private static String unnumbered(String name) {
    return CLASS_NUMBER.matcher(name).replaceAll("*");
  }

  /** {@code load} for {@code lambda$load$3}, {@code load$lambda$3} and {@code $anonfun$load$3}. */
  private static String enclosingMethod(String method) {
    return Stream.of(method.split("\\$", -1))
        .filter(part -> !LAMBDA_PART.matcher(part).matches())
        .findFirst()
        .orElse("lambda");
  }
}
