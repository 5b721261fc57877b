package dev.onceback.agent.tool.report;

import static dev.onceback.agent.tool.report.ReportFormatting.counted;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparingInt;

import com.google.gson.stream.JsonWriter;
import dev.onceback.agent.core.report.ReportedEvent;
import dev.onceback.agent.core.report.ReportedFinding;
import dev.onceback.internal.baseline.Frame;
import java.io.IOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A merged report as a SARIF 2.1.0 log: a rule for each kind, and a result for each finding. */
final class SarifWriter {
  private static final String SCHEMA =
      "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

  private final MergedReport report;
  private final SourceFiles sources;
  private final JsonWriter json;

  SarifWriter(MergedReport report, SourceFiles sources, Writer out) {
    this.report = report;
    this.sources = sources;
    this.json = new JsonWriter(out);
    json.setIndent("  ");
  }

  void write() throws IOException {
    json.beginObject().name("$schema").value(SCHEMA).name("version").value("2.1.0");
    json.name("runs").beginArray().beginObject();
    tool();
    invocation();
    List<MergedFinding> findings = report.findings();
    Map<MergedFinding, String> fingerprints = fingerprints(findings);
    json.name("results").beginArray();
    for (MergedFinding finding : findings) {
      result(finding, fingerprints.getOrDefault(finding, ""));
    }
    json.endArray().endObject().endArray().endObject();
  }

  private void tool() throws IOException {
    json.name("tool").beginObject().name("driver").beginObject().name("name").value("Onceback");
    String version = SarifWriter.class.getPackage().getImplementationVersion();
    if (version != null) {
      json.name("version").value(version);
    }
    Set<String> kinds = new LinkedHashSet<>(KindLabels.labels());
    kinds.addAll(report.totals().keySet());
    json.name("rules").beginArray();
    for (String kind : kinds) {
      String help = (KindLabels.meaning(kind) + " " + KindLabels.advice(kind)).strip();
      json.beginObject().name("id").value(kind);
      message("shortDescription", KindLabels.meaning(kind));
      message("fullDescription", help);
      message("help", help);
      json.name("defaultConfiguration").beginObject().name("level").value(level(kind)).endObject();
      json.endObject();
    }
    json.endArray().endObject().endObject();
  }

  /** Unused patterns and limits are about the run, and have no place in the source. */
  private void invocation() throws IOException {
    json.name("invocations").beginArray().beginObject().name("executionSuccessful").value(true);
    notifications("toolConfigurationNotifications", report.unusedPatterns().values());
    notifications("toolExecutionNotifications", report.limits());
    json.endObject().endArray();
  }

  private void notifications(String name, Iterable<String> sentences) throws IOException {
    json.name(name).beginArray();
    for (String sentence : sentences) {
      json.beginObject().name("level").value("warning");
      message("message", sentence);
      json.endObject();
    }
    json.endArray();
  }

  /** Findings that a baseline would not tell apart are numbered in the order of their lines. */
  private static Map<MergedFinding, String> fingerprints(List<MergedFinding> findings) {
    Map<MergedFinding, String> fingerprints = new HashMap<>();
    Map<String, Integer> seen = new HashMap<>();
    findings.stream()
        .sorted(
            comparingInt((MergedFinding each) -> each.caller() == null ? 0 : each.caller().line())
                .thenComparing(each -> each.example().callSite()))
        .forEachOrdered(
            finding -> {
              String hash = HexFormat.of().formatHex(Sha256.of(finding.entry().line()), 0, 16);
              fingerprints.put(finding, hash + ":" + seen.merge(hash, 1, Integer::sum));
            });
    return fingerprints;
  }

