package app;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.http2.client.HTTP2Client;
import org.eclipse.jetty.http2.client.http.HttpClientTransportOverHTTP2;
import org.eclipse.jetty.http2.server.HTTP2CServerConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.AbstractHandler;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import support.Await;

/** Jetty 9.3.12 completes a cleartext HTTP/2 request twice if the response has a body. */
public final class CompletesTwice {
  private CompletesTwice() {}

  private static final class Greeting extends AbstractHandler {
    @Override
    public void handle(
        String target, Request base, HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      response.getWriter().write("a body");
      base.setHandled(true);
    }
  }

  public static void main(String[] args) throws Exception {
    Server server = new Server();
    ServerConnector loopback =
        new ServerConnector(server, new HTTP2CServerConnectionFactory(new HttpConfiguration()));
    loopback.setHost("127.0.0.1");
    server.addConnector(loopback);
    server.setHandler(new Greeting());
    server.start();
    HttpClient client = new HttpClient(new HttpClientTransportOverHTTP2(new HTTP2Client()), null);
    client.setExecutor(new QueuedThreadPool());
    client.start();

    // The unguarded listener shows when the library has completed for the second time.
    CountDownLatch library = new CountDownLatch(2);
    AtomicInteger application = new AtomicInteger();
    client
        .newRequest("127.0.0.1", loopback.getLocalPort())
        .onComplete(result -> library.countDown())
        .send(result -> application.incrementAndGet());
    Await.zero(library);
    client.stop();
    server.stop();
    System.out.println(application.get());
  }
}
