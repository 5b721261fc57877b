package dev.onceback.agent.core.match;

import static dev.onceback.internal.shape.Vocabulary.words;

import java.util.List;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import org.jspecify.annotations.Nullable;

/** What a method's return type says about its callback. */
final class ReturnTypes {
  private static final List<String> HANDLE_METHODS =
      words(
          "cancel abort dispose isDone isComplete isCompleted await waitForCompletion whenComplete");

  private ReturnTypes() {}

  /**
   * Whether a method returns what one that starts some work does: nothing, a flag, a number, itself
   * or a handle.
   */
  static boolean suitsCall(MethodDescription method, TypeResolver types) {
    TypeDescription returned = method.getReturnType().asErasure();
    return returned.isPrimitive() || isFluent(method, types) || isHandle(returned, types);
  }

  static boolean isFluent(MethodDescription method, TypeResolver types) {
    TypeDescription returned = method.getReturnType().asErasure();
    return !method.isStatic()
        && !returned.getName().equals("java.lang.Object")
        && types.supertypes(method.getDeclaringType().asErasure()).contains(returned.getName());
  }

  /** Whether a type stands for work that is under way, as a future or a token does. */
  static boolean isHandle(TypeDescription type, TypeResolver types) {
    for (ResolvedMethod method : types.methodsOf(type.asGenericType())) {
      if (HANDLE_METHODS.contains(method.name())
          && method.declared.isPublic()
          && !isPipeline(type, types)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a type can stop the work but cannot tell how it ended, as a subscription's can. */
  static boolean isCancellation(TypeDescription type, TypeResolver types) {
    boolean stops = false;
    for (ResolvedMethod method : types.methodsOf(type.asGenericType())) {
      stops |= words("cancel dispose unsubscribe").contains(method.name());
    }
    return stops && !isFuture(type, types);
  }

  /** The method that asks a handle whether it has been cancelled; null if it has none. */
  static @Nullable String cancelQuery(TypeDescription handle, TypeResolver types) {
    for (ResolvedMethod method : types.methodsOf(handle.asGenericType())) {
      if (method.declared.getDescriptor().equals("()Z")
          && words("isCancelled isCanceled isDisposed isUnsubscribed isAborted")
              .contains(method.name())) {
        return method.name();
      }
    }
    return null;
  }

  /**
   * Whether a type stands for one result that can be awaited, though it is not named as a future.
   */
  static boolean isAwaited(TypeDescription type, TypeResolver types) {
    for (ResolvedMethod method : types.methodsOf(type.asGenericType())) {
      if (method.name().equals("await") && method.arity() == 0 && !method.isVoid()) {
        return true;
      }
    }
    return false;
  }

  /** Whether a type's work starts anew for each subscriber. */
  static boolean isPipeline(TypeDescription type, TypeResolver types) {
    for (ResolvedMethod method : types.methodsOf(type.asGenericType())) {
      if (method.name().equals("subscribe")) {
        return true;
      }
    }
    return false;
  }

  /** Whether a type has one outcome, so that whoever listens to it hears once. */
  static boolean isFuture(TypeDescription type, TypeResolver types) {
    for (String name : types.supertypes(type)) {
      if (name.endsWith("Future") || name.endsWith("Promise") || name.endsWith("CompletionStage")) {
        return true;
      }
    }
    return false;
  }

  /** Whether a type is a future that can have a callback as one of its stages. */
  static boolean isCompletionStage(TypeDescription type, TypeResolver types) {
    return types.supertypes(type).contains("java.util.concurrent.CompletionStage");
  }
}
