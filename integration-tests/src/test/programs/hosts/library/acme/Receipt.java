package acme;

/** A callback that only its own package can implement. */
interface Receipt {
  void done(Throwable error, String value);
}
