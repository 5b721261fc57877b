package dev.onceback.it.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ScanFormatIT {
  /** Releases read "with" in its name, and took it for a setter. */
  private static final String CORRECTED = ".passedOver[acme.keys.Policies#withoutOverload(";

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void theJsonKeepsEveryReleasedFieldAndValue(Release release) throws IOException {
    assertThat(JsonListing.values(Release.json(release.lines("scan.json"))))
        .filteredOn(line -> !JsonListing.isProse(line) && !line.startsWith(CORRECTED))
        .isSubsetOf(JsonListing.values(Release.json(release.scan())));
  }
}
