package dev.onceback.agent.tool.kotlin;

import dev.onceback.agent.core.match.Overload;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.bytebuddy.jar.asm.Type;
import org.jspecify.annotations.Nullable;

/** A function as Kotlin metadata declares it. */
final class KotlinFunction {
  // Fields of a function.
  private static final int OLD_FLAGS = 1;
  private static final int NAME = 2;
  private static final int RETURN_TYPE = 3;
  private static final int TYPE_PARAMETER = 4;
  private static final int RECEIVER_TYPE = 5;
  private static final int VALUE_PARAMETER = 6;
  private static final int RETURN_TYPE_ID = 7;
  private static final int RECEIVER_TYPE_ID = 8;
  private static final int FLAGS = 9;
  private static final int CONTEXT_RECEIVER_TYPE = 10;
  private static final int ANNOTATION = 12;
  private static final int CONTEXT_PARAMETER = 13;
  private static final int CONTRACT = 32;
  private static final int JVM_SIGNATURE = 100;

  // Fields of its JVM signature.
  private static final int JVM_NAME = 1;
  private static final int JVM_DESCRIPTOR = 2;

  // Its flags.
  private static final int HAS_ANNOTATIONS = 1;
  private static final int VISIBILITY = 7 << 1;
  private static final int PUBLIC = 3 << 1;
  private static final int MODALITY = 3 << 4;
  private static final int OPEN = 1 << 4;
  private static final int SUSPEND = 1 << 13;

  // Fields of a value parameter, and its one flag that matters.
  private static final int PARAMETER_FLAGS = 1;
  private static final int PARAMETER_TYPE = 3;
  private static final int VARARG_TYPE = 4;
  private static final int PARAMETER_TYPE_ID = 5;
  private static final int VARARG_TYPE_ID = 6;
  private static final int PARAMETER_ANNOTATION = 7;
  private static final int HAS_DEFAULT = 1 << 1;

  // Fields of a type parameter.
  private static final int TYPE_PARAMETER_ID = 1;
  private static final int TYPE_PARAMETER_NAME = 2;

  private static final Type OBJECT = Type.getType(Object.class);

  private final ProtoMessage message;
  private final StringTable strings;
  private final List<ProtoMessage> typeTable;
  private final List<ProtoMessage> parameters;
  private final ProtoMessage signature;

  KotlinFunction(ProtoMessage message, StringTable strings, List<ProtoMessage> typeTable) {
    this.message = message;
    this.strings = strings;
    this.typeTable = typeTable;
    this.parameters = message.messages(VALUE_PARAMETER);
    ProtoMessage given = message.message(JVM_SIGNATURE);
    this.signature = given == null ? ProtoMessage.EMPTY : given;
  }

  ProtoMessage message() {
    return message;
  }

  String name() {
    return strings.get(message.integer(NAME, -1));
  }

  String jvmName() {
    return signature.has(JVM_NAME) ? strings.get(signature.integer(JVM_NAME, -1)) : name();
  }

  /** Null if it is left out, as it is wherever it follows from the Kotlin types. */
  @Nullable String jvmDescriptor() {
    return signature.has(JVM_DESCRIPTOR)
        ? strings.get(signature.integer(JVM_DESCRIPTOR, -1))
        : null;
  }

  List<Type> jvmParameters() {
    String descriptor = jvmDescriptor();
    if (descriptor != null) {
      return List.of(Type.getArgumentTypes(descriptor));
    }
    List<Type> types = new ArrayList<>();
    Type receiver = receiver();
    if (receiver != null) {
      types.add(receiver);
    }
    parameters.forEach(each -> types.add(erasure(each, PARAMETER_TYPE, PARAMETER_TYPE_ID)));
    return List.copyOf(types);
  }

  /** The class that it extends, or null if it is no extension. */
  @Nullable Type receiver() {
    return message.has(RECEIVER_TYPE) || message.has(RECEIVER_TYPE_ID)
        ? erasure(message, RECEIVER_TYPE, RECEIVER_TYPE_ID)
        : null;
  }

