package dev.onceback.internal.description;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassNamesTest {
  @ParameterizedTest
  @CsvSource({
    "com.acme.store.Store, com.acme.net.Socket, true",
    "org.apache.kafka.clients.Producer, org.apache.kafka.common.Node, true",
    "org.apache.kafka.clients.Producer, org.apache.camel.Processor, false",
    "io.github.ada.Store, io.github.grace.Store, false",
    "com.acme.Store, com.other.Store, false"
  })
  void aHostOfManyProjectsIsNoVendor(String one, String other, boolean same) {
    assertThat(ClassNames.vendorOf(one).equals(ClassNames.vendorOf(other))).isEqualTo(same);
  }
}
