package dev.onceback.internal.shape;

/** What an invocation of one of a callback's methods means. */
public enum Role {
  SUCCESS,
  FAILURE,
  /** Success or failure, by its arguments. */
  EITHER,
  CANCELLED,
  /** Brings the value, ahead of the completion. */
  ITEM,
  /** Brings the handle that cancels the call. */
  HANDLE;

  public boolean isTerminal() {
    return this != ITEM && this != HANDLE;
  }

  public boolean mayFail() {
    return this == FAILURE || this == EITHER;
  }

  public boolean bringsValues() {
    return this == SUCCESS || this == EITHER || this == ITEM;
  }
}
