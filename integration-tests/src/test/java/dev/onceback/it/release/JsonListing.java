package dev.onceback.it.release;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A line for each node of a JSON document, so that a field that is added changes no other line. */
final class JsonListing {
  private final List<String> lines = new ArrayList<>();
  private final Function<JsonPrimitive, String> leaf;

  private JsonListing(JsonObject document, Function<JsonPrimitive, String> leaf) {
    this.leaf = leaf;
    add("", document);
  }

  static List<String> values(JsonObject document) {
    return new JsonListing(document, JsonPrimitive::toString).lines;
  }

  static List<String> types(JsonObject document) {
    return new JsonListing(
            document, value -> value.isNumber() ? "number" : value.isString() ? "text" : "boolean")
        .lines;
  }

  private void add(String path, JsonElement node) {
    if (node instanceof JsonObject object) {
      lines.add(path + " = object");
      object.asMap().forEach((name, value) -> add(path + "." + name, value));
    } else if (node instanceof JsonArray array) {
      lines.add(path + " = array");
      array.forEach(element -> add(path + "[" + identity(element) + "]", element));
    } else {
      lines.add(path + " = " + (node instanceof JsonPrimitive value ? leaf.apply(value) : "null"));
    }
  }

  private static String identity(JsonElement element) {
    return element instanceof JsonObject object
        ? Stream.of("kind", "method", "class")
            .filter(object::has)
            .map(name -> object.get(name).getAsString())
            .collect(Collectors.joining(" "))
        : "";
  }

  /** Whether a line of a scan holds a sentence for people, whose words may change. */
  static boolean isProse(String line) {
    return line.contains(".evidence[] = ") || line.contains(".reason = ");
  }
}
