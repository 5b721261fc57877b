package dev.onceback.agent.core.rewrite;

import static net.bytebuddy.matcher.ElementMatchers.named;

import dev.onceback.agent.core.match.Generics;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.asm.Advice.OffsetMapping;
import net.bytebuddy.description.annotation.AnnotationDescription;
import net.bytebuddy.description.method.ParameterDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.implementation.bytecode.StackManipulation;
import net.bytebuddy.implementation.bytecode.assign.Assigner;
import net.bytebuddy.implementation.bytecode.constant.ClassConstant;
import net.bytebuddy.implementation.bytecode.constant.IntegerConstant;
import net.bytebuddy.implementation.bytecode.constant.NullConstant;
import net.bytebuddy.implementation.bytecode.constant.TextConstant;
import net.bytebuddy.implementation.bytecode.member.FieldAccess;
import net.bytebuddy.implementation.bytecode.member.MethodVariableAccess;
import org.jspecify.annotations.Nullable;

/** What the {@link Bound} parameters of some advice stand for, in one method. */
final class Bindings implements OffsetMapping.Factory<Bound> {
  private final Map<String, OffsetMapping> mappings = new HashMap<>();

  Bindings constant(String name, int value) {
    return code(name, IntegerConstant.forValue(value));
  }

  Bindings constant(String name, boolean value) {
    return code(name, IntegerConstant.forValue(value));
  }

  Bindings constant(String name, String value) {
    return code(name, new TextConstant(value));
  }

  Bindings constant(String name, @Nullable TypeDescription value) {
    return code(name, value == null ? NullConstant.INSTANCE : ClassConstant.of(value));
  }

  /** An argument of the method, which the advice may replace; null if the position is negative. */
  Bindings argument(String name, int position) {
    if (position < 0) {
      return code(name, NullConstant.INSTANCE);
    }
    mappings.put(
        name,
        new OffsetMapping.ForArgument.Unresolved(
            Generics.OBJECT, false, Assigner.Typing.DYNAMIC, position));
    return this;
  }

  /** The method's receiver or, if one is named, a field of it. */
  Bindings self(String name, @Nullable String field) {
    mappings.put(
        name,
        (type, method, assigner, locals, sort) ->
            new OffsetMapping.Target.ForStackManipulation(
                field == null ? MethodVariableAccess.loadThis() : field(type, field)));
    return this;
  }

  static StackManipulation field(TypeDescription type, String name) {
    return new StackManipulation.Compound(
        MethodVariableAccess.loadThis(),
        FieldAccess.forField(type.getDeclaredFields().filter(named(name)).getOnly()).read());
  }

  private Bindings code(String name, StackManipulation code) {
    mappings.put(
        name,
        new OffsetMapping.ForStackManipulation(
            code, Generics.OBJECT, Generics.OBJECT, Assigner.Typing.STATIC));
    return this;
  }

  /** Code that runs wherever the advice reads the parameter. */
  Bindings code(String name, Function<Advice.ArgumentHandler, StackManipulation> code) {
    mappings.put(
        name,
        (type, method, assigner, locals, sort) ->
            new OffsetMapping.Target.ForStackManipulation(code.apply(locals)));
    return this;
  }

  Advice to(Class<?> advice) {
    return Advice.withCustomMapping().bind(this).to(Templates.describe(advice), Templates.LINKED);
  }

  Advice to(Class<?> enter, Class<?> exit) {
    return Advice.withCustomMapping()
        .bind(this)
        .to(Templates.describe(enter), Templates.describe(exit), Templates.LINKED);
  }

  @Override
  public Class<Bound> getAnnotationType() {
    return Bound.class;
  }

  @Override
  public OffsetMapping make(
      ParameterDescription.InDefinedShape parameter,
      AnnotationDescription.Loadable<Bound> bound,
      AdviceType type) {
    String name = bound.getValue("value").resolve(String.class);
    return Objects.requireNonNull(mappings.get(name), name);
  }
}
