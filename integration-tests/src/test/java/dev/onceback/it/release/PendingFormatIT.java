package dev.onceback.it.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PendingFormatIT {
  @ParameterizedTest
  @MethodSource(Release.SINCE_0_2)
  void theJsonKeepsEveryFieldAndEveryValueButTheAges(Release release) throws IOException {
    JsonObject released = Release.json(release.lines("pending.json"));
    JsonObject today = Release.json(release.pending());

    assertThat(JsonListing.types(today)).containsAll(JsonListing.types(released));
    assertThat(JsonListing.values(released))
        .filteredOn(line -> !line.contains(".oldestMillis = "))
        .isSubsetOf(JsonListing.values(today));
  }
}
