package dev.onceback.agent.tool.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Generates methods, runs every path of each, and holds {@code check} to what happened. {@code
 * -Dcheck.seed} and {@code -Dcheck.methods} try others.
 */
class EveryPathTest {
  private static final long SEED = Long.getLong("check.seed", 1);
  private static final int METHODS = Integer.getInteger("check.methods", 200);

  @TempDir private Path folder;
  private final Map<String, String> sources = new LinkedHashMap<>();

  /** Each holds a kind and the name of a public method, such as {@code called-twice m7}. */
  private final Set<String> happened = new HashSet<>();

  private final Set<String> found = new HashSet<>();

  @Test
  void inCodeWithoutLoopsItFindsJustWhatHappens() throws Exception {
    generateRunAndCheck(false);

    assertEachIsIn(found, happened, "a false alarm");
    assertEachIsIn(happened, found, "a miss");
  }

  @Test
  void inCodeWithLoopsItRaisesNoFalseAlarm() throws Exception {
    generateRunAndCheck(true);

    assertEachIsIn(found, happened, "a false alarm");
  }

  private void assertEachIsIn(Set<String> some, Set<String> others, String otherwise) {
    assertThat(some.stream().filter(fault -> !others.contains(fault)))
        .map(fault -> fault + " in\n" + sources.get(fault.substring(fault.indexOf(' ') + 1)))
        .as("%s, with seed %d", otherwise, SEED)
        .isEmpty();
  }

  private void generateRunAndCheck(boolean loops) throws IOException, ReflectiveOperationException {
    Random random = new Random(SEED);
    for (int i = 0; i < METHODS; i++) {
      sources.put("m" + i, new MethodGenerator(random, "m" + i, loops).generate());
    }
    String source =
        "import java.io.IOException; import java.util.function.BiConsumer; import %s;%npublic class Generated {%n%s}"
            .formatted(World.class.getName(), String.join("", sources.values()));
    Path file = Files.writeString(folder.resolve("Generated.java"), source);
    Path classes = Checked.compile(List.of(file), folder.resolve("classes"), "-g");

    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {classes.toUri().toURL()}, World.class.getClassLoader())) {
      Object generated = loader.loadClass("Generated").getConstructor().newInstance();
      for (Method method : generated.getClass().getDeclaredMethods()) {
        for (int flags = 0; flags < 8 && !method.isSynthetic(); flags++) {
          runEveryPath(generated, method, flags);
        }
      }
    }

    Checked checked = Checked.run(classes, "--json", "--classpath", Path.of("target/test-classes"));
    assertThat(checked.err()).isEmpty();
    assertThat(checked.json().getAsJsonArray("tangled")).isEmpty();
    checked.findings().stream()
        .map(each ->
            each.get("kind").getAsString() + " " + familyOf(each.get("method").getAsString()))
        .forEach(found::add);
    Map<String, Long> byKind =
        found.stream()
            .collect(
                Collectors.groupingBy(fault -> fault.split(" ", -1)[0], Collectors.counting()));
    assertThat(byKind.values())
        .as("both kinds are common, and neither is the rule")
        .hasSize(2)
        .allSatisfy(count -> assertThat(count).isBetween(METHODS / 10L, METHODS * 7L / 10));
  }

  /** A helper can complete twice by itself, but only its public caller owes a completion. */
  private void runEveryPath(Object generated, Method method, int flags)
      throws IllegalAccessException {
    BiConsumer<String, Throwable> callback = (value, error) -> World.complete();
    method.setAccessible(true);
    do {
      boolean owes = Modifier.isPublic(method.getModifiers());
      try {
        method.invoke(generated, (flags & 1) != 0, (flags & 2) != 0, (flags & 4) != 0, callback);
      } catch (InvocationTargetException thrown) {
        owes = false;
      }
      if (World.completions() > 1) {
        happened.add("called-twice " + familyOf(method.getName()));
      } else if (World.completions() == 0 && owes && !World.taskThrew()) {
        happened.add("never-called " + familyOf(method.getName()));
      }
    } while (World.nextRun());
  }

  /** {@code m7} for {@code m7_v3} and for {@code Generated#m7(...)}. */
  private static String familyOf(String method) {
    return method.replaceFirst("^Generated#", "").replaceFirst("[_(].*", "");
  }
}
