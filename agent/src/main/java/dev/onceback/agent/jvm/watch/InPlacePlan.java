package dev.onceback.agent.jvm.watch;

import dev.onceback.agent.core.rewrite.InPlaceAdvice;
import dev.onceback.agent.jvm.bridge.BridgeInstaller;
import dev.onceback.agent.jvm.wrap.ReflectedMethod;
import dev.onceback.agent.jvm.wrap.UnwrappableException;
import dev.onceback.agent.jvm.wrap.WrapperPlanner;
import dev.onceback.internal.call.Terms;
import dev.onceback.internal.description.Handling;
import dev.onceback.internal.guard.CallbackEntry;
import dev.onceback.internal.guard.GuardSite;
import dev.onceback.internal.guard.WrapperFactory;
import dev.onceback.internal.outcome.OutcomeReader;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.jar.asm.Type;

/**
 * How the callbacks of one class are watched in place, at one site.
 *
 * @param terminals the methods that complete a call, by their keys
 * @param others the methods that must not overtake a deferred completion, by their keys
 * @param claimable the keys of the terminals that return nothing. One that returns a value needs a
 *     signal to keep it, for a dropped repeat to return.
 * @param terms those of a call whose callback has served no other
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record InPlacePlan(
    GuardSite site,
    CallbackClass type,
    WatchTable table,
    Map<String, ReflectedMethod> terminals,
    Map<String, ReflectedMethod> others,
    String[] claimable,
    Terms terms)
    implements Watch.Over {

  /** Rewrites whatever must be, so that the class's completions are seen from now on. */
  static InPlacePlan of(Class<?> type, GuardSite site)
      throws UnwrappableException, ReflectiveOperationException {
    CallbackClass known = CallbackClass.of(type);
    Terms terms = termsOf(type, site);
    List<ReflectedMethod> terminals = new ArrayList<>();
    List<ReflectedMethod> others = new ArrayList<>();
    if (type.isHidden()) {
      WrapperFactory interceptors = WrapperPlanner.ofInterceptor(type, site).factory(false);
      intercept(type, site, interceptors, terminals);
      known.interceptors = interceptors;
    } else {
      WatchedMethods methods = new WatchedMethods(type, site);
      terminals.addAll(methods.terminals());
      others.addAll(terms.mayDefer() ? methods.others() : List.of());
      List<Method> all = new ArrayList<>();
      for (List<ReflectedMethod> each : List.of(terminals, others)) {
        for (ReflectedMethod method : each) {
          all.add(BridgeInstaller.accessible(method.method()));
        }
      }
      InPlaceTransformer.get().watch(all);
    }
    Map<String, ReflectedMethod> claimable = byKey(terminals);
    claimable.values().removeIf(method -> !method.isVoid());
    return new InPlacePlan(
        site,
        known,
        known.startWatching(),
        byKey(terminals),
        byKey(others),
        claimable.keySet().toArray(new String[0]),
        terms);
  }

  private static void intercept(
      Class<?> lambda, GuardSite site, WrapperFactory interceptors, List<ReflectedMethod> terminals)
      throws UnwrappableException {
    Set<String> interfaces = new HashSet<>();
    interfaces.add(site.description.shape().slots().get(0).type().replace('.', '/'));
    Set<String> names = new HashSet<>();
    for (CallbackEntry entry : interceptors.methods()) {
      OutcomeReader reader = site.reader(entry.channel());
      if (reader != null && reader.role().isTerminal() && entry instanceof ReflectedMethod method) {
        terminals.add(method);
        names.add(method.name());
        for (Class<?> implemented : lambda.getInterfaces()) {
          if (method.method().getDeclaringClass().isAssignableFrom(implemented)) {
            interfaces.add(Type.getInternalName(implemented));
          }
        }
      }
    }
    InPlaceTransformer.get().intercept(site.boundary, interfaces, names);
  }

  /**
   * Code that knows the callback by its identity may also rely on when it runs, as with a monitor.
   * A library's own callback, which a handler is given, usually knows what to do about a repeat.
   */
  private static Terms termsOf(Class<?> type, GuardSite site) {
    Handling handling = site.description.handling();
    Terms wrapped = site.termsFor(type);
    return new Terms(
        handling.identity() == null,
        !handling.inbound(),
        handling.inbound() ? Terms.Repeats.DELIVERED : Terms.Repeats.BY_MODE,
        !handling.mayEndUnseen()
            && !(type.isHidden() && handling.hidesLambdas())
            && (handling.inbound() || wrapped.seesEveryCompletion()),
        wrapped.internal());
  }

  private static Map<String, ReflectedMethod> byKey(List<ReflectedMethod> methods) {
    Map<String, ReflectedMethod> byKey = new HashMap<>();
    for (ReflectedMethod method : methods) {
      // Rewritten code has the key as a constant, so the map need not compare characters.
      byKey.put(
          InPlaceAdvice.keyOf(new MethodDescription.ForLoadedMethod(method.method())).intern(),
          method);
    }
    return byKey;
  }

  @SuppressWarnings("ReferenceEquality") // Keys are interned.
  boolean mayClaim(String key) {
    for (String each : claimable) {
      if (each == key) {
        return true;
      }
    }
    return false;
  }

  boolean isInbound() {
    return site.description.handling().inbound();
  }

  boolean isOfLambda() {
    return type.interceptors != null;
  }
}
