package dev.onceback.agent.core.report;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Parses a {@link Report}. It passes over fields that it does not know and takes null for absent.
 * The message of an exception is a phrase to follow "Cannot read FILE: ".
 */
public final class ReportReader {
  private static final Pattern POSITION = Pattern.compile(" at line \\d+ column \\d+");

  private interface Parser<T> {
    T parse() throws IOException;
  }

  private interface Fields {
    /** Consumes the value of the named field. */
    void parse(String name) throws IOException;
  }

  private final JsonReader json;

  private ReportReader(String text) {
    json = new JsonReader(new StringReader(text));
    json.setStrictness(Strictness.STRICT);
  }

  public static Report read(String text) throws IOException {
    if (text.isBlank()) {
      throw new IOException("it is empty");
    }
    if (!text.stripLeading().startsWith("{")) {
      throw new IOException("it is not an Onceback report, which is a JSON object");
    }
    try {
      new ReportReader(text).checkFormat();
      return new ReportReader(text).report();
    } catch (EOFException e) {
      throw new IOException("it is cut short", e);
    } catch (MalformedJsonException e) {
      Matcher position = POSITION.matcher(String.valueOf(e.getMessage()));
      throw new IOException(
          text.stripTrailing().endsWith("}")
              ? "its JSON is damaged" + (position.find() ? position.group() : "")
              : "it is cut short or damaged" + (position.find() ? position.group() : ""),
          e);
    }
  }

  /** A pass of its own: with keys sorted, findings that we cannot parse would come first. */
  private void checkFormat() throws IOException {
    json.beginObject();
    while (json.hasNext()) {
      if (json.nextName().equals("format")) {
        long format = number();
        if (format > Report.FORMAT) {
          throw new IOException(
              "it has format %d, and this Onceback reads format %d; use a newer one"
                  .formatted(format, Report.FORMAT));
        }
        if (format == 0) {
          throw damage("is 0");
        }
        return;
      }
      json.skipValue();
    }
    throw new IOException("it is not an Onceback report, as it has no \"format\"");
  }

  private Report report() throws IOException {
    var found =
        new Object() {
          @Nullable List<ReportedFinding> findings;
          List<String> limits = List.of();
        };
    object(
        name -> {
          switch (name) {
            case "findings" -> found.findings = array(this::finding);
            case "limits" -> found.limits = array(this::text);
            default -> json.skipValue();
          }
        });
    expect(JsonToken.END_DOCUMENT, "the end");
    if (found.findings == null) {
      throw new IOException("it is not an Onceback report, as it has no \"findings\"");
    }
    return new Report(found.findings, found.limits);
  }

  private ReportedFinding finding() throws IOException {
    String place = json.getPath();
    Map<String, String> texts = new HashMap<>();
    Map<String, Long> numbers = new HashMap<>();
    Map<String, ReportedEvent> moments = new HashMap<>();
    Map<String, List<String>> stacks = new HashMap<>();
    List<String> exception = new ArrayList<>();
    object(
        name -> {
          switch (name) {
            case "kind", "method", "source", "detail" -> texts.put(name, text());
            case "count", "untraced", "late" -> numbers.put(name, number());
            case "moments" -> steps(moments, this::moment);
            case "stacks" -> steps(stacks, () -> array(this::text));
            case "exception" -> exception.addAll(array(this::text));
            default -> json.skipValue();
          }
        });
    return new ReportedFinding(
        required(texts, "kind", place),
        required(texts, "method", place),
        texts.getOrDefault("source", ""),
        texts.getOrDefault("detail", ""),
        required(numbers, "count", place),
        numbers.getOrDefault("untraced", 0L),
        numbers.getOrDefault("late", 0L),
        step("call", moments, stacks),
        step("first", moments, stacks),
        step("second", moments, stacks),
        exception);
  }

  private <T> void steps(Map<String, T> into, Parser<T> value) throws IOException {
    object(
        name -> {
          switch (name) {
            case "call", "first", "second" -> into.put(name, value.parse());
            default -> json.skipValue();
          }
        });
  }

  private ReportedEvent moment() throws IOException {
    Map<String, String> texts = new HashMap<>();
    Map<String, Long> numbers = new HashMap<>();
    object(
        name -> {
          switch (name) {
            case "thread", "outcome" -> texts.put(name, text());
            case "nanos" -> numbers.put(name, number());
            default -> json.skipValue();
          }
        });
    return new ReportedEvent(
        texts.getOrDefault("thread", ""),
        numbers.get("nanos"),
        texts.getOrDefault("outcome", ""),
        List.of());
  }

  private static ReportedEvent step(
      String name, Map<String, ReportedEvent> moments, Map<String, List<String>> stacks) {
    ReportedEvent moment = moments.getOrDefault(name, ReportedEvent.NONE);
    return new ReportedEvent(
        moment.thread(), moment.nanos(), moment.outcome(), stacks.getOrDefault(name, List.of()));
  }

  private static <T> T required(Map<String, T> fields, String name, String place)
      throws IOException {
    T value = fields.get(name);
    if (value == null) {
      throw new IOException("it is damaged, as " + place + " has no \"" + name + "\"");
    }
    return value;
  }

  private void object(Fields fields) throws IOException {
    expect(JsonToken.BEGIN_OBJECT, "an object");
    json.beginObject();
    while (json.hasNext()) {
      String name = json.nextName();
      if (json.peek() == JsonToken.NULL) {
        json.nextNull();
      } else {
        fields.parse(name);
      }
    }
    json.endObject();
  }

  private <T> List<T> array(Parser<T> element) throws IOException {
    expect(JsonToken.BEGIN_ARRAY, "an array");
    List<T> elements = new ArrayList<>();
    json.beginArray();
    while (json.hasNext()) {
      elements.add(element.parse());
    }
    json.endArray();
    return elements;
  }

  private String text() throws IOException {
    expect(JsonToken.STRING, "a string");
    return json.nextString();
  }

  /** Some tools write a 64-bit number as a string, which Gson takes too. */
  private long number() throws IOException {
    long number;
    try {
      number = json.nextLong();
    } catch (IllegalStateException | NumberFormatException e) {
      throw damage("is not a whole number");
    }
    if (number < 0) {
      throw damage("is negative");
    }
    return number;
  }

  private void expect(JsonToken token, String inWords) throws IOException {
    if (json.peek() != token) {
      throw damage("is not " + inWords);
    }
  }

  private IOException damage(String fault) {
    return new IOException("it is damaged, as " + json.getPath() + " " + fault);
  }
}
