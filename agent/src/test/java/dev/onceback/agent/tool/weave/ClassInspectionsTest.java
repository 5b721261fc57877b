package dev.onceback.agent.tool.weave;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ClassInspectionsTest {
  static final class Library {
    Supplier<String> kept = () -> "";

    static String directly(Consumer<String> callback) {
      return callback.getClass().getName();
    }

    static String throughHelpers(Function<String, String> callback) {
      return describe(callback);
    }

    String fromAField() {
      return kept.getClass().getName();
    }

    static void never(BiConsumer<String, String> callback) {
      callback.accept("a", "b");
    }

    static String describe(Object any) {
      return nameOf(any);
    }

    static String nameOf(Object any) {
      return any.getClass().getName();
    }
  }

  @Test
  void aTypeCountsOnlyIfAMethodThatHoldsOneAsksForAClass() throws IOException {
    try (InputStream in = Library.class.getResourceAsStream("ClassInspectionsTest$Library.class")) {
      ClassInspections inspections = new ClassInspections(Stream.of(in.readAllBytes()));

      assertThat(
              Stream.<Class<?>>of(Consumer.class, Function.class, Supplier.class, BiConsumer.class))
          .filteredOn(type -> inspections.mayInspect(type.descriptorString()))
          .containsExactly(Consumer.class, Function.class, Supplier.class);
    }
  }
}
