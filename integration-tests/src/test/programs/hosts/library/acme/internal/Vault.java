package acme.internal;

/** Public, in a package that neither the module nor the bundle exports. */
public class Vault {
  public interface Opened {
    void done(Throwable error, String value);
  }

  public void open(String key, Opened opened) {
    opened.done(null, key);
    opened.done(null, key + " again");
  }
}
