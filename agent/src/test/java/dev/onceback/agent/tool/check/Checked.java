package dev.onceback.agent.tool.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.onceback.agent.tool.cli.OncebackCommand;
import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** What {@code check} printed. */
record Checked(int status, String out, String err) {
  /** Compiles sources into a folder, and returns that. */
  static Path compile(List<Path> sources, Path classes, String debug) {
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    String[] arguments =
        Stream.concat(
                Stream.of(debug, "-proc:none", "-nowarn", "-d", classes.toString()),
                sources.stream().map(Path::toString))
            .toArray(String[]::new);
    int status = ToolProvider.getSystemJavaCompiler().run(null, null, errors, arguments);
    assertThat(status).as("%s", errors).isZero();
    return classes;
  }

  static Checked run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words =
        Stream.concat(Stream.of("check"), Stream.of(arguments).map(Object::toString))
            .toArray(String[]::new);
    int status = OncebackCommand.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Checked(status, out.toString(), err.toString());
  }

  JsonObject json() {
    return JsonParser.parseString(out).getAsJsonObject();
  }

  List<JsonObject> findings() {
    return json().getAsJsonArray("findings").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }
}
