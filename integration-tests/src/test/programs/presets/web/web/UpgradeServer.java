package web;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/** Agrees to one HTTP upgrade, when it is told to. */
public final class UpgradeServer {
  private static final String KEY = "Sec-WebSocket-Key: ";
  private static final String SALT = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11"; // RFC 6455

  private final ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());

  public UpgradeServer() throws IOException {}

  public String url() {
    return "http://127.0.0.1:" + server.getLocalPort();
  }

  /** Returns when the client has hung up. */
  public void agreeAndAwaitClose() throws IOException, NoSuchAlgorithmException {
    try (server;
        Socket client = server.accept()) {
      client.setSoTimeout(30_000);
      BufferedReader in =
          new BufferedReader(new InputStreamReader(client.getInputStream(), US_ASCII));
      String key = "";
      for (String line = in.readLine(); !line.isEmpty(); line = in.readLine()) {
        key = line.startsWith(KEY) ? line.substring(KEY.length()) : key;
      }
      byte[] digest = MessageDigest.getInstance("SHA-1").digest((key + SALT).getBytes(US_ASCII));
      String answer =
          """
          HTTP/1.1 101 Switching Protocols\r
          Connection: Upgrade\r
          Upgrade: websocket\r
          Sec-WebSocket-Accept: %s\r
          \r
          """
              .formatted(Base64.getEncoder().encodeToString(digest));
      client.getOutputStream().write(answer.getBytes(US_ASCII));
      try {
        in.skip(Long.MAX_VALUE);
      } catch (SocketException reset) {
        // Closed as well.
      }
    }
  }
}
