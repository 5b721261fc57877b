package dev.onceback.agent.jvm.guard;

/** What all sites together know of one class of callback. It does not refer to that class. */
final class CallbackClass {
  private static final ClassValue<CallbackClass> ALL =
      new ClassValue<>() {
        @Override
        protected CallbackClass computeValue(Class<?> type) {
          return new CallbackClass();
        }
      };

  /** Whether some site wraps its objects, where another rewrites it. */
  volatile boolean isWrapped;

  /** Whether some site watches its objects in place. */
  volatile boolean isWatched;

  private CallbackClass() {}

  static CallbackClass of(Class<?> type) {
    return ALL.get(type);
  }
}
