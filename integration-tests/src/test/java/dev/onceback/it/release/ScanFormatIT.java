package dev.onceback.it.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ScanFormatIT {
  @ParameterizedTest
  @MethodSource(Release.ALL)
  void theJsonKeepsEveryReleasedFieldAndValue(Release release) throws IOException {
    assertThat(JsonListing.values(Release.json(release.lines("scan.json"))))
        .isSubsetOf(JsonListing.values(Release.json(release.scan())));
  }
}
