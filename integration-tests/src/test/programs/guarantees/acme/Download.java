package acme;

import java.io.IOException;

public interface Download {
  void onSuccess(Store store, String body);

  void onFailure(Store store, IOException error);

  default void onProgress(int percent) {}

  default String describe() {
    return "plain";
  }

  /** A convenience that completes the callback. */
  default void succeedEmpty() {
    onSuccess(null, "");
  }
}
