package quiet;

import acme.Callback;
import acme.Probe;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.rmi.Remote;
import java.rmi.RemoteException;
import java.rmi.server.UnicastRemoteObject;

/** RMI checks every method of a remote interface when an object is exported. */
public final class Exported {
  private Exported() {}

  public interface Service extends Remote {
    void get(String key, Callback<String> callback) throws RemoteException;
  }

  public static final class Server implements Service {
    @Override
    public void get(String key, Callback<String> callback) {
      callback.done(null, key);
      callback.done(null, key);
    }
  }

  public static void main(String[] arguments) throws RemoteException {
    System.setProperty("java.rmi.server.hostname", "127.0.0.1");
    Server server = new Server();
    UnicastRemoteObject.exportObject(
        server, 0, null, port -> new ServerSocket(port, 0, InetAddress.getLoopbackAddress()));
    UnicastRemoteObject.unexportObject(server, true);
    System.out.println(
        Probe.of(server, "get", (key, heard) -> server.get(key, (e, v) -> heard.accept(v))));
  }
}
