package dev.onceback.agent.tool.scan;

import com.google.gson.stream.JsonWriter;
import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.Overload;
import dev.onceback.agent.core.match.Plan;
import dev.onceback.agent.tool.survey.Diagnostics;
import dev.onceback.agent.tool.survey.FutureOutcomes;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;

/** A scan for programs to read. docs/commands.md describes the format. */
public final class ScanJson {
  private static final int FORMAT = 1;

  private ScanJson() {}

  /** Prints the callback methods and, with {@code all}, those that were passed over. */
  public static void print(Scan scan, boolean all, Diagnostics remarks, PrintWriter out) {
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      json.setIndent("  ");
      json.beginObject().name("format").value(FORMAT).name("classes").value(scan.classes());
      json.name("methods").beginArray();
      for (ScanRow row : scan.rows()) {
        write(row, json);
      }
      json.endArray();
      if (all) {
        writePassedOver(scan, json.name("passedOver"));
      }
      write(remarks.missing().parameters(), json.name("missingParameterTypes"));
      write(remarks.missing().supertypes(), json.name("missingSupertypes"));
      write(remarks.warnings(), json.name("warnings"));
      json.endObject();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    out.println(Ascii.escape(text.toString()));
  }

  private static void write(ScanRow row, JsonWriter json) throws IOException {
    CallbackMethod method = row.method();
    json.beginObject().name("method").value(method.id());
    json.name("shape")
        .value(method.shape().form().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    json.name("preset").value(method.rule().preset());
    json.name("confidence").value(row.confidence());
    write(row.evidence(), json.name("evidence"));
    json.name("implementations").beginArray();
    for (ScanRow.Implementation implementation : row.implementations()) {
      json.beginObject().name("class").value(implementation.name());
      json.name("guarded").value(implementation.guarded()).endObject();
    }
    json.endArray().name("overload");
    Overload overload = method.overload();
    if (overload == null) {
      json.nullValue().name("noOverload").value(method.overloadNote());
    } else {
      json.beginObject().name("name").value(overload.name());
      json.name("declaration").value(row.overload());
      json.name("descriptor").value(overload.descriptor());
      FutureOutcomes outcomes = new FutureOutcomes(method.shape());
      json.name("canFail").value(outcomes.canFail());
      json.name("succeeds").value(outcomes.success());
      json.name("fails").value(outcomes.failure()).endObject();
    }
    json.endObject();
  }

  private static void writePassedOver(Scan scan, JsonWriter json) throws IOException {
    json.beginArray();
    for (Plan plan : scan.doubted()) {
      for (Plan.PassedOver passed : plan.passedOver()) {
        json.beginObject().name("method").value(CallbackMethod.id(passed.method()));
        json.name("reason").value(passed.reason()).endObject();
      }
    }
    json.endArray();
  }

  private static void write(Map<String, NavigableSet<String>> lists, JsonWriter json)
      throws IOException {
    json.beginObject();
    for (Map.Entry<String, NavigableSet<String>> list : lists.entrySet()) {
      write(list.getValue(), json.name(list.getKey()));
    }
    json.endObject();
  }

  private static void write(Collection<String> strings, JsonWriter json) throws IOException {
    json.beginArray();
    for (String string : strings) {
      json.value(string);
    }
    json.endArray();
  }
}
