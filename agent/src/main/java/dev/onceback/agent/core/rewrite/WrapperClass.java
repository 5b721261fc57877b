package dev.onceback.agent.core.rewrite;

import dev.onceback.agent.core.match.Generics;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import net.bytebuddy.asm.AsmVisitorWrapper;
import net.bytebuddy.description.field.FieldDescription;
import net.bytebuddy.description.field.FieldList;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.method.MethodList;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.DynamicType;
import net.bytebuddy.dynamic.scaffold.subclass.ConstructorStrategy;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.implementation.StubMethod;
import net.bytebuddy.implementation.bytecode.Duplication;
import net.bytebuddy.implementation.bytecode.StackManipulation;
import net.bytebuddy.implementation.bytecode.TypeCreation;
import net.bytebuddy.implementation.bytecode.assign.TypeCasting;
import net.bytebuddy.implementation.bytecode.member.FieldAccess;
import net.bytebuddy.implementation.bytecode.member.MethodInvocation;
import net.bytebuddy.implementation.bytecode.member.MethodReturn;
import net.bytebuddy.implementation.bytecode.member.MethodVariableAccess;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.pool.TypePool;
import org.jspecify.annotations.Nullable;

/**
 * A class that a library is given as a callback: a wrapper around the user's, or an overload's
 * adapter, which has none. Its constructor takes a call and a callback.
 *
 * @param fused whether the superclass is the call's state, so that one object does for both; the
 *     constructor then takes the call's site
 * @param signature the generic supertypes, or null if there are none
 */
