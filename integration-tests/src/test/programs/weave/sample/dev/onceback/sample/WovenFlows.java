package dev.onceback.sample;

import java.io.IOException;

/** The sample's flows and their server, in one JVM. */
public final class WovenFlows {
  private WovenFlows() {}

  public static void main(String[] args) throws IOException {
    System.out.println(
        "java.instrument: " + ModuleLayer.boot().findModule("java.instrument").isPresent());
    try (FollowerServer server = new FollowerServer()) {
      Flows.main(new String[] {server.url()});
    }
  }
}
