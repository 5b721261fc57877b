package dev.onceback.agent.core.rewrite;

import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.match.Generics;
import dev.onceback.agent.core.match.Overload;
import dev.onceback.agent.core.match.Plan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.description.annotation.AnnotationSource;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.method.ParameterDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.description.type.TypeDescription.Generic;
import net.bytebuddy.dynamic.DynamicType;
import net.bytebuddy.dynamic.DynamicType.Builder.MethodDefinition.ParameterDefinition;
import net.bytebuddy.dynamic.DynamicType.Builder.MethodDefinition.TypeVariableDefinition;
import net.bytebuddy.dynamic.scaffold.subclass.ConstructorStrategy;
import net.bytebuddy.implementation.ExceptionMethod;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.implementation.attribute.MethodAttributeAppender;
import net.bytebuddy.implementation.bytecode.StackManipulation;
import net.bytebuddy.implementation.bytecode.member.MethodInvocation;
import net.bytebuddy.implementation.bytecode.member.MethodReturn;
import net.bytebuddy.implementation.bytecode.member.MethodVariableAccess;
import net.bytebuddy.jar.asm.Opcodes;

/**
 * Builds the members that a class gains, in an otherwise empty class of the same name, from which
 * {@link MemberAdder} takes them. Redefining the class itself would have Byte Buddy resolve every
 * signature in it, which fails where one is malformed, and write its header anew.
 */
final class OverloadBuilder {
  /**
   * For every overload that a compiler can see. In Kotlin a member beats an extension, so without
   * this an overload would take over the calls of a program's own {@code suspend fun
   * Store.put(key)}.
   */
  private static final MethodAttributeAppender.Factory LOW_PRIORITY_IN_KOTLIN =
      type ->
          (visitor, method, filter) ->
              visitor
                  .visitAnnotation("Lkotlin/internal/LowPriorityInOverloadResolution;", false)
                  .visitEnd();

  private final Plan plan;
  private final Set<String> classVariables = new HashSet<>();
  private DynamicType.Builder<?> builder;

  OverloadBuilder(Plan plan) {
    this.plan = plan;
    TypeDescription type = plan.file().type();
    ByteBuddy byteBuddy = Templates.BYTE_BUDDY;
    builder =
        (type.isInterface()
                ? byteBuddy.makeInterface()
                : byteBuddy.subclass(Object.class, ConstructorStrategy.Default.NO_CONSTRUCTORS))
            .name(type.getName());
  }

  /**
   * Unless it is to be visible, the method is synthetic, so that serializers and other reflective
   * code pass it by.
   */
  void addOverload(CallbackMethod method, Overload overload, boolean visible, Implementation body) {
    builder =
        visible
            ? declare(method, overload, 0).intercept(body).attribute(LOW_PRIORITY_IN_KOTLIN)
            : declare(method, overload, Opcodes.ACC_SYNTHETIC).intercept(body);
  }

  /** Adds a method that a compiler can see, and that names the JVM flag if it is ever run. */
  void addPlaceholder(CallbackMethod method, Overload overload, String flag) {
    String message =
        plan.file().name()
            + "#"
            + overload.name()
            + " is an Onceback placeholder. Run the JVM with "
            + flag
            + " or put the agent into the jar with its embed command";
    builder =
        declare(method, overload, 0)
            .intercept(ExceptionMethod.throwing(UnsupportedOperationException.class, message))
            .attribute(LOW_PRIORITY_IN_KOTLIN);
  }

