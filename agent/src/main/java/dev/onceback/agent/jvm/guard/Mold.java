package dev.onceback.agent.jvm.guard;

import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Makes the stand-ins for one class of callback, or says why there are none. */
final class Mold {
  /** For a callback that the rule trusts, or that is the stand-in of a call under way. */
  static final Mold UNTOUCHED = new Mold(null, List.of(), false, true, null);

  private final @Nullable BiFunction<Object, @Nullable Object, Object> factory;
  private final List<@Nullable Object> companions;
  private final boolean fused;
  private final boolean forStandIn;
  private final @Nullable String refusal;

  /** The companions are by channel, and null for those of the other slot. */
  Mold(
      @Nullable BiFunction<Object, @Nullable Object, Object> factory,
      List<@Nullable Object> companions,
      boolean fused,
      boolean forStandIn,
      @Nullable String refusal) {
    this.factory = factory;
    this.companions = companions;
    this.fused = fused;
    this.forStandIn = forStandIn;
    this.refusal = refusal;
  }

  static Mold refused(String reason) {
    return new Mold(null, List.of(), false, false, reason);
  }

  /** Makes a stand-in from its site if it is fused with its call, and otherwise from that call. */
  Object make(Object siteOrCall, @Nullable Object callback) {
    return factory().apply(siteOrCall, callback);
  }

  BiFunction<Object, @Nullable Object, Object> factory() {
    if (factory == null) {
      throw new IllegalStateException(refusal);
    }
    return factory;
  }

  /** What calls a channel's method on the callback. */
  @Nullable Object companion(int channel) {
    return companions.get(channel);
  }

  boolean isFused() {
    return fused;
  }

  boolean isForStandIn() {
    return forStandIn;
  }

  @Nullable String refusal() {
    return refusal;
  }
}
