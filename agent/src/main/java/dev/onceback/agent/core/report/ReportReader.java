package dev.onceback.agent.core.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses a {@link Report}. It passes over fields that it does not know and takes null for absent.
 * The message of an exception is a phrase to follow "Cannot read FILE: ".
 */
public final class ReportReader {
  private static final Pattern POSITION = Pattern.compile(" at line \\d+ column \\d+");

  private ReportReader() {}

  public static Report read(String text) throws IOException {
    if (text.isBlank()) {
      throw new IOException("it is empty");
    }
    if (!text.stripLeading().startsWith("{")) {
      throw new IOException("it is not an Onceback report, which is a JSON object");
    }
    JsonField root = new JsonField(parse(text), "$");
    checkFormat(required(root, "format"));
    List<ReportedFinding> findings = new ArrayList<>();
    for (JsonField finding : required(root, "findings").elements()) {
      findings.add(finding(finding));
    }
    return new Report(
        findings,
        root.get("limits").strings(),
        root.get("methods").isAbsent() ? null : methods(root.get("methods")),
        skipped(root.get("skipped")),
        root.get("unusedPatterns").isAbsent() ? null : patterns(root),
        root.get("mainClass").string(),
        root.get("stale").flag());
  }

  private static List<GuardedMethod> methods(JsonField array) throws IOException {
    List<GuardedMethod> methods = new ArrayList<>();
    for (JsonField each : array.elements()) {
      each.require("method", "calls");
      methods.add(
          new GuardedMethod(
              each.get("method").string(),
              each.get("calls").number(),
              each.get("pending").number(),
              each.get("passedOn").flag()));
    }
    return methods;
  }

  private static List<SkippedMethod> skipped(JsonField array) throws IOException {
    List<SkippedMethod> skipped = new ArrayList<>();
    for (JsonField each : array.elements()) {
      each.require("method");
      skipped.add(
          new SkippedMethod(
              each.get("method").string(),
              each.get("reason").string(),
              each.get("option").string()));
    }
    return skipped;
  }

  private static PatternResults patterns(JsonField root) throws IOException {
    Map<String, String> unused = new LinkedHashMap<>();
    for (String pattern : root.get("unusedPatterns").strings()) {
      unused.put(pattern, root.get("patternHints").get(pattern).string());
    }
    JsonField used = root.get("usedPatterns");
    return new PatternResults(unused, used.isAbsent() ? null : used.strings());
  }

  private static JsonElement parse(String text) throws IOException {
    JsonReader json = new JsonReader(new StringReader(text));
    json.setStrictness(Strictness.STRICT);
    try {
      JsonElement root = JsonParser.parseReader(json);
      JsonToken unused = json.peek(); // A strict reader throws if anything follows.
      return root;
    } catch (JsonParseException | MalformedJsonException e) {
      if (e.getCause() instanceof OutOfMemoryError noFaultOfTheFile) {
        throw noFaultOfTheFile;
      }
      if (e.getCause() instanceof EOFException) {
        throw new IOException("it is cut short", e);
      }
      String fault =
          text.stripTrailing().endsWith("}") ? "its JSON is damaged" : "it is cut short or damaged";
      Matcher position = POSITION.matcher(String.valueOf(e.getMessage()));
      throw new IOException(fault + (position.find() ? position.group() : ""), e);
    }
  }

  private static JsonField required(JsonField root, String name) throws IOException {
    if (root.get(name).isAbsent()) {
      throw new IOException("it is not an Onceback report, as it has no \"" + name + "\"");
    }
    return root.get(name);
  }

  private static void checkFormat(JsonField format) throws IOException {
    if (format.number() > Report.FORMAT) {
      throw new IOException(
          "it has format %d, and this Onceback reads format %d; use a newer one"
              .formatted(format.number(), Report.FORMAT));
    }
    if (format.number() == 0) {
      throw format.damage("is 0");
    }
  }

  private static ReportedFinding finding(JsonField finding) throws IOException {
    ReportedFinding read =
        new ReportedFinding(
            finding.get("kind").string(),
            finding.get("method").string(),
            finding.get("source").string(),
            finding.get("detail").string(),
            finding.get("count").number(),
            finding.get("untraced").number(),
            finding.get("late").number(),
            event(finding, "call"),
            event(finding, "first"),
            event(finding, "second"),
            finding.get("exception").strings());
    finding.require("kind", "method", "count");
    return read;
  }

  private static ReportedEvent event(JsonField finding, String name) throws IOException {
    JsonField event = finding.get("moments").get(name);
    return new ReportedEvent(
        event.get("thread").string(),
        event.get("nanos").isAbsent() ? null : event.get("nanos").number(),
        event.get("outcome").string(),
        finding.get("stacks").get(name).strings());
  }

  /** A value with its path, for messages. One that is absent reads as empty, or as zero. */
  private record JsonField(JsonElement value, String path) {
    boolean isAbsent() {
      return value.isJsonNull();
    }

    JsonField get(String name) throws IOException {
      expect(isAbsent() || value.isJsonObject(), "an object");
      JsonElement member = isAbsent() ? null : value.getAsJsonObject().get(name);
      return new JsonField(member == null ? JsonNull.INSTANCE : member, path + "." + name);
    }

    void require(String... names) throws IOException {
      for (String name : names) {
        if (get(name).isAbsent()) {
          throw damage(isAbsent() ? "is not an object" : "has no \"" + name + "\"");
        }
      }
    }

    List<JsonField> elements() throws IOException {
      expect(isAbsent() || value.isJsonArray(), "an array");
      List<JsonField> elements = new ArrayList<>();
      for (JsonElement element : isAbsent() ? new JsonArray() : value.getAsJsonArray()) {
        elements.add(new JsonField(element, path + "[" + elements.size() + "]"));
      }
      return elements;
    }

    List<String> strings() throws IOException {
      List<String> strings = new ArrayList<>();
      for (JsonField element : elements()) {
        element.expect(!element.isAbsent(), "a string");
        strings.add(element.string());
      }
      return strings;
    }

    String string() throws IOException {
      expect(isAbsent() || (value instanceof JsonPrimitive text && text.isString()), "a string");
      return isAbsent() ? "" : value.getAsString();
    }

    boolean flag() throws IOException {
      expect(
          isAbsent() || (value instanceof JsonPrimitive flag && flag.isBoolean()), "true or false");
      return !isAbsent() && value.getAsBoolean();
    }

    /** Some tools write a 64-bit number as a string, which Gson takes too. */
    long number() throws IOException {
      long number;
      try {
        number = isAbsent() ? 0 : value.getAsJsonPrimitive().getAsBigDecimal().longValueExact();
      } catch (IllegalStateException | NumberFormatException | ArithmeticException e) {
        throw damage("is not a whole number");
      }
      if (number < 0) {
        throw damage("is negative");
      }
      return number;
    }

    private void expect(boolean fits, String type) throws IOException {
      if (!fits) {
        throw damage("is not " + type);
      }
    }

    IOException damage(String fault) {
      return new IOException("it is damaged, as " + path + " " + fault);
    }
  }
}
