package dev.onceback.internal.context;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** gRPC's current {@code Context}, with its values, its deadline and its cancellation. */
@SuppressWarnings("ReferenceEquality")
final class GrpcContext extends ContextLibrary {
  /** What {@code attach} returned. A storage may put more in it than the earlier context. */
  private record Attached(Object toRestore) {}

  private final Object root;
  private final Method current;
  private final Method attach;
  private final Method detach;

  GrpcContext(Class<?> context) throws ReflectiveOperationException {
    root = context.getField("ROOT").get(null);
    current = method(context, "current");
    attach = method(context, "attach");
    detach = method(context, "detach", context);
  }

  @Override
  @Nullable Object capture() throws ReflectiveOperationException {
    Object context = get(current, null);
    return context == root ? null : context;
  }

  @Override
  @Nullable Object enter(@Nullable Object captured) throws ReflectiveOperationException {
    Object own = capture();
    return own == captured ? own : new Attached(get(attach, captured != null ? captured : root));
  }

  /** Detaches whichever context is current, since gRPC logs an error for any other. */
  @Override
  void leave(@Nullable Object entered) throws ReflectiveOperationException {
    Object last = get(current, null);
    if (entered instanceof Attached attached) {
      detach.invoke(last, attached.toRestore());
    } else if (last != (entered != null ? entered : root)) {
      detach.invoke(last, entered != null ? entered : root);
    }
  }
}
