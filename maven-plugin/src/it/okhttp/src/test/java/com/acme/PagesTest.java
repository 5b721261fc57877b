package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.HttpServer;
import dev.onceback.junit.OncebackExtension;
import java.net.InetSocketAddress;
import okhttp3.Call;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(OncebackExtension.class)
class PagesTest {
  @Test
  void fetchesThroughTheOverload() throws Exception {
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext("/", exchange -> exchange.sendResponseHeaders(204, -1));
    server.start();
    try {
      assertEquals(204, Pages.status("http://127.0.0.1:" + server.getAddress().getPort()).get());
    } finally {
      server.stop(0);
    }
  }

  @Test
  void callsAnOverloadOfTheProjectsOwnClass() throws Exception {
    assertEquals("Hello, Ada", Pages.greet("Ada").get());
  }

  @Test
  void runsOnTheOriginalJarWithThePomsOwnFlags() {
    String jar = Call.class.getProtectionDomain().getCodeSource().getLocation().getPath();
    assertTrue(jar.endsWith("/com/squareup/okhttp3/okhttp/4.12.0/okhttp-4.12.0.jar"), jar);
    assertTrue(Boolean.getBoolean("from.pom"));
  }
}
