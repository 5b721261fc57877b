package dev.onceback.internal.finding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stack without Onceback's own frames or reflection's. It holds names only: a kept {@link
 * Throwable} would pin the class loader of every frame.
 */
public final class CapturedStack {
  private static final int MOST_FRAMES = 48;

  private final StackTraceElement[] frames;

  private CapturedStack(StackTraceElement[] frames) {
    this.frames = frames;
  }

  public static CapturedStack here() {
    return of(new Throwable());
  }

  public static CapturedStack of(Throwable thrown) {
    return trim(thrown.getStackTrace(), false);
  }

  /** The stack from the caller of the guarded method that is now running. */
  public static CapturedStack ofCaller() {
    return trim(new Throwable().getStackTrace(), true);
  }

  private static CapturedStack trim(StackTraceElement[] all, boolean skipCallee) {
    List<StackTraceElement> kept = new ArrayList<>();
    StackTraceElement callee = null;
    for (int i = 0; i < all.length && kept.size() < MOST_FRAMES; i++) {
      StackTraceElement frame = all[i];
      if (isOurs(frame.getClassName())
          || frame.getClassName().startsWith("jdk.internal.reflect.")
          || isOurReflection(all, i)) {
        continue;
      }
      if (skipCallee && callee == null) {
        callee = frame;
      } else if (callee == null || !kept.isEmpty() || !isBridgeTo(callee, frame)) {
        kept.add(frame);
      }
    }
    return new CapturedStack(kept.toArray(new StackTraceElement[0]));
  }

  /** A deferred callback is called by reflection. */
  private static boolean isOurReflection(StackTraceElement[] all, int i) {
    return all[i].getClassName().equals("java.lang.reflect.Method")
        && i + 1 < all.length
        && isOurs(all[i + 1].getClassName());
  }

  private static boolean isBridgeTo(StackTraceElement callee, StackTraceElement frame) {
    return frame.getClassName().equals(callee.getClassName())
        && frame.getMethodName().equals(callee.getMethodName());
  }

  public static boolean isOurs(String className) {
    return className.contains("$Onceback")
        || className.startsWith("dev.onceback.internal.")
        || className.startsWith("dev.onceback.agent.")
        || (className.startsWith("dev.onceback.")
            && className.lastIndexOf('.') == "dev.onceback".length());
  }

  /** The innermost frame, or an empty string if there is none. */
  public String top() {
    return frames.length == 0 ? "" : format(frames[0]);
  }

  /** The frames, innermost first, each like {@code com.acme.App.main(App.java:12)}. */
  public List<String> frames() {
    List<String> lines = new ArrayList<>(frames.length);
    for (StackTraceElement frame : frames) {
      lines.add(format(frame));
    }
    return lines;
  }

  private static String format(StackTraceElement frame) {
    String file = frame.getFileName() == null ? "Unknown Source" : frame.getFileName();
    String place =
        frame.isNativeMethod()
            ? "Native Method"
            : frame.getLineNumber() < 0 ? file : file + ":" + frame.getLineNumber();
    return frame.getClassName() + "." + frame.getMethodName() + "(" + place + ")";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CapturedStack stack && Arrays.equals(frames, stack.frames);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(frames);
  }
}