public record WrapperClass(
    boolean adapter,
    boolean fused,
    TypeDescription superclass,
    List<TypeDescription> interfaces,
    @Nullable String signature,
    List<WrapperMethod> methods) {

  /** In the name of every class that Onceback generates. */
  public static final String MARK = "$$Onceback";

  /** The field of one that is not fused. */
  public static final String CALL = "call";

  /** The field of one that is no adapter. */
  public static final String CALLBACK = "callback";

  private static final int CLASS_MODIFIERS =
      Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC;

  /** Equal for classes that behave alike, among those of one callback type. */
  public String key() {
    StringBuilder key =
        new StringBuilder().append(adapter).append(superclass.getName()).append(signature);
    for (WrapperMethod own : methods) {
      key.append(own.via().getName())
          .append(InPlaceAdvice.keyOf(own.method()))
          .append(own.action())
          .append(List.of(own.channel(), own.error(), own.value()));
    }
    return key.toString();
  }

  /** Builds the class. Its methods are declared by their erasures, and so need no bridges. */
  public byte[] build(String name) {
    DynamicType.Builder<?> builder =
        Templates.BYTE_BUDDY
            .subclass(superclass, ConstructorStrategy.Default.NO_CONSTRUCTORS)
            .name(name)
            .modifiers(CLASS_MODIFIERS)
            .implement(interfaces)
            .visit(new SignatureSetter(signature));
    for (String field : fields()) {
      builder = builder.defineField(field, Object.class, Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL);
    }
    builder =
        builder
            .defineConstructor(Opcodes.ACC_PUBLIC)
            .withParameters(Object.class, Object.class)
            .intercept(constructor());
    for (int index = 0; index < methods.size(); index++) {
      MethodDescription method = methods.get(index).method();
      builder =
          builder
              .defineMethod(
                  method.getName(), method.getReturnType().asErasure(), Opcodes.ACC_PUBLIC)
              .withParameters(method.getParameters().asTypeList().asErasures())
              .intercept(body(index));
    }
    if (serializesAsCallback()) {
      builder =
          builder
              .defineMethod("writeReplace", Object.class, Opcodes.ACC_PRIVATE)
              .intercept(
                  Implementation.Simple.of((target, method) ->
                      new StackManipulation.Compound(
                          Bindings.field(target.getInstrumentedType(), CALLBACK),
                          MethodReturn.REFERENCE)));
    }
    return builder.make().getBytes();
  }

  /**
   * Builds a {@code BiFunction} that calls the class's constructor, which reflection does slowly.
   */
  public static byte[] buildFactory(Class<?> wrapper) throws NoSuchMethodException {
    // The default strategy reads annotations by reflection, which slows start-up.
    return Templates.BYTE_BUDDY
        .subclass(Object.class, ConstructorStrategy.Default.NO_CONSTRUCTORS)
        .name(wrapper.getName() + "$Factory")
        .modifiers(CLASS_MODIFIERS)
        .implement(BiFunction.class)
        .defineConstructor(Opcodes.ACC_PUBLIC)
        .intercept(
            new Implementation.Simple(
                MethodVariableAccess.loadThis(),
                invoke(Object.class.getConstructor()),
                MethodReturn.VOID))
        .defineMethod("apply", Object.class, Opcodes.ACC_PUBLIC)
        .withParameters(Object.class, Object.class)
        .intercept(
            new Implementation.Simple(
                TypeCreation.of(TypeDescription.ForLoadedType.of(wrapper)),
                Duplication.SINGLE,
                MethodVariableAccess.REFERENCE.loadFrom(1),
                MethodVariableAccess.REFERENCE.loadFrom(2),
                invoke(wrapper.getDeclaredConstructors()[0]),
                MethodReturn.REFERENCE))
        .make()
        .getBytes();
  }

  /** Builds a class for nothing, which loads all that building one needs. */
  public static void warmUp() throws NoSuchMethodException {
    TypeDescription executor = TypeDescription.ForLoadedType.of(Executor.class);
    WrapperMethod execute =
        new WrapperMethod(
            executor.getDeclaredMethods().get(0), executor, WrapperMethod.Action.CLAIM, 0);
    new WrapperClass(
            false, false, Generics.OBJECT.asErasure(), List.of(executor), null, List.of(execute))
        .build("Unused");
    buildFactory(Object.class);
  }

  private List<String> fields() {
    return List.of(CALL, CALLBACK).subList(fused ? 1 : 0, adapter ? 1 : 2);
  }

  /**
   * Sets the fields first: a superclass's constructor may call a method that is overridden here.
   */
  private Implementation constructor() {
    StackManipulation superCall =
        new StackManipulation.Compound(
            fused ? MethodVariableAccess.REFERENCE.loadFrom(1) : StackManipulation.Trivial.INSTANCE,
            MethodInvocation.invoke(
                new MethodDescription.Latent(
                    superclass,
                    new MethodDescription.Token(
                        MethodDescription.CONSTRUCTOR_INTERNAL_NAME,
                        Opcodes.ACC_PROTECTED,
                        TypeDescription.ForLoadedType.of(void.class).asGenericType(),
                        fused ? List.of(Generics.OBJECT) : List.of()))));
    return Implementation.Simple.of((target, method) -> {
      List<StackManipulation> code = new ArrayList<>();
      for (FieldDescription.InDefinedShape field :
          target.getInstrumentedType().getDeclaredFields()) {
        code.add(MethodVariableAccess.loadThis());
        code.add(MethodVariableAccess.REFERENCE.loadFrom(field.getName().equals(CALL) ? 1 : 2));
        code.add(FieldAccess.forField(field).write());
      }
      code.addAll(List.of(MethodVariableAccess.loadThis(), superCall, MethodReturn.VOID));
      return new StackManipulation.Compound(code);
    });
  }

  private static StackManipulation invoke(Constructor<?> constructor) {
    return MethodInvocation.invoke(new MethodDescription.ForLoadedConstructor(constructor));
  }

  private Implementation body(int index) {
    WrapperMethod own = methods.get(index);
    MethodDescription method = own.method();
    boolean compares =
        Set.of("equals", "compareTo").contains(method.getName())
            && method.getParameters().size() == 1
            && !method.getParameters().get(0).getType().isPrimitive();
    Bindings bindings =
        new Bindings()
            .constant("index", index)
            .constant("channel", own.channel())
            .constant("mayClaim", own.action() == WrapperMethod.Action.CLAIM)
            .argument("error", own.error())
            .argument(
                "value",
                compares && own.action() == WrapperMethod.Action.DELEGATE ? 0 : own.value())
            .self("call", fused ? null : CALL);
    return switch (own.action()) {
      case DELEGATE ->
          compares
              ? bindings.to(WrapperAdvice.Compare.class).wrap(callCallback(own))
              : callCallback(own);
      case PROGRESS -> bindings.to(WrapperAdvice.Forward.class).wrap(callCallback(own));
      case CLAIM, COMPLETE -> bindings.to(WrapperAdvice.Complete.class).wrap(callCallback(own));
      case OBSERVE ->
          bindings
              .constant("key", InPlaceAdvice.keyOf(method))
              .self("callback", CALLBACK)
              .to(InPlaceAdvice.Complete.class)
              .wrap(callCallback(own));
      case IGNORE -> StubMethod.INSTANCE;
      case RESOLVE -> bindings.to(WrapperAdvice.Resolve.class).wrap(StubMethod.INSTANCE);
      case SETTLE -> bindings.to(WrapperAdvice.Settle.class).wrap(StubMethod.INSTANCE);
    };
  }

  /**
   * The verifier takes any object for an interface, and the call itself checks, so that needs no
   * cast.
   */
  private static Implementation callCallback(WrapperMethod own) {
    MethodDescription.InDefinedShape method = own.method();
    TypeDescription via = own.via();
    return Implementation.Simple.of((target, wrapperMethod) ->
        new StackManipulation.Compound(
            Bindings.field(target.getInstrumentedType(), CALLBACK),
            via.isInterface() ? StackManipulation.Trivial.INSTANCE : TypeCasting.to(via),
            MethodVariableAccess.allArgumentsOf(wrapperMethod),
            MethodInvocation.invoke(method).virtual(via),
            MethodReturn.of(wrapperMethod.getReturnType())));
  }

  private boolean serializesAsCallback() {
    boolean serializable = superclass.isAssignableTo(Serializable.class);
    for (TypeDescription type : interfaces) {
      serializable |= type.isAssignableTo(Serializable.class);
    }
    for (WrapperMethod method : methods) {
      serializable &= !method.method().getName().equals("writeReplace");
    }
    return serializable && !adapter;
  }

  /** An adapter's type arguments are known only by name, so the builder cannot be given them. */
  private static final class SignatureSetter extends AsmVisitorWrapper.AbstractBase {
    private final @Nullable String signature;

    SignatureSetter(@Nullable String signature) {
      this.signature = signature;
    }

    @Override
    public ClassVisitor wrap(
        TypeDescription type,
        ClassVisitor target,
        Implementation.Context context,
        TypePool pool,
        FieldList<FieldDescription.InDefinedShape> fields,
        MethodList<?> methods,
        int writerFlags,
        int readerFlags) {
      return new ClassVisitor(Opcodes.ASM9, target) {
        @Override
        public void visit(
            int version,
            int access,
            String name,
            @Nullable String raw,
            String superName,
            String[] interfaces) {
          super.visit(version, access, name, signature, superName, interfaces);
        }
      };
    }
  }
}
