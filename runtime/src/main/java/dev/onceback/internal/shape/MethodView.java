package dev.onceback.internal.shape;

/** A method of a callback type, with the type's arguments filled in. */
public interface MethodView {
  String name();

  boolean isAbstract();

  boolean isFinal();

  boolean isVoid();

  int arity();

  /** A parameter's type, spelt so that equal types have equal names. */
  String typeName(int position);

  /**
   * Whether a parameter is an exception.
   *
   * @param declared whether it must be so without the type's arguments
   */
  boolean isThrowable(int position, boolean declared);

  /**
   * The parameter that holds an exception, or -1. One declared so beats a type argument that is
   * one: in a {@code Callback<IOException>}, the argument is a value.
   */
  default int errorPosition() {
    int declared = errorPosition(true);
    return declared >= 0 ? declared : errorPosition(false);
  }

  /** The first parameter that is a Throwable itself, else the first that is a subclass, else -1. */
  default int errorPosition(boolean declared) {
    int found = -1;
    for (int i = 0; i < arity(); i++) {
      if (isThrowable(i, declared)) {
        if (typeName(i).equals("java.lang.Throwable")) {
          return i;
        }
        found = found < 0 ? i : found;
      }
    }
    return found;
  }
}
