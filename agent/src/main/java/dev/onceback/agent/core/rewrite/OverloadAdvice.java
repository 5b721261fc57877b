package dev.onceback.agent.core.rewrite;

import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.Overload;
import dev.onceback.agent.core.match.TypeResolver;
import dev.onceback.internal.description.Cancel;
import dev.onceback.internal.description.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.method.ParameterDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.implementation.StubMethod;
import net.bytebuddy.implementation.bytecode.Duplication;
import net.bytebuddy.implementation.bytecode.Removal;
import net.bytebuddy.implementation.bytecode.StackManipulation;
import net.bytebuddy.implementation.bytecode.TypeCreation;
import net.bytebuddy.implementation.bytecode.assign.Assigner;
import net.bytebuddy.implementation.bytecode.assign.TypeCasting;
import net.bytebuddy.implementation.bytecode.constant.DefaultValue;
import net.bytebuddy.implementation.bytecode.constant.NullConstant;
import net.bytebuddy.implementation.bytecode.member.MethodInvocation;
import net.bytebuddy.implementation.bytecode.member.MethodVariableAccess;
import org.jspecify.annotations.Nullable;

/** The whole body of an overload. */
@SuppressWarnings({"UnusedVariable", "NullAway"}) // Byte Buddy binds, and writes back, parameters.
final class OverloadAdvice {
  private OverloadAdvice() {}

  static Implementation of(CallbackMethod method, Overload overload, int site, TypeResolver types) {
    List<Shape.Slot> slots = method.shape().slots();
    MethodDescription.InDefinedShape factory = overload.factory();
    return new Bindings()
        .constant("site", site)
        .constant("readsArguments", method.rule().description().conventions().partial() != null)
        .constant("firstType", types.find(slots.get(0).adapter()))
        .constant("secondType", slots.size() == 1 ? null : types.find(slots.get(1).adapter()))
        .constant("pipes", factory != null && factory.getParameters().isEmpty())
        .code("callOriginal", locals -> callOriginal(method, overload, locals))
        .code("makeResult", locals -> makeResult(factory, locals))
        .to(OverloadAdvice.class)
        .wrap(StubMethod.INSTANCE);
  }

  @Advice.OnMethodEnter
  static Object enter(
      @Bound("site") int site,
      @Bound("firstType") Class<?> firstType,
      @Bound("secondType") Class<?> secondType,
      @Bound("readsArguments") boolean readsArguments,
      @Advice.AllArguments Object[] arguments,
      @Advice.Local("adapter0") Object first,
      @Advice.Local("adapter1") Object second,
      @Advice.Local("future") CompletableFuture<?> future) {
    Object call = Bridge.get().promise(Bridge.get().site(site), firstType);
    if (readsArguments) {
      Bridge.get().readArguments(call, arguments, firstType);
    }
    first = Bridge.get().adapter(call, 0, firstType);
    second = secondType == null ? null : Bridge.get().adapter(call, 1, secondType);
    future = Bridge.get().future(call);
    return call;
  }

  @Advice.OnMethodExit
  static void exit(
      @Advice.Enter Object call,
      @Bound("callOriginal") Object callOriginal,
      @Bound("makeResult") Object makeResult,
      @Bound("pipes") boolean pipes,
      @Advice.Return(readOnly = false, typing = Assigner.Typing.DYNAMIC) Object result) {
    try {
      Object handle = callOriginal;
      Bridge.get().started(call, handle);
    } catch (Throwable thrown) {
      Bridge.get().exit(call, thrown);
    }
    result = makeResult;
    if (pipes) {
      Bridge.get().pipe(call, result);
    }
  }

  /** Calls the original with the adapters, and leaves the object that cancels the call, or null. */
  private static StackManipulation callOriginal(
      CallbackMethod callback, Overload overload, Advice.ArgumentHandler locals) {
    MethodDescription.InDefinedShape method = callback.method();
    StackManipulation receiver =
        method.isStatic() ? StackManipulation.Trivial.INSTANCE : MethodVariableAccess.loadThis();
    List<StackManipulation> arguments = new ArrayList<>();
    int offset = method.isStatic() ? 0 : 1;
    for (ParameterDescription parameter : method.getParameters()) {
      TypeDescription type = parameter.getType().asErasure();
      int slot = callback.shape().slotAt(parameter.getIndex());
      if (slot >= 0) {
        arguments.add(
            new StackManipulation.Compound(local(locals, "adapter" + slot), TypeCasting.to(type)));
      } else if (overload.kept().contains(parameter.getIndex())) {
        arguments.add(MethodVariableAccess.of(type).loadFrom(locals.argument(offset)));
        offset += type.getStackSize().getSize();
      } else {
        arguments.add(DefaultValue.of(type));
      }
    }
    Cancel cancel = overload.cancel();
    StackManipulation drop = Removal.of(method.getReturnType().asErasure());
    return new StackManipulation.Compound(
        receiver,
        new StackManipulation.Compound(arguments),
        MethodInvocation.invoke(method),
        switch (cancel.handle()) {
          case RETURNED -> StackManipulation.Trivial.INSTANCE;
          case RECEIVER -> new StackManipulation.Compound(drop, receiver);
          case ARGUMENT -> new StackManipulation.Compound(drop, arguments.get(cancel.position()));
          case CALLBACK, NONE -> new StackManipulation.Compound(drop, NullConstant.INSTANCE);
        });
  }

  private static StackManipulation makeResult(
      MethodDescription.@Nullable InDefinedShape factory, Advice.ArgumentHandler locals) {
    if (factory == null) {
      return local(locals, "future");
    }
    List<StackManipulation> code = new ArrayList<>();
    if (factory.isConstructor()) {
      code.add(TypeCreation.of(factory.getDeclaringType()));
      code.add(Duplication.SINGLE);
    }
    if (!factory.getParameters().isEmpty()) {
      code.add(local(locals, "future"));
    }
    code.add(MethodInvocation.invoke(factory));
    return new StackManipulation.Compound(code);
  }

  private static StackManipulation local(Advice.ArgumentHandler locals, String name) {
    return MethodVariableAccess.REFERENCE.loadFrom(locals.named(name));
  }
}
