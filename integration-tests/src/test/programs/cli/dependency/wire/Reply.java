package wire;

public interface Reply {
  void onSuccess(byte[] body);

  void onFailure(Exception error);
}
