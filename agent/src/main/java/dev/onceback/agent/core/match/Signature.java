package dev.onceback.agent.core.match;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The generic signature of a class or a method. A method's descriptor is one too.
 *
 * @param formals the type parameters as the class file spells them, or the empty string
 * @param types a class's supertypes, or a method's parameters
 * @param result a method's return type
 */
public record Signature(
    String formals, List<JavaType.Variable> variables, List<JavaType> types, JavaType result) {

  /**
   * Parses a signature.
   *
   * @param scope the type variables of the enclosing class
   * @throws IllegalArgumentException if it is malformed, as obfuscators leave some
   */
  static Signature parse(String text, List<JavaType.Variable> scope) {
    try {
      return new Parser(text, scope).signature();
    } catch (IndexOutOfBoundsException e) {
      throw new IllegalArgumentException(text, e);
    }
  }

  public static Signature ofDescriptor(String descriptor) {
    return parse(descriptor, List.of());
  }

  private static final class Parser {
    private final String text;
    private final Map<String, JavaType.Variable> scope = new HashMap<>();
    private int at;

    Parser(String text, List<JavaType.Variable> outer) {
      this.text = text;
      for (JavaType.Variable variable : outer) {
        scope.put(variable.name(), variable);
      }
    }

    Signature signature() {
      List<JavaType.Variable> variables = new ArrayList<>();
      if (accept('<')) {
        while (!accept('>')) {
          variables.add(formal());
        }
      }
      String formals = text.substring(0, at);
      boolean method = accept('(');
      List<JavaType> types = new ArrayList<>();
      while (method ? !accept(')') : at < text.length()) {
        types.add(type());
      }
      return new Signature(formals, variables, types, method ? type() : JavaType.Named.OBJECT);
    }

    private JavaType.Variable formal() {
      String name = until(":");
      JavaType first = null;
      while (accept(':')) {
        if (text.charAt(at) != ':') {
          JavaType bound = type();
          first = first == null ? bound : first;
        }
      }
      JavaType.Variable variable =
          new JavaType.Variable(name, (first == null ? JavaType.Named.OBJECT : first).descriptor());
      scope.put(name, variable);
      return variable;
    }

    private JavaType type() {
      char tag = text.charAt(at++);
      return switch (tag) {
        case 'L' -> named();
        case 'T' -> variable();
        case '[' -> new JavaType.ArrayOf(type());
        case '*' -> new JavaType.Wildcard(tag, JavaType.Named.OBJECT);
        case '+', '-' -> new JavaType.Wildcard(tag, type());
        case 'Z', 'B', 'C', 'S', 'I', 'J', 'F', 'D', 'V' ->
            new JavaType.Primitive(String.valueOf(tag));
        default -> throw new IllegalArgumentException(text);
      };
    }

    private JavaType variable() {
      String name = until(";");
      at++;
      JavaType known = scope.get(name);
      return known != null
          ? known
          : new JavaType.Variable(name, JavaType.Named.OBJECT.descriptor());
    }

    private JavaType named() {
      JavaType.Named type = null;
      do {
        String name = type == null ? until("<.;") : type.name() + "$" + until("<.;");
        List<JavaType> arguments = new ArrayList<>();
        if (accept('<')) {
          while (!accept('>')) {
            arguments.add(type());
          }
        }
        type = new JavaType.Named(name, arguments, type);
      } while (accept('.'));
      at++;
      return type;
    }

    private String until(String stops) {
      int start = at;
      while (stops.indexOf(text.charAt(at)) < 0) {
        at++;
      }
      return text.substring(start, at);
    }

    private boolean accept(char c) {
      boolean found = at < text.length() && text.charAt(at) == c;
      at += found ? 1 : 0;
      return found;
    }
  }
}
