package dev.onceback.it.release;

import dev.onceback.it.cli.InProcess;
import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Libraries;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A version of a library on which its preset was released. */
record PresetLibrary(String preset, String coordinates) {
  static List<PresetLibrary> all() {
    return Stream.of(
            versions("okhttp", "com.squareup.okhttp3:okhttp", "3.14.9", "4.12.0"),
            versions("okhttp", "com.squareup.okhttp3:okhttp-jvm", "5.5.1"),
            versions("retrofit", "com.squareup.retrofit2:retrofit", "2.9.0", "3.0.0"),
            versions("httpclient", "org.apache.httpcomponents:httpasyncclient", "4.1.5"),
            versions(
                "httpclient", "org.apache.httpcomponents.client5:httpclient5", "5.4.4", "5.6.5"),
            versions(
                "elasticsearch", "org.elasticsearch.client:elasticsearch-rest-client", "9.5.6"),
            versions("elasticsearch", "co.elastic.clients:elasticsearch-rest5-client", "9.5.6"),
            versions(
                "elasticsearch", "org.opensearch.client:opensearch-rest-client", "2.19.7", "3.9.0"),
            versions(
                "jetty",
                "org.eclipse.jetty:jetty-client",
                "9.4.58.v20250814",
                "12.0.16",
                "12.1.15"),
            versions("guava", "com.google.guava:guava", "33.4.8-jre", "33.8.0-jre"),
            versions("kafka", "org.apache.kafka:kafka-clients", "3.9.1", "4.4.0"),
            versions("zookeeper", "org.apache.zookeeper:zookeeper", "3.9.3", "3.9.6"),
            versions("vertx", "io.vertx:vertx-core", "3.9.16", "4.5.27"),
            versions("grpc", "io.grpc:grpc-services", "1.68.1", "1.85.1"))
        .flatMap(List::stream)
        .toList();
  }

  private static List<PresetLibrary> versions(String preset, String artifact, String... versions) {
    return Stream.of(versions)
        .map(each -> new PresetLibrary(preset, artifact + ":" + each))
        .toList();
  }

  /** The name of its stored listing. */
  String file() {
    String artifact = coordinates.substring(coordinates.indexOf(':') + 1);
    return "presets/" + artifact.replace(':', '-') + ".txt";
  }

  List<String> overloads() throws IOException {
    List<Path> jars = Libraries.of(coordinates);
    Path jar = jars.get(0);
    String classPath = Build.join(jars);
    Path stubs = Build.scratch("stubs").resolve("stubs.jar");
    List<String> scan =
        InProcess.commandLine("scan", jar, "--preset", preset, "-cp", classPath, "--json")
            .succeeded()
            .out();
    InProcess.commandLine("stubs", jar, "--preset", preset, "-cp", classPath, "-o", stubs)
        .succeeded();
    return OverloadListing.of(Release.json(scan), stubs);
  }
}
