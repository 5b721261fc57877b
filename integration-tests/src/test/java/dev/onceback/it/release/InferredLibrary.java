package dev.onceback.it.release;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.onceback.it.cli.InProcess;
import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Libraries;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A real library that is chosen by a pattern, with no key to say what its overloads are.
 *
 * @param key {@code library} or {@code include}
 */
record InferredLibrary(String key, String pattern, String coordinates) {
  static List<InferredLibrary> all() {
    return Stream.of(
            both("org.eclipse.paho.*", "org.eclipse.paho:org.eclipse.paho.client.mqttv3:1.2.5"),
            named(
                "org.eclipse.californium.core.CoapClient#*",
                "org.eclipse.californium:californium-core:3.12.1"),
            named("org.snmp4j.Snmp#*", "org.snmp4j:snmp4j:3.8.2"),
            named("org.cometd.*#*", "org.cometd.java:cometd-java-api-client:7.0.14"),
            both("org.apache.curator.*", "org.apache.curator:curator-framework:5.7.1"),
            both("org.apache.hc.*", "org.apache.httpcomponents.core5:httpcore5:5.3.6"),
            both("org.eclipse.jetty.*", "org.eclipse.jetty:jetty-client:12.1.15"),
            both("org.apache.zookeeper.*", "org.apache.zookeeper:zookeeper:3.9.6"),
            both("io.vertx.*", "io.vertx:vertx-core:4.5.27"))
        .flatMap(List::stream)
        .toList();
  }

  private static List<InferredLibrary> both(String pattern, String coordinates) {
    return List.of(
        new InferredLibrary("library", pattern, coordinates),
        new InferredLibrary("include", pattern, coordinates));
  }

  /** For libraries in which a wildcard takes nothing. */
  private static List<InferredLibrary> named(String methods, String coordinates) {
    return List.of(new InferredLibrary("include", methods, coordinates));
  }

  /** The name of its stored listing. */
  String file() {
    String artifact = coordinates.substring(coordinates.indexOf(':') + 1);
    return "inferred/" + artifact.replace(':', '-') + "-" + key + ".txt";
  }

  /**
   * A sorted line for each overload: the method that it calls, and the name and descriptor that
   * programs link to. The type of the future's value is left out, as it may be corrected.
   */
  List<String> overloads() {
    List<Path> jars = Libraries.of(coordinates);
    JsonObject scan =
        Release.json(
            InProcess.commandLine(
                    "scan", jars.get(0), "--" + key, pattern, "-cp", Build.join(jars), "--json")
                .succeeded()
                .out());
    List<String> lines = new ArrayList<>();
    for (JsonElement element : scan.getAsJsonArray("methods")) {
      JsonObject method = element.getAsJsonObject();
      if (method.get("overload") instanceof JsonObject overload) {
        lines.add(
            method.get("method").getAsString()
                + " | "
                + overload.get("name").getAsString()
                + overload.get("descriptor").getAsString());
      }
    }
    return lines.stream().sorted().toList();
  }
}
