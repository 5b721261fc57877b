package web;

import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;

/** The site on Jetty 12's server. */
public final class JettySite extends Site {
  private final ServerConnector connector;

  public JettySite() throws Exception {
    Server server = new Server();
    connector = new ServerConnector(server, 1, 1);
    connector.setHost("127.0.0.1");
    server.addConnector(connector);
    server.setHandler(
        new Handler.Abstract() {
          @Override
          public boolean handle(Request request, Response response, Callback callback) {
            serve(request, response, callback);
            return true;
          }
        });
    server.start();
  }

  @Override
  public int port() {
    return connector.getLocalPort();
  }

  private void serve(Request request, Response response, Callback callback) {
    Reply reply = answer(request.getHttpURI().getPath(), request.getHeaders().get("Authorization"));
    if (reply.equals(HANG_UP)) {
      request.getConnectionMetaData().getConnection().getEndPoint().close();
      callback.succeeded();
      return;
    }
    response.setStatus(reply.status());
    reply.headers().forEach(response.getHeaders()::put);
    Content.Sink.write(response, true, reply.body(), callback);
  }
}
