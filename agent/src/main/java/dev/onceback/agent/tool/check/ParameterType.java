package dev.onceback.agent.tool.check;

import dev.onceback.agent.tool.paths.Declaration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.signature.SignatureReader;
import org.objectweb.asm.signature.SignatureVisitor;

/**
 * A parameter's type, with its type arguments erased in turn. That is enough to tell {@code
 * Handler<AsyncResult>}, which is a completion, from {@code Handler<Buffer>}, which is not.
 *
 * @param name an internal name, as the arguments are
 */
record ParameterType(String name, List<String> arguments) {
  private static final String OBJECT = "java/lang/Object";

  /** The types of a method's parameters, with {@code Object} for a primitive or an array. */
  static List<ParameterType> allOf(Declaration method) {
    Type[] erased = Type.getArgumentTypes(method.descriptor());
    List<List<String>> arguments = argumentsIn(method.signature());
    List<ParameterType> types = new ArrayList<>();
    for (int i = 0; i < erased.length; i++) {
      boolean isClass = erased[i].getSort() == Type.OBJECT;
      types.add(
          new ParameterType(
              isClass ? erased[i].getInternalName() : OBJECT,
              isClass && arguments.size() == erased.length ? arguments.get(i) : List.of()));
    }
    return types;
  }

  ParameterType raw() {
    return new ParameterType(name, List.of());
  }

  boolean isJdks() {
    return name.startsWith("java/");
  }

  /** As a generic signature spells it. */
  String signature() {
    return arguments.isEmpty()
        ? "L" + name + ";"
        : "L" + name + "<L" + String.join(";L", arguments) + ";>;";
  }

  private static List<List<String>> argumentsIn(@Nullable String signature) {
    List<List<String>> parameters = new ArrayList<>();
    try {
      new SignatureReader(Objects.requireNonNullElse(signature, "()V"))
          .accept(
              new SignatureVisitor(Opcodes.ASM9) {
                @Override
                public SignatureVisitor visitParameterType() {
                  List<String> arguments = new ArrayList<>();
                  parameters.add(arguments);
                  return new ArgumentReader(arguments);
                }
              });
      return List.copyOf(parameters);
    } catch (IllegalArgumentException | IndexOutOfBoundsException | StackOverflowError damaged) {
      return List.of();
    }
  }

  private static final class ArgumentReader extends SignatureVisitor {
    private final List<String> arguments;

    ArgumentReader(List<String> arguments) {
      super(Opcodes.ASM9);
      this.arguments = arguments;
    }

    @Override
    public void visitTypeArgument() {
      arguments.add(OBJECT);
    }

    @Override
    public SignatureVisitor visitTypeArgument(char wildcard) {
      int position = arguments.size();
      arguments.add(OBJECT);
      SignatureVisitor ignored = new SignatureVisitor(Opcodes.ASM9) {};
      return new SignatureVisitor(Opcodes.ASM9) {
        @Override
        public void visitClassType(String type) {
          arguments.set(position, type);
        }

        @Override
        public SignatureVisitor visitArrayType() {
          return ignored;
        }

        @Override
        public SignatureVisitor visitTypeArgument(char nested) {
          return ignored;
        }
      };
    }
  }
}
