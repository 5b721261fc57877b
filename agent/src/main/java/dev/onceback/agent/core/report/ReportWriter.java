package dev.onceback.agent.core.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;

/** Writes a {@link Report} as JSON. */
public final class ReportWriter {
  private ReportWriter() {}

  public static void write(Report report, OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    JsonWriter json = new JsonWriter(text);
    json.setIndent("  ");
    json.beginObject().name("format").value(Report.FORMAT);
    lines(json, "limits", report.limits());
    json.name("findings").beginArray();
    for (ReportedFinding entry : report.findings()) {
      finding(json, entry);
    }
    json.endArray().endObject();
    text.append('\n').flush();
  }

  private static void finding(JsonWriter json, ReportedFinding entry) throws IOException {
    json.beginObject();
    json.name("kind").value(entry.kind());
    json.name("method").value(entry.method());
    json.name("source").value(entry.source());
    json.name("detail").value(entry.detail());
    json.name("count").value(entry.count());
    json.name("untraced").value(entry.untraced());
    json.name("late").value(entry.late());
    json.name("moments").beginObject();
    moment(json, "call", entry.call());
    moment(json, "first", entry.first());
    moment(json, "second", entry.second());
    json.endObject();
    json.name("stacks").beginObject();
    lines(json, "call", entry.call().frames());
    lines(json, "first", entry.first().frames());
    lines(json, "second", entry.second().frames());
    json.endObject();
    lines(json, "exception", entry.exception());
    json.endObject();
  }

  private static void moment(JsonWriter json, String name, ReportedEvent step) throws IOException {
    if (step.isKnown()) {
      json.name(name).beginObject();
      json.name("thread").value(step.thread());
      json.name("nanos").value(step.nanos());
      json.name("outcome").value(step.outcome());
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
