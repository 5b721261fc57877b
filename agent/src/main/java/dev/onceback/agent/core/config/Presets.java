package dev.onceback.agent.core.config;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;

/** The properties files in the jar that describe well-known libraries. */
final class Presets {
  private static final String FOLDER = "dev/onceback/agent/presets/";

  private Presets() {}

  static List<String> names() {
    String index = new String(resource("index"), StandardCharsets.UTF_8).strip();
    return index.isEmpty() ? List.of() : List.of(index.split("\n", -1));
  }

  static Set<String> chosenBy(Setting setting) {
    List<String> known = names();
    Set<String> chosen = new LinkedHashSet<>();
    for (String item : setting.items()) {
      String name = item.toLowerCase(Locale.ROOT);
      if (name.equals("all")) {
        chosen.addAll(known);
      } else if (known.contains(name)) {
        chosen.add(name);
      } else {
        List<String> words = new ArrayList<>(known);
        words.add("all");
        throw setting.refuse("the presets are " + Spelling.listAndSuggest(name, words));
      }
    }
    return chosen;
  }

  static SettingSource read(String name) {
    return PropertiesFile.parse(resource(name + ".properties"), "the preset " + name);
  }

  /** Asks the module, since the class would first search every module of the JDK for each file. */
  private static byte[] resource(String name) {
    try (InputStream in = Presets.class.getModule().getResourceAsStream(FOLDER + name)) {
      return Objects.requireNonNull(in, name).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
