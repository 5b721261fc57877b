package dev.onceback.agent.core.config;

import java.util.Locale;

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

  static Cancel parse(Setting setting) {
    String text = setting.value();
    int dot = text.indexOf('.');
    if (setting.is("off")) {
      return NEVER;
    }
    if (dot <= 0) {
      throw setting.refuse(
          "it takes auto, off, or a handle and its method, such as this.cancel, return.cancel, 0.cancel or onStart.cancel");
    }
    String handle = text.substring(0, dot);
    String method = setting.identifier(text.substring(dot + 1));
    if (Character.isDigit(handle.charAt(0))) {
      return new Cancel(Handle.ARGUMENT, setting.number(handle, 0), "", method);
    }
    return switch (handle.toLowerCase(Locale.ROOT)) {
      case "this" -> new Cancel(Handle.RECEIVER, -1, "", method);
      case "return" -> new Cancel(Handle.RETURNED, -1, "", method);
      default -> new Cancel(Handle.CALLBACK, -1, setting.identifier(handle), method);
    };
  }
}
