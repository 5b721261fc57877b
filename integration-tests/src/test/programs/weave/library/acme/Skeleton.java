package acme;

public abstract class Skeleton<T> implements Progressive<T> {
  @Override
  public void progress(int percent) {}
}
