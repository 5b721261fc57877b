package dev.onceback.internal.description;

/**
 * How to cancel a call: a method of some handle.
 *
 * @param position the argument's position, if the handle is one
 * @param callbackMethod the callback's method that is given the handle, if that is how it comes
 */
public record Cancel(Handle handle, int position, String callbackMethod, String method) {
  /** Where the handle comes from. */
  public enum Handle {
    NONE,
    RECEIVER,
    RETURNED,
    ARGUMENT,
    CALLBACK
  }

  public static final Cancel NEVER = new Cancel(Handle.NONE, -1, "", "");
}