  private void result(MergedFinding finding, String fingerprint) throws IOException {
    ReportedFinding example = finding.example();
    json.beginObject().name("ruleId").value(example.kind());
    json.name("level").value(level(example.kind()));
    message("message", describe(finding));
    json.name("locations").beginArray();
    location(placeOf(finding));
    json.endArray();
    json.name("partialFingerprints").beginObject().name("onceback/v1").value(fingerprint);
    json.endObject();
    if (report.hasBaseline()) {
      json.name("baselineState").value(finding.isInBaseline() ? "unchanged" : "new");
      json.name("suppressions").beginArray();
      if (finding.isInBaseline()) {
        json.beginObject().name("kind").value("external").endObject();
      }
      json.endArray();
    }
    stacks(example);
    json.name("properties").beginObject().name("method").value(example.method());
    json.name("count").value(finding.count()).endObject();
    json.endObject();
  }

  private static String describe(MergedFinding finding) {
    ReportedFinding example = finding.example();
    return "%s%s: %s %sSeen %s."
        .formatted(
            example.method(),
            finding.sources().isEmpty() ? "" : " in " + finding.sources(),
            KindLabels.meaning(example.kind()),
            example.detail().isEmpty() ? "" : example.detail() + " ",
            counted(finding.count(), "time"));
  }

  /** A frame whose file is in the repository is surely the application's; else names decide. */
  private Frame placeOf(MergedFinding finding) {
    ReportedFinding example = finding.example();
    Frame guarded = Frame.ofMethod(example.method());
    return inSources(example.call())
        .or(() -> Optional.ofNullable(finding.caller()))
        .or(() -> inSources(example.second()))
        .or(() -> inSources(example.first()))
        .or(() -> example.call().frames().stream().findFirst().map(Frame::parse))
        .orElse(guarded);
  }

  private Optional<Frame> inSources(ReportedEvent event) {
    return event.frames().stream()
        .map(Frame::parse)
        .filter(frame -> sources.find(frame).isPresent())
        .findFirst();
  }

  private void stacks(ReportedFinding example) throws IOException {
    Map<String, ReportedEvent> events = new LinkedHashMap<>();
    events.put("Call", example.call());
    events.put(example.second().isKnown() ? "First" : "Completion", example.first());
    events.put("Second", example.second());
    events.values().removeIf(event -> event.frames().isEmpty());
    json.name("stacks").beginArray();
    for (Map.Entry<String, ReportedEvent> titled : events.entrySet()) {
      ReportedEvent event = titled.getValue();
      json.beginObject();
      message(
          "message",
          titled.getKey()
              + (event.thread().isEmpty() ? "" : " on thread \"" + event.thread() + "\"")
              + (event.outcome().isEmpty() ? "" : ": " + event.outcome()));
      json.name("frames").beginArray();
      for (String frame : event.frames()) {
        json.beginObject().name("location");
        location(Frame.parse(frame));
        json.endObject();
      }
      json.endArray().endObject();
    }
    json.endArray();
  }

  /** Code scanning needs a line, so a frame without one stands at the top of its file. */
  private void location(Frame frame) throws IOException {
    String uri =
        URLEncoder.encode(sources.pathOf(frame), UTF_8).replace("+", "%20").replace("%2F", "/");
    json.beginObject().name("physicalLocation").beginObject();
    json.name("artifactLocation").beginObject().name("uri").value(uri).endObject();
    json.name("region").beginObject().name("startLine").value(Math.max(1, frame.line()));
    json.endObject().endObject();
    json.name("logicalLocations").beginArray().beginObject();
    json.name("fullyQualifiedName").value(frame.className() + "." + frame.method());
    json.name("kind").value("function").endObject().endArray();
    json.endObject();
  }

  /**
   * Even in plain text, a viewer takes {@code {0}} for a placeholder and {@code [a](b)} for a link.
   */
  private void message(String name, String text) throws IOException {
    String literal = text.replace("{", "{{").replace("}", "}}");
    if (literal.contains("](")) {
      literal = literal.replace("\\", "\\\\").replace("[", "\\[").replace("]", "\\]");
    }
    json.name(name).beginObject().name("text").value(literal).endObject();
  }

  private static String level(String kind) {
    return KindLabels.losesOrRepeatsOutcome(kind) ? "error" : "warning";
  }
}
