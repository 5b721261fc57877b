package dev.onceback.internal.link;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.onceback.internal.description.WovenDescription;
import org.junit.jupiter.api.Test;

class LinkTest {
  @Test
  void aClassThatALaterReleaseWoveNamesTheJarToUpgrade() {
    assertThatThrownBy(() -> Link.site(WovenDescription.FORMAT + 1, number -> "", "unreadable"))
        .isInstanceOf(LinkageError.class)
        .hasMessageContaining(
            "dev.onceback:onceback-runtime reads only up to format " + WovenDescription.FORMAT);
  }
}
