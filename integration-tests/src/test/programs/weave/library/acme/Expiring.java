package acme;

/** Completes itself, which no wrapper would see. */
public abstract class Expiring<T> implements Callback<T> {
  public void expire() {
    done(new IllegalStateException("expired"), null);
  }
}
