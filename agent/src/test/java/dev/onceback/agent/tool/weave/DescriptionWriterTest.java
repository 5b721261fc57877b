package dev.onceback.agent.tool.weave;

import static org.assertj.core.api.Assertions.assertThat;

import dev.onceback.internal.description.DescriptionReader;
import dev.onceback.internal.description.WovenDescription;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Records are filled by reflection, so a component that the format lacks cannot go unnoticed. */
class DescriptionWriterTest {
  /** The format's own marks, and characters outside ASCII. */
  private static final List<String> TEXTS =
      List.of("", "]", "~", "3,", "T", "a.B#c(d)", "später \uD83D\uDE00");

  private static final int DEEPEST = 6;

  private final Random random = new Random(23);

  @Test
  void theRuntimeReadsBackWhateverIsWritten() throws ReflectiveOperationException {
    for (int i = 0; i < 300; i++) {
      WovenDescription description = (WovenDescription) any(WovenDescription.class, 0);

      assertThat(DescriptionReader.read(DescriptionWriter.write(description)))
          .isEqualTo(description);
    }
  }

  private Object any(Type type, int depth) throws ReflectiveOperationException {
    if (type instanceof ParameterizedType collection) {
      List<Object> elements = new ArrayList<>();
      for (int left = depth < DEEPEST ? random.nextInt(3) : 0; left > 0; left--) {
        elements.add(any(collection.getActualTypeArguments()[0], depth + 1));
      }
      return collection.getRawType() == Set.class ? Set.copyOf(elements) : elements;
    }
    Class<?> plain = (Class<?>) type;
    if (plain.isRecord()) {
      return record(plain, depth);
    }
    if (plain == int.class || plain == Integer.class) {
      return random.nextInt();
    }
    if (plain == long.class) {
      return random.nextLong();
    }
    List<?> choices =
        plain.isEnum()
            ? List.of(plain.getEnumConstants())
            : plain == boolean.class ? List.of(true, false) : TEXTS;
    return choices.get(random.nextInt(choices.size()));
  }

  private Object record(Class<?> type, int depth) throws ReflectiveOperationException {
    RecordComponent[] components = type.getRecordComponents();
    List<@Nullable Object> values = new ArrayList<>();
    for (RecordComponent component : components) {
      boolean absent =
          component.getAnnotatedType().isAnnotationPresent(Nullable.class) && random.nextBoolean();
      values.add(absent ? null : any(component.getGenericType(), depth + 1));
    }
    Class<?>[] parameters =
        Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
    return type.getDeclaredConstructor(parameters).newInstance(values.toArray());
  }
}
