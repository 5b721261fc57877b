package dev.onceback.agent.tool.report;

import dev.onceback.agent.core.report.GuardedMethod;
import dev.onceback.agent.core.report.ReportedEvent;
import dev.onceback.agent.core.report.SkippedMethod;
import java.util.Locale;
import java.util.regex.Pattern;

/** Numbers and names as the summary and the page spell them, the same in every locale. */
final class ReportFormatting {
  /** Tried only where a type starts, so that a long name takes linear time. */
  private static final Pattern PACKAGE = Pattern.compile("(?<=^|[(,])[^(,]*\\.");

  private ReportFormatting() {}

  static String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** {@code 1 report}, {@code 2,000 reports}. */
  static String counted(long number, String noun) {
    return number(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** {@code 12 calls, 1 pending}. */
  static String calls(GuardedMethod method) {
    if (method.calls() == 0 && method.passedOn()) {
      return "ran, in calls that are not counted here";
    }
    return counted(method.calls(), "call")
        + (method.pending() == 0 ? "" : ", " + number(method.pending()) + " pending");
  }

  /** Why a method was skipped, as a sentence. Its option says what the reason's advice would. */
  static String reason(SkippedMethod method) {
    String text = method.reason().replaceFirst("^it(?=s? )", "It");
    if (!method.option().isEmpty()) {
      text = text.replace("; name the method to take it", "");
    }
    return text.isEmpty() || text.endsWith(".") ? text : text + ".";
  }

  /** What follows an event's name: {@code on thread "io": onFailure(IOException)}, if known. */
  static String circumstances(ReportedEvent event) {
    return (event.thread().isEmpty() ? "" : " on thread \"" + event.thread() + "\"")
        + (event.outcome().isEmpty() ? "" : ": " + event.outcome());
  }

  static String duration(long nanos) {
    if (nanos < 1_000_000) {
      return nanos / 1000 + " \u00b5s";
    }
    return nanos < 1_000_000_000
        ? String.format(Locale.ROOT, "%.1f ms", nanos / 1e6)
        : String.format(Locale.ROOT, "%,.1f s", nanos / 1e9);
  }

  /** Where the class's own name starts in {@code a.b.C#m(d.E)} or {@code a.b.C.m(C.java:1)}. */
  static int startOfClassName(String methodOrFrame) {
    int member = methodOrFrame.indexOf('#');
    if (member < 0) {
      member = methodOrFrame.lastIndexOf('.', methodOrFrame.indexOf('('));
    }
    return methodOrFrame.lastIndexOf('.', member - 1) + 1;
  }

  static int indexOrEnd(String text, char wanted, int from) {
    int index = text.indexOf(wanted, from);
    return index < 0 ? text.length() : index;
  }

  /** {@code (String, Callback)} for {@code (java.lang.String,com.acme.Callback)}. */
  static String withoutPackages(String parameters) {
    return PACKAGE.matcher(parameters).replaceAll("").replace(",", ", ");
  }
}
