package dev.onceback.agent.tool.report;

import static dev.onceback.agent.tool.report.ReportFormatting.counted;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonWriter;
import dev.onceback.agent.core.report.ReportedEvent;
import dev.onceback.agent.core.report.ReportedFinding;
import dev.onceback.agent.tool.report.Trail.Step;
import dev.onceback.internal.baseline.Frame;
import java.io.IOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** A merged report as a SARIF 2.1.0 log: a rule for each kind, and a result for each alert. */
final class SarifWriter {
  private static final String SCHEMA =
      "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

  /** GitHub rejects a log that has more. */
  private static final int MOST_RESULTS = 25_000;

  /** The callers that are shown for one fault. */
  private static final int MOST_FLOWS = 10;

  private final MergedReport report;
  private final SourceFiles sources;
  private final JsonWriter json;

  SarifWriter(MergedReport report, SourceFiles sources, Writer out) {
    this.report = report;
    this.sources = sources;
    this.json = new JsonWriter(out);
    json.setIndent("  ");
  }

  /** The category, unless it is empty, keeps this log from replacing others of the same commit. */
  void write(String category) throws IOException {
    List<Alert> alerts = Alert.of(report.findings(), sources);
    json.beginObject().name("$schema").value(SCHEMA).name("version").value("2.1.0");
    json.name("runs").beginArray().beginObject();
    tool();
    if (!category.isEmpty()) { // What follows the last slash would be the name of one run.
      json.name("automationDetails").beginObject();
      json.name("id").value(category.endsWith("/") ? category : category + "/").endObject();
    }
    invocation(alerts.size() - MOST_RESULTS);
    json.name("results").beginArray();
    for (Alert alert : alerts.subList(0, Math.min(alerts.size(), MOST_RESULTS))) {
      result(alert);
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
  private void invocation(int leftOut) throws IOException {
    List<String> limits = new ArrayList<>(report.limits());
    if (leftOut > 0) {
      limits.add("This log leaves out the last " + counted(leftOut, "result") + ".");
    }
    if (report.hasStaleReports()) {
      limits.add(report.staleReports());
    }
    json.name("invocations").beginArray().beginObject().name("executionSuccessful").value(true);
    notifications("toolConfigurationNotifications", report.unusedPatterns().values());
    notifications("toolExecutionNotifications", limits);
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

  private void result(Alert alert) throws IOException {
    ReportedFinding example = alert.finding().example();
    Frame place = alert.trail().place();
    List<Step> related =
        alert.trail().steps().stream().filter(step -> !step.link().isEmpty()).toList();
    json.beginObject().name("ruleId").value(example.kind());
    json.name("level").value(level(example.kind()));
    json.name("message").beginObject().name("text").value(describe(alert, related)).endObject();
    json.name("locations").beginArray().beginObject();
    place(place);
    json.endObject().endArray();
    json.name("partialFingerprints").beginObject().name("onceback/v1").value(alert.fingerprint());
    json.name("primaryLocationLineHash").value(sources.hashOf(place).orElse(alert.fingerprint()));
    json.endObject();
    if (report.hasBaseline()) {
      json.name("baselineState").value("new");
    }
    relatedLocations(related);
    codeFlows(alert.trails());
    stacks(example);
    json.name("properties").beginObject().name("method").value(example.method());
    json.name("count").value(alert.count()).endObject();
    json.endObject();
  }

  /** GitHub shows a related location only if the message links to it, by its number. */
  private static String describe(Alert alert, List<Step> related) {
    ReportedFinding example = alert.finding().example();
    String jars = alert.finding().sources();
    PathFinding path = alert.finding().path();
    String story =
        path != null
            ? path.meaning() + " " + path.advice()
            : "%s %sSeen %s."
                .formatted(
                    KindLabels.meaning(example.kind()),
                    example.detail().isEmpty() ? "" : example.detail() + " ",
                    counted(alert.count(), "time"));
    String text = example.method() + (jars.isEmpty() ? "" : " in " + jars) + ": " + story;
    StringJoiner links = new StringJoiner(", ", " See ", ".").setEmptyValue("");
    for (int i = 0; i < related.size(); i++) {
      links.add("[" + literal(related.get(i).link(), true) + "](" + (i + 1) + ")");
    }
    return literal(text, !related.isEmpty()) + links;
  }

  private void relatedLocations(List<Step> related) throws IOException {
    json.name("relatedLocations").beginArray();
    for (int i = 0; i < related.size(); i++) {
      json.beginObject().name("id").value(i + 1L);
      step(related.get(i));
      json.endObject();
    }
    json.endArray();
  }

  /** A trail is one thread flow even if it changes threads, so that it reads as one story. */
  private void codeFlows(List<Trail> trails) throws IOException {
    json.name("codeFlows").beginArray();
    for (Trail trail :
        trails.stream().filter(each -> !each.steps().isEmpty()).limit(MOST_FLOWS).toList()) {
      json.beginObject().name("threadFlows").beginArray();
      json.beginObject().name("locations").beginArray();
      for (Step step : trail.steps()) {
        json.beginObject().name("location").beginObject();
        step(step);
        json.endObject().endObject();
      }
      json.endArray().endObject().endArray().endObject();
    }
    json.endArray();
  }

  private void step(Step step) throws IOException {
    place(step.frame());
    message("message", step.text());
  }

  /** GitHub ignores these, but other viewers show them. */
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
      message("message", titled.getKey() + ReportFormatting.circumstances(event));
      json.name("frames").beginArray();
      for (String frame : event.frames()) {
        json.beginObject().name("location").beginObject();
        place(Frame.parse(frame));
        json.endObject().endObject();
      }
      json.endArray().endObject();
    }
    json.endArray();
  }

  /** Code scanning needs a line, so a frame without one stands at the top of its file. */
  private void place(Frame frame) throws IOException {
    String uri =
        URLEncoder.encode(sources.pathOf(frame), UTF_8).replace("+", "%20").replace("%2F", "/");
    json.name("physicalLocation").beginObject();
    json.name("artifactLocation").beginObject().name("uri").value(uri).endObject();
    json.name("region").beginObject().name("startLine").value(Math.max(1, frame.line()));
    json.endObject().endObject();
    json.name("logicalLocations").beginArray().beginObject();
    json.name("fullyQualifiedName").value(frame.className() + "." + frame.method());
    json.name("kind").value("function").endObject().endArray();
  }

  private void message(String name, String text) throws IOException {
    json.name(name).beginObject().name("text").value(literal(text, false)).endObject();
  }

  /**
   * Even in plain text, a viewer takes {@code {0}} for a placeholder and {@code [a](b)} for a link.
   */
  private static String literal(String text, boolean besideLinks) {
    String literal = text.replace("{", "{{").replace("}", "}}");
    return besideLinks || literal.contains("](")
        ? literal.replace("\\", "\\\\").replace("[", "\\[").replace("]", "\\]")
        : literal;
  }

  private static String level(String kind) {
    return KindLabels.losesOrRepeatsOutcome(kind) ? "error" : "warning";
  }
}
