package dev.onceback.it.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class InferredOverloadsIT {
  /** It takes a listener back, so its overload cancelled nothing and never completed. */
  private static final String CORRECTED = "org.snmp4j.Snmp#cancel(";

  @ParameterizedTest
  @MethodSource("dev.onceback.it.release.InferredLibrary#all")
  void everyReleasedOverloadStillCallsItsMethod(InferredLibrary library) throws IOException {
    List<String> today = library.overloads();

    for (Release release : Release.since02()) {
      assertThat(release.lines(library.file()))
          .filteredOn(line -> !today.contains(line) && !line.startsWith(CORRECTED))
          .as("gone or changed since %s, in %s", release, library.file())
          .isEmpty();
    }
  }
}
