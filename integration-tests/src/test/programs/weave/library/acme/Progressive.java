package acme;

public interface Progressive<T> extends Callback<T> {
  void progress(int percent);
}