  private Type erasure(ProtoMessage owner, int field, int idField) {
    ProtoMessage inline = owner.message(field);
    ProtoMessage type = inline != null ? inline : typeTable.get(owner.integer(idField, -1));
    return type.has(KotlinTypes.CLASS_NAME)
        ? KotlinTypes.onJvm(strings.get(type.integer(KotlinTypes.CLASS_NAME, -1)))
        : OBJECT;
  }

  /** How many of its JVM parameters come before those between its parentheses. */
  int implicitParameters() {
    return (receiver() == null ? 0 : 1)
        + Math.max(
            message.messages(CONTEXT_RECEIVER_TYPE).size(),
            message.messages(CONTEXT_PARAMETER).size());
  }

  int arity() {
    return parameters.size();
  }

  boolean isSuspend() {
    return (flags() & SUSPEND) != 0;
  }

  private int flags() {
    return message.integer(FLAGS, message.integer(OLD_FLAGS, PUBLIC));
  }

  boolean hasDefault(int parameter) {
    return (parameters.get(parameter).integer(PARAMETER_FLAGS, 0) & HAS_DEFAULT) != 0;
  }

  boolean isVararg(int parameter) {
    ProtoMessage declared = parameters.get(parameter);
    return declared.has(VARARG_TYPE) || declared.has(VARARG_TYPE_ID);
  }

  /** Whether some call has a number of arguments that suits both functions. */
  boolean overlaps(KotlinFunction other) {
    return fewestArguments() <= other.mostArguments() && other.fewestArguments() <= mostArguments();
  }

  private long fewestArguments() {
    return IntStream.range(0, arity()).filter(i -> !hasDefault(i) && !isVararg(i)).count();
  }

  private int mostArguments() {
    return IntStream.range(0, arity()).anyMatch(this::isVararg) ? Integer.MAX_VALUE : arity();
  }

  Map<String, Integer> typeParameters() {
    return numbered(message.messages(TYPE_PARAMETER), strings);
  }

  /** The numbers of some type parameters, by their names. */
  static Map<String, Integer> numbered(List<ProtoMessage> typeParameters, StringTable strings) {
    Map<String, Integer> ids = new HashMap<>();
    for (ProtoMessage each : typeParameters) {
      ids.put(
          strings.get(each.integer(TYPE_PARAMETER_NAME, -1)), each.integer(TYPE_PARAMETER_ID, -1));
    }
    return ids;
  }

  /** With only these parameters, and no defaults, whose code only the original has. */
  KotlinFunction keeping(List<Integer> positions) {
    List<ProtoMessage> kept =
        positions.stream()
            .map(i -> parameters.get(i).without(PARAMETER_FLAGS).without(PARAMETER_ANNOTATION))
            .toList();
    return new KotlinFunction(message.with(VALUE_PARAMETER, kept), strings, typeTable);
  }

  /**
   * Declares an overload with this function's receiver, parameters and visibility. It has a body,
   * and is neither inline nor an operator. Its annotations are to be read from its method.
   */
  ProtoMessage declare(String name, Overload overload, ProtoMessage result) {
    int modality = (flags() & MODALITY) == 0 ? 0 : OPEN;
    return message
        .without(OLD_FLAGS)
        .without(RETURN_TYPE_ID)
        .without(ANNOTATION)
        .without(CONTRACT)
        .with(FLAGS, HAS_ANNOTATIONS | (flags() & VISIBILITY) | modality)
        .with(NAME, strings.add(name))
        .with(RETURN_TYPE, result)
        .with(
            JVM_SIGNATURE,
            ProtoMessage.EMPTY
                .with(JVM_NAME, strings.add(overload.name()))
                .with(JVM_DESCRIPTOR, strings.add(overload.descriptor())));
  }
}
