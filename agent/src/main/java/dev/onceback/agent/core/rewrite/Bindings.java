package dev.onceback.agent.core.rewrite;

import static net.bytebuddy.matcher.ElementMatchers.named;

import dev.onceback.agent.core.match.Generics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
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

/**
 * What the {@link Bound} parameters of some advice stand for, in one method.
 *
 * <p>Reading an advice class takes longer than inlining it, so each is read once. The one thing
 * that a copy of an {@link Advice} can be given, and that reaches its mappings, is an assigner. So
 * the bindings travel as that.
 */
final class Bindings implements Assigner {
  private static final Map<List<Class<?>>, Advice> READ = new ConcurrentHashMap<>();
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
    return bind(List.of(advice));
  }

  Advice to(Class<?> enter, Class<?> exit) {
    return bind(List.of(enter, exit));
  }

  private Advice bind(List<Class<?>> classes) {
    Advice advice = READ.get(classes);
    if (advice == null) {
      Advice.WithCustomMapping reader = Advice.withCustomMapping().bind(new ByName());
      TypeDescription first = Templates.describe(classes.get(0));
      advice =
          classes.size() == 1
              ? reader.to(first, Templates.LINKED)
              : reader.to(first, Templates.describe(classes.get(1)), Templates.LINKED);
      READ.put(classes, advice);
    }
    return advice.withAssigner(this);
  }

  @Override
  public StackManipulation assign(
      TypeDescription.Generic source, TypeDescription.Generic target, Typing typing) {
    return Assigner.DEFAULT.assign(source, target, typing);
  }

  /** Maps a parameter to whatever the bindings in use have under its name. */
  private static final class ByName implements OffsetMapping.Factory<Bound> {
    @Override
    public Class<Bound> getAnnotationType() {
      return Bound.class;
    }

    @Override
    public OffsetMapping make(
        ParameterDescription.InDefinedShape parameter,
        AnnotationDescription.Loadable<Bound> bound,
        AdviceType adviceType) {
      String name = bound.getValue("value").resolve(String.class);
      return (type, method, bindings, locals, sort) ->
          Objects.requireNonNull(((Bindings) bindings).mappings.get(name), name)
              .resolve(type, method, bindings, locals, sort);
    }
  }
}
