package dev.onceback.internal.link;

import dev.onceback.internal.description.WovenDescription;
import dev.onceback.internal.guard.CallbackEntry;
import dev.onceback.internal.guard.WrapperFactory;
import dev.onceback.internal.guard.Wrappers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A class of wrapper or adapter that a woven jar has brought. */
final class WovenWrappers extends WrapperFactory {
  private final WovenFactory code;

  private WovenWrappers(WovenFactory code, boolean fused, List<Invoker> methods) {
    super(code, fused, methods);
    this.code = code;
  }

  /** Makes the class known, so that its instances are recognised when they come back. */
  static WrapperFactory register(WovenFactory code, WovenDescription.Generated generated) {
    List<Invoker> methods = new ArrayList<>();
    for (WovenDescription.Entry entry : generated.methods()) {
      methods.add(new Invoker(code, methods.size(), entry.name(), entry.channel(), entry.isVoid()));
    }
    WrapperFactory factory = new WovenWrappers(code, generated.fused(), methods);
    Wrappers.register(code.type(), factory);
    return factory;
  }

  @Override
  public Object callOf(Object wrapper) {
    return code.callOf(wrapper);
  }

  @Override
  public Object callbackOf(Object wrapper) {
    return code.callbackOf(wrapper);
  }

  private record Invoker(WovenFactory code, int index, String name, int channel, boolean isVoid)
      implements CallbackEntry {
    @Override
    public @Nullable Object invoke(Object callback, @Nullable Object[] arguments) throws Throwable {
      return code.invoke(index, callback, arguments);
    }
  }
}
