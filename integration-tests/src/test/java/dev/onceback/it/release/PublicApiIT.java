package dev.onceback.it.release;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass
@MethodSource(Release.ALL)
class PublicApiIT {
  private final List<String> released;
  private final List<String> today;

  PublicApiIT(Release release) throws IOException, ReflectiveOperationException {
    released = release.lines("api.txt");
    today = ApiListing.read();
  }

  @Test
  void everyReleasedDeclarationIsUnchanged() {
    assertThat(released).filteredOn(line -> !today.contains(line)).as("gone or changed").isEmpty();
  }

  @Test
  void noReleasedTypeGainsAnAbstractMethod() {
    Set<String> types = released.stream().map(PublicApiIT::subject).collect(toSet());

    assertThat(today)
        .filteredOn(line -> line.contains(": " + ApiListing.REQUIRED))
        .filteredOn(line -> types.contains(subject(line)))
        .isNotEmpty()
        .filteredOn(line -> !released.contains(line))
        .as("newly required")
        .isEmpty();
  }

  private static String subject(String line) {
    return line.substring(0, line.indexOf(':'));
  }
}
