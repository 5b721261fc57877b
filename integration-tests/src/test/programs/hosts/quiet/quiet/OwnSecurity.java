package quiet;

import acme.Callback;
import acme.Probe;
import java.io.Serializable;
import java.security.Security;

/** Names its security properties in main, by when its own serial version has been computed. */
public final class OwnSecurity implements Serializable {
  public void get(String key, Callback<String> callback) {
    callback.done(null, key);
    callback.done(null, key);
  }

  public static void main(String[] arguments) {
    System.setProperty("java.security.properties", arguments[0]);
    System.out.println(Security.getProperty("chosen"));
    OwnSecurity own = new OwnSecurity();
    System.out.println(
        Probe.of(own, "get", (key, heard) -> own.get(key, (e, v) -> heard.accept(v))));
  }
}
