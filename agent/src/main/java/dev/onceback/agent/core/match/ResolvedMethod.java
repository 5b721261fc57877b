package dev.onceback.agent.core.match;

import dev.onceback.internal.shape.MethodView;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.method.ParameterDescription;
import net.bytebuddy.description.type.TypeDescription.Generic;

/** A method as it appears in one particular subtype or parameterisation of its class. */
final class ResolvedMethod implements MethodView {
  /** What the JVM's other languages return in place of nothing. */
  private static final Set<String> UNITS = Set.of("kotlin.Unit", "scala.runtime.BoxedUnit");

  final MethodDescription declared;
  final List<Generic> parameters = new ArrayList<>();
  private final Map<String, Generic> bindings;
  private final TypeResolver types;

  ResolvedMethod(
      MethodDescription declared, Map<String, Generic> classBindings, TypeResolver types) {
    this.declared = declared;
    this.types = types;
    bindings = new HashMap<>(classBindings);
    for (Generic own : Generics.variablesOf(declared)) {
      bindings.put(own.getSymbol(), own.asErasure().asGenericType());
    }
    for (ParameterDescription parameter : declared.getParameters()) {
      parameters.add(resolve(parameter.getType()));
    }
  }

  private Generic resolve(Generic type) {
    return Generics.bound(Generics.substitute(Generics.checked(type), bindings));
  }

  Generic result() {
    return resolve(declared.getReturnType());
  }

  /** Equal for a method and those that it overrides. */
  String identity() {
    return name() + '(' + String.join("", parameterDescriptors());
  }

  List<String> parameterDescriptors() {
    List<String> descriptors = new ArrayList<>();
    for (Generic parameter : parameters) {
      descriptors.add(parameter.asErasure().getDescriptor());
    }
    return descriptors;
  }

  @Override
  public String name() {
    return declared.getName();
  }

  @Override
  public boolean isAbstract() {
    return declared.isAbstract();
  }

  @Override
  public boolean isFinal() {
    return declared.isFinal();
  }

  @Override
  public boolean isVoid() {
    return declared.getDescriptor().endsWith(")V")
        || UNITS.contains(result().asErasure().getName());
  }

  @Override
  public int arity() {
    return parameters.size();
  }

  @Override
  public String typeName(int position) {
    return parameters.get(position).getTypeName();
  }

  @Override
  public boolean isThrowable(int position, boolean asDeclared) {
    Generic type =
        asDeclared ? declared.getParameters().get(position).getType() : parameters.get(position);
    return types.isThrowable(type.asErasure());
  }
}
