package dev.onceback.agent.core.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;

/** Writes a {@link Report} as JSON. */
public final class ReportWriter {
  private ReportWriter() {}

  public static void write(Report report, OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    JsonWriter json = new JsonWriter(text);
    json.setIndent("  ");
    json.beginObject().name("format").value(Report.FORMAT);
    json.name("stale").value(report.stale());
    json.name("mainClass").value(report.mainClass());
    lines(json, "limits", report.limits());
    json.name("findings").beginArray();
    for (ReportedFinding finding : report.findings()) {
      finding(json, finding);
    }
    json.endArray();
    if (report.methods() != null) {
      methods(json, report.methods());
    }
    skipped(json, report.skipped());
    if (report.patterns() != null) {
      patterns(json, report.patterns());
    }
    json.endObject();
    text.append('\n').flush();
  }

  private static void methods(JsonWriter json, List<GuardedMethod> methods) throws IOException {
    json.name("methods").beginArray();
    for (GuardedMethod method : methods) {
      json.beginObject().name("method").value(method.method());
      json.name("calls").value(method.calls());
      json.name("pending").value(method.pending());
      json.name("passedOn").value(method.passedOn()).endObject();
    }
    json.endArray();
  }

  private static void skipped(JsonWriter json, List<SkippedMethod> skipped) throws IOException {
    json.name("skipped").beginArray();
    for (SkippedMethod method : skipped) {
      json.beginObject().name("method").value(method.method());
      json.name("reason").value(method.reason());
      json.name("option").value(method.option()).endObject();
    }
    json.endArray();
  }

  private static void patterns(JsonWriter json, PatternResults patterns) throws IOException {
    if (patterns.used() != null) {
      lines(json, "usedPatterns", patterns.used());
    }
    lines(json, "unusedPatterns", List.copyOf(patterns.unused().keySet()));
    json.name("patternHints").beginObject();
    for (Map.Entry<String, String> unused : patterns.unused().entrySet()) {
      json.name(unused.getKey()).value(unused.getValue());
    }
    json.endObject();
  }

  private static void finding(JsonWriter json, ReportedFinding finding) throws IOException {
    json.beginObject();
    json.name("kind").value(finding.kind());
    json.name("method").value(finding.method());
    json.name("source").value(finding.source());
    json.name("detail").value(finding.detail());
    json.name("count").value(finding.count());
    json.name("untraced").value(finding.untraced());
    json.name("late").value(finding.late());
    json.name("moments").beginObject();
    event(json, "call", finding.call());
    event(json, "first", finding.first());
    event(json, "second", finding.second());
    json.endObject();
    json.name("stacks").beginObject();
    lines(json, "call", finding.call().frames());
    lines(json, "first", finding.first().frames());
    lines(json, "second", finding.second().frames());
    json.endObject();
    lines(json, "exception", finding.exception());
    json.endObject();
  }

  private static void event(JsonWriter json, String name, ReportedEvent event) throws IOException {
    if (event.isKnown()) {
      json.name(name).beginObject();
      json.name("thread").value(event.thread());
      json.name("nanos").value(event.nanos());
      json.name("outcome").value(event.outcome());
      json.endObject();
    }
  }

  private static void lines(JsonWriter json, String name, List<String> lines) throws IOException {
    json.name(name).beginArray();
    for (String line : lines) {
      json.value(line);
    }
    json.endArray();
  }
}
