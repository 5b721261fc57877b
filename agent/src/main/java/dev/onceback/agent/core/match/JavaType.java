package dev.onceback.agent.core.match;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A type as source code would write it. */
public sealed interface JavaType {

  /** The descriptor of the erasure. */
  String descriptor();

  /** The form that a {@code Signature} attribute uses. */
  String signature();

  JavaType substitute(Map<String, JavaType> bindings);

  /** This type, or a wildcard's bound. */
  default JavaType bound() {
    return this;
  }

  /** This type as a type argument. */
  default JavaType boxed() {
    return bound();
  }

  /** The internal name of the erasure if that is a class, else the empty string. */
  default String className() {
    String descriptor = descriptor();
    return descriptor.charAt(0) == 'L' ? descriptor.substring(1, descriptor.length() - 1) : "";
  }

  /** A primitive type or {@code void}. */
  record Primitive(String descriptor) implements JavaType {
    private static final String LETTERS = "ZBCSIJFDV";
    private static final List<String> KEYWORDS =
        List.of("boolean", "byte", "char", "short", "int", "long", "float", "double", "void");
    private static final List<String> BOXES =
        List.of(
            "Boolean", "Byte", "Character", "Short", "Integer", "Long", "Float", "Double", "Void");

    @Override
    public String signature() {
      return descriptor;
    }

    @Override
    public JavaType substitute(Map<String, JavaType> bindings) {
      return this;
    }

    @Override
    public JavaType boxed() {
      return Named.raw("java/lang/" + BOXES.get(LETTERS.indexOf(descriptor)));
    }

    @Override
    public String toString() {
      return KEYWORDS.get(LETTERS.indexOf(descriptor));
    }
  }

  /**
   * A class or interface.
   *
   * @param outer the enclosing type, if that has type arguments
   */
  record Named(String name, List<JavaType> arguments, @Nullable Named outer) implements JavaType {
    static final Named OBJECT = raw("java/lang/Object");

    static Named raw(String name) {
      return new Named(name, List.of(), null);
    }

    @Override
    public String descriptor() {
      return "L" + name + ";";
    }

    @Override
    public String signature() {
      StringBuilder text = new StringBuilder();
      if (outer == null) {
        text.append('L').append(name);
      } else {
        text.append(outer.signature()).setCharAt(text.length() - 1, '.');
        text.append(name.substring(outer.name.length() + 1));
      }
      if (!arguments.isEmpty()) {
        text.append('<');
        for (JavaType argument : arguments) {
          text.append(argument.signature());
        }
        text.append('>');
      }
      return text.append(';').toString();
    }

    @Override
    public Named substitute(Map<String, JavaType> bindings) {
      List<JavaType> substituted = new ArrayList<>();
      for (JavaType argument : arguments) {
        substituted.add(argument.substitute(bindings));
      }
      return new Named(name, substituted, outer == null ? null : outer.substitute(bindings));
    }

    @Override
    public String toString() {
      StringJoiner text = new StringJoiner(", ", "<", ">").setEmptyValue("");
      for (JavaType argument : arguments) {
        text.add(argument.toString());
      }
      return name.substring(name.lastIndexOf('/') + 1).replace('$', '.') + text;
    }
  }

  /** A type variable, with the descriptor of its first bound. */
  record Variable(String name, String descriptor) implements JavaType {
    @Override
    public String signature() {
      return "T" + name + ";";
    }

    @Override
    public JavaType substitute(Map<String, JavaType> bindings) {
      return bindings.getOrDefault(name, this);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** An array. */
  record ArrayOf(JavaType element) implements JavaType {
    @Override
    public String descriptor() {
      return "[" + element.descriptor();
    }

    @Override
    public String signature() {
      return "[" + element.signature();
    }

    @Override
    public JavaType substitute(Map<String, JavaType> bindings) {
      return new ArrayOf(element.substitute(bindings).bound());
    }

    @Override
    public String toString() {
      return element + "[]";
    }
  }

  /**
   * A wildcard.
   *
   * @param variance {@code +} for extends, {@code -} for super, {@code *} for neither
   */
  record Wildcard(char variance, JavaType bound) implements JavaType {
    @Override
    public String descriptor() {
      return bound.descriptor();
    }

    @Override
    public String signature() {
      return variance == '*' ? "*" : variance + bound.signature();
    }

    @Override
    public JavaType substitute(Map<String, JavaType> bindings) {
      return new Wildcard(variance, bound.substitute(bindings).bound());
    }

    @Override
    public String toString() {
      return variance == '*' ? "?" : (variance == '+' ? "? extends " : "? super ") + bound;
    }
  }
}
