package dev.onceback.agent.jvm.report;

import com.google.gson.stream.JsonWriter;
import dev.onceback.internal.call.Census;
import dev.onceback.internal.system.Log;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The calls that are pending now, oldest first, as the {@code pending} command prints them. */
public final class PendingDump {
  private static final int FORMAT = 1;
  private static final int FRAMES_SHOWN = 8;

  private PendingDump() {}

  /** With {@code attached}, it adds that the calls from before the attach are not known. */
  public static String text(boolean attached) {
    List<Census.Method> methods = Census.takePending();
    long total = methods.stream().mapToLong(Census.Method::pending).sum();
    List<String> lines = new ArrayList<>();
    lines.add(
        total == 0
            ? "No call is pending."
            : total + (total == 1 ? " call is" : " calls are") + " pending.");
    if (attached) {
      lines.add(
          "Onceback was attached while this JVM was running, and cannot see calls that were made"
              + " before it guarded their methods.");
    }
    for (Census.Method method : methods) {
      lines.add("");
      lines.add(method.method());
      lines.add(
          "  "
              + method.pending()
              + " of "
              + method.calls()
              + " pending, the oldest for "
              + age(method.oldest()));
      long untraced = method.pending();
      for (Census.CallSite site : method.callSites()) {
        untraced -= site.pending();
        lines.add(
            "  "
                + site.pending()
                + " from here, the oldest for "
                + age(site.oldest())
                + ", called on thread \""
                + site.call().thread()
                + "\":");
        List<String> frames = site.call().stack().frames();
        frames.stream().limit(FRAMES_SHOWN).forEach(frame -> lines.add("    at " + frame));
        if (frames.size() > FRAMES_SHOWN) {
          lines.add("    ... " + (frames.size() - FRAMES_SHOWN) + " more");
        }
      }
      if (untraced > 0) {
        lines.add("  " + untraced + " without a stack; trace=all takes one for every call");
      }
    }
    lines.replaceAll(Log::escape);
    return String.join("\n", lines);
  }

  private static String age(Duration age) {
    long seconds = age.toSeconds();
    if (seconds >= 3600) {
      return age.toHours() + " h " + age.toMinutesPart() + " min";
    }
    return seconds >= 60
        ? age.toMinutes() + " min " + age.toSecondsPart() + " s"
        : String.format(Locale.ROOT, "%.1f s", age.toMillis() / 1000.0);
  }

  public static String json(boolean attached) {
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      json.setIndent("  ");
      json.beginObject().name("format").value(FORMAT).name("attached").value(attached);
      json.name("methods").beginArray();
      for (Census.Method method : Census.takePending()) {
        json.beginObject().name("method").value(method.method());
        json.name("calls").value(method.calls()).name("pending").value(method.pending());
        json.name("oldestMillis").value(method.oldest().toMillis());
        json.name("callSites").beginArray();
        for (Census.CallSite site : method.callSites()) {
          write(site, json);
        }
        json.endArray().endObject();
      }
      json.endArray().endObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(Census.CallSite site, JsonWriter json) throws IOException {
    json.beginObject().name("pending").value(site.pending());
    json.name("oldestMillis").value(site.oldest().toMillis());
    json.name("thread").value(site.call().thread()).name("stack").beginArray();
    for (String frame : site.call().stack().frames()) {
      json.value(frame);
    }
    json.endArray().endObject();
  }
}
