package dev.onceback.it.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What a forked JVM did. */
public record Run(int status, List<String> out, String err, Path folder) {
  static final String REPORT = "report.json";

  /** The fields of a finding that every report has. */
  public record Finding(String kind, String method, long count, Map<String, List<String>> stacks) {
    /** Like {@code get} for {@code com.acme.Store#get(java.lang.String)}. */
    public String methodName() {
      return method.substring(method.indexOf('#') + 1, method.indexOf('('));
    }
  }

  public Run succeeded() {
    assertThat(status).as("exit status, after%n%s%n%s", String.join("\n", out), err).isZero();
    return this;
  }

  public JsonObject report() {
    try {
      return JsonParser.parseString(Files.readString(folder.resolve(REPORT))).getAsJsonObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public List<Finding> findings() {
    return List.of(new Gson().fromJson(report().get("findings"), Finding[].class));
  }

  public List<Finding> findings(String kind) {
    return findings().stream().filter(finding -> finding.kind().equals(kind)).toList();
  }

  /** A line like {@code called-twice get 3} for each kind and method name, sorted. */
  public List<String> tally() {
    Map<String, Long> counts = new TreeMap<>();
    findings()
        .forEach(finding ->
            counts.merge(finding.kind() + " " + finding.methodName(), finding.count(), Long::sum));
    return counts.entrySet().stream()
        .map(entry -> entry.getKey() + " " + entry.getValue())
        .toList();
  }
}
