package dev.onceback.agent.tool.report;

import com.google.gson.stream.JsonWriter;
import dev.onceback.internal.baseline.Frame;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/** The findings of {@code check} for programs to read. docs/check.md describes the format. */
final class PathJson {
  private static final int FORMAT = 1;

  private PathJson() {}

  static String of(MergedReport report, PathReport paths, List<String> warnings) {
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      json.setIndent("  ");
      json.beginObject().name("format").value(FORMAT).name("findings").beginArray();
      for (MergedFinding merged : report.findings()) {
        write(Objects.requireNonNull(merged.path()), merged.isInBaseline(), json);
      }
      json.endArray().name("classes").value(paths.classes()).name("checked").value(paths.checked());
      write(paths.tangled(), json.name("tangled"));
      write(paths.missing(), json.name("missingClasses"));
      write(warnings, json.name("warnings"));
      json.endObject();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  private static void write(PathFinding finding, boolean inBaseline, JsonWriter json)
      throws IOException {
    json.beginObject().name("kind").value(finding.kind().label());
    json.name("method").value(finding.method()).name("source").value(finding.source());
    json.name("path").beginArray();
    for (PathFinding.Line step : finding.path()) {
      Frame frame = step.frame();
      json.beginObject()
          .name("class")
          .value(frame.className())
          .name("method")
          .value(frame.method());
      json.name("file").value(frame.file()).name("line").value(frame.line());
      json.name("text").value(step.text()).name("key").value(step.isKey()).endObject();
    }
    json.endArray().name("advice").value(finding.advice()).name("guard").value(finding.guard());
    json.name("inBaseline").value(inBaseline).endObject();
  }

  private static void write(List<String> names, JsonWriter json) throws IOException {
    json.beginArray();
    for (String name : names) {
      json.value(name);
    }
    json.endArray();
  }
}
