package dev.onceback.agent.core.match;

import dev.onceback.internal.shape.TypeView;
import dev.onceback.internal.shape.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import net.bytebuddy.description.field.FieldDescription;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.description.type.TypeDescription.Generic;
import org.jspecify.annotations.Nullable;

/** A type from a class file, seen as the type of a value. */
record DeclaredType(Generic type, TypeResolver types) implements TypeView {
  /** A variable stands for its bound. */
  static DeclaredType of(Generic type, TypeResolver types) {
    return new DeclaredType(Objects.requireNonNullElse(CallbackType.classOf(type), type), types);
  }

  @Override
  public String name() {
    return type.asErasure().getName();
  }

  Words words() {
    return Words.ofType(name());
  }

  @Override
  public boolean isThrowable() {
    return !type.isPrimitive() && types.isThrowable(type.asErasure());
  }

  @Override
  public List<String> constants() {
    List<String> names = new ArrayList<>();
    if (Generics.isClass(type) && !name().startsWith("java.lang.") && type.asErasure().isEnum()) {
      for (FieldDescription field : type.asErasure().getDeclaredFields()) {
        if (field.isEnum()) {
          names.add(field.getName());
        }
      }
    }
    return names;
  }

  /**
   * A class is used as an enum is if it has no public constructor, and whatever else it makes can
   * be compared with its constants.
   */
  @Override
  public List<String> namedValues() {
    if (!Generics.isClass(type) || isUnknown() || type.asErasure().isEnum()) {
      return constants();
    }
    TypeDescription raw = type.asErasure();
    boolean makesMore = false;
    boolean comparable = false;
    for (MethodDescription method : raw.getDeclaredMethods()) {
      if (method.isPublic() && method.isConstructor()) {
        return List.of();
      }
      makesMore |= method.isPublic() && method.getDescriptor().endsWith(")" + raw.getDescriptor());
      comparable |= method.getName().equals("equals");
    }
    List<String> names = new ArrayList<>();
    for (FieldDescription field : raw.getDeclaredFields()) {
      if (field.isPublic()
          && field.isStatic()
          && field.getDescriptor().equals(raw.getDescriptor())) {
        names.add(field.getName());
      }
    }
    return raw.isAbstract() || (makesMore && !comparable) ? List.of() : names;
  }

  @Override
  public @Nullable DeclaredType getter(String name) {
    Generic result = resultOf(name);
    return result == null ? null : of(result, types);
  }

  /** What the method of this name and no parameters returns, with its type arguments; or null. */
  @Nullable Generic resultOf(String getter) {
    for (ResolvedMethod method : types.methodsOf(type)) {
      if (method.arity() == 0 && method.name().equals(getter) && !method.isVoid()) {
        return method.result();
      }
    }
    return null;
  }

  /** What a chain of getters returns; null if one of them is not declared. */
  @Nullable DeclaredType follow(List<String> getters) {
    DeclaredType reached = this;
    for (int i = 0; reached != null && i < getters.size(); i++) {
      reached = reached.getter(getters.get(i));
    }
    return reached;
  }

  /** Whether its objects' classes may have getters that it lacks. */
  boolean isOpen() {
    return Generics.isClass(type) && !type.asErasure().isFinal() && !type.asErasure().isEnum();
  }

  /** Whether it says nothing of its objects' getters, as Object or a missing class does. */
  boolean isUnknown() {
    return name().equals("java.lang.Object")
        || (Generics.isClass(type) && types.find(name()) == null);
  }

  boolean isFuture() {
    return Generics.isClass(type)
        && (ReturnTypes.isFuture(type.asErasure(), types) || words().first().equals("future"));
  }
}