  /** Adds a guarded override that calls the inherited body, much as a compiler's bridge does. */
  void addOverride(MethodDescription inherited, Advice guard) {
    TypeDescription superClass =
        Objects.requireNonNull(plan.file().type().getSuperClass()).asErasure();
    builder =
        builder
            .defineMethod(
                inherited.getName(),
                inherited.getReturnType().asErasure(),
                Opcodes.ACC_PUBLIC | Opcodes.ACC_SYNTHETIC)
            .withParameters(inherited.getParameters().asTypeList().asErasures())
            .throwing(inherited.getExceptionTypes().asErasures())
            .intercept(
                guard.wrap(
                    Implementation.Simple.of((target, method) ->
                        new StackManipulation.Compound(
                            MethodVariableAccess.allArgumentsOf(method).prependThisReference(),
                            MethodInvocation.invoke(inherited.asDefined()).special(superClass),
                            MethodReturn.of(method.getReturnType())))));
  }

  void addSerialVersion(long value) {
    int visibility = plan.file().type().isInterface() ? Opcodes.ACC_PUBLIC : Opcodes.ACC_PRIVATE;
    int modifiers = visibility | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC;
    builder = builder.defineField(SerialVersion.FIELD, long.class, modifiers).value(value);
  }

  byte[] build() {
    return builder.make().getBytes();
  }

  private TypeVariableDefinition<?> declare(
      CallbackMethod callback, Overload overload, int extraModifiers) {
    MethodDescription method = callback.method();
    Map<String, Generic> symbols = declareVariables(method, overload);
    int modifiers =
        overload.modifiers()
            | extraModifiers
            | (plan.file().code().of(method).isDeprecated() ? Opcodes.ACC_DEPRECATED : 0);
    ParameterDefinition<?> parameters =
        builder.defineMethod(
            overload.name(), Generics.substitute(overload.result(), symbols), modifiers);
    List<String> names = parameterNames(method, overload);
    for (int i = 0; i < names.size(); i++) {
      parameters =
          parameters.withParameter(
              Generics.substitute(overload.parameters().get(i), symbols), names.get(i), 0);
    }
    // By their erasures: the copy is given the original's declarations, as they are spelt there.
    TypeVariableDefinition<?> definition = parameters;
    for (Generic variable : Generics.variablesOf(method)) {
      definition = definition.typeVariable(variable.getSymbol(), variable.asErasure());
    }
    return definition;
  }

  /**
   * Declares the variables that an overload takes from the classes around it. Returns all that it
   * mentions as bare symbols, which is how a builder wants them.
   */
  private Map<String, Generic> declareVariables(MethodDescription method, Overload overload) {
    List<Generic> mentioned = new ArrayList<>(overload.parameters());
    mentioned.add(overload.result());
    Map<String, Generic> variables = new HashMap<>();
    for (Generic type : mentioned) {
      Generics.collectVariables(type, variables);
    }
    for (Map.Entry<String, Generic> variable : variables.entrySet()) {
      String symbol = variable.getKey();
      if (!method.equals(variable.getValue().getTypeVariableSource())
          && classVariables.add(symbol)) {
        builder = builder.typeVariable(symbol, variable.getValue().asErasure());
      }
      variable.setValue(
          new Generic.OfTypeVariable.Symbolic(symbol, AnnotationSource.Empty.INSTANCE));
    }
    return variables;
  }

  /** The original's names or, where its class file has none, ones made from the types. */
  private List<String> parameterNames(MethodDescription method, Overload overload) {
    List<String> names = new ArrayList<>();
    for (int position : overload.kept()) {
      ParameterDescription parameter = method.getParameters().get(position);
      String name = plan.file().code().of(method).nameOf(parameter);
      if (name == null) {
        String full = parameter.getType().asErasure().getActualName().replace("[]", "");
        String simple = full.substring(Math.max(full.lastIndexOf('.'), full.lastIndexOf('$')) + 1);
        boolean plain =
            full.startsWith("java.lang.")
                || simple.isEmpty()
                || !Character.isUpperCase(simple.charAt(0));
        name =
            plain
                ? "arg" + names.size()
                : Character.toLowerCase(simple.charAt(0)) + simple.substring(1);
      }
      names.add(names.contains(name) ? name + names.size() : name);
    }
    return names;
  }
}
