package dev.onceback.it.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class ScanFormatIT {
  @Test
  void theJsonKeepsEveryReleasedFieldAndValue() throws IOException {
    assertThat(JsonListing.values(Release.json(Release.lines("scan.json"))))
        .isSubsetOf(JsonListing.values(Release.json(Release.scan())));
  }
}
