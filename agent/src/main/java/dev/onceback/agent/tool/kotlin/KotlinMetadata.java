package dev.onceback.agent.tool.kotlin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.onceback.agent.core.match.OverloadMark;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.jar.asm.AnnotationVisitor;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/** The {@code kotlin.Metadata} of a class or a file, as its compiler wrote it, to be added to. */
final class KotlinMetadata {
  private static final String ANNOTATION = "Lkotlin/Metadata;";
  private static final String DATA = "d1";
  private static final String STRINGS = "d2";

  /** Begins data that has a character for each byte. */
  private static final String BYTE_MODE = "\0";

  /** A constant holds 65,535 bytes, and each of these characters may take two. */
  private static final int LONGEST_STRING = 32_000;

  // The kinds of class file that declare functions.
  private static final int CLASS = 1;
  private static final int FILE = 2;
  private static final int PART_OF_FILE = 5;

  // Fields of a class and of a file.
  private static final int CLASS_FLAGS = 1;
  private static final int FILE_FUNCTION = 3;
  private static final int CLASS_TYPE_PARAMETER = 5;
  private static final int CLASS_FUNCTION = 9;
  private static final int TYPE_TABLE = 30;
  private static final int TYPE_IN_TABLE = 1;

  private static final int VALUE_CLASS = 1 << 13;

  private final boolean isClass;
  private final ProtoMessage message;
  private final StringTable strings;
  private final List<KotlinFunction> functions;
  private final boolean hadOverloads;
  private final List<ProtoMessage> added = new ArrayList<>();

  /** The annotations that each placeholder needs, by its name and descriptor. */
  private final Map<String, List<String>> annotations = new HashMap<>();

  private KotlinMetadata(Reader read, Set<String> placeholders) {
    isClass = read.kind == CLASS;
    String data = String.join("", read.data);
    if (!data.startsWith(BYTE_MODE)) {
      throw new IllegalArgumentException("an unknown encoding");
    }
    ByteBuffer in = ByteBuffer.wrap(data.substring(BYTE_MODE.length()).getBytes(ISO_8859_1));
    StringTable all = new StringTable(ProtoMessage.readDelimited(in), read.strings);
    message = ProtoMessage.read(in);
    ProtoMessage table = message.message(TYPE_TABLE);
    List<ProtoMessage> types = table == null ? List.of() : table.messages(TYPE_IN_TABLE);
    List<ProtoMessage> declared = new ArrayList<>(message.messages(functionField()));
    hadOverloads =
        declared.removeIf(each -> {
          KotlinFunction function = new KotlinFunction(each, all, types);
          return placeholders.contains(function.jvmName() + function.jvmDescriptor());
        });
    strings = hadOverloads ? all.withoutLastRecord() : all;
    functions = declared.stream().map(each -> new KotlinFunction(each, strings, types)).toList();
  }

  /**
   * Leaves out the overloads that an earlier run declared.
   *
   * @return null if the class is not Kotlin's, or is of a kind that declares no functions
   * @throws RuntimeException if the class or its metadata is damaged
   */
  static @Nullable KotlinMetadata read(byte[] classFile) {
    if (!new String(classFile, ISO_8859_1).contains(ANNOTATION)) {
      return null;
    }
    Reader reader = new Reader();
    new ClassReader(classFile).accept(reader, ClassReader.SKIP_CODE);
    return !reader.data.isEmpty() && Set.of(CLASS, FILE, PART_OF_FILE).contains(reader.kind)
        ? new KotlinMetadata(reader, OverloadMark.methodsIn(classFile))
        : null;
  }

  private int functionField() {
    return isClass ? CLASS_FUNCTION : FILE_FUNCTION;
  }

  boolean isClass() {
    return isClass;
  }

  boolean isValueClass() {
    return isClass && (message.integer(CLASS_FLAGS, 0) & VALUE_CLASS) != 0;
  }

  boolean hadOverloads() {
    return hadOverloads;
  }

  StringTable strings() {
    return strings;
  }

  List<KotlinFunction> functions() {
    return functions;
  }

  Map<String, Integer> typeParameters() {
    return KotlinFunction.numbered(
        isClass ? message.messages(CLASS_TYPE_PARAMETER) : List.of(), strings);
  }

  /**
   * Declares a placeholder, which also gets a {@code JvmName}: the compiler works out the name to
   * call from that, and would otherwise mangle it anew.
   *
   * @param method the placeholder's name and descriptor
   * @param markers the descriptors of further annotations for it
   */
  void add(ProtoMessage function, String method, List<String> markers) {
    added.add(function);
    annotations.put(method, markers);
  }

  byte[] writeInto(byte[] classFile) {
    ClassReader reader = new ClassReader(classFile);
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(new Writer(writer), 0);
    return writer.toByteArray();
  }

  private List<String> encode() {
    List<ProtoMessage> all = new ArrayList<>();
    functions.forEach(function -> all.add(function.message()));
    all.addAll(added);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    strings.types().writeDelimitedTo(out);
    out.writeBytes(message.with(functionField(), all).toBytes());
    String data = BYTE_MODE + out.toString(ISO_8859_1);
    List<String> parts = new ArrayList<>();
    for (int start = 0; start < data.length(); start += LONGEST_STRING) {
      parts.add(data.substring(start, Math.min(start + LONGEST_STRING, data.length())));
    }
    return parts;
  }

  private static final class Reader extends ClassVisitor {
    final List<String> data = new ArrayList<>();
    final List<String> strings = new ArrayList<>();
    int kind = CLASS;

    Reader() {
      super(Opcodes.ASM9);
    }

    @Override
    public @Nullable AnnotationVisitor visitAnnotation(String type, boolean visible) {
      if (!type.equals(ANNOTATION)) {
        return null;
      }
      return new AnnotationVisitor(api) {
        @Override
        public void visit(String name, Object value) {
          if (name.equals("k")) {
            kind = (Integer) value;
          }
        }

        @Override
        public @Nullable AnnotationVisitor visitArray(String name) {
          return name.equals(DATA) ? into(data) : name.equals(STRINGS) ? into(strings) : null;
        }
      };
    }

    private AnnotationVisitor into(List<String> elements) {
      return new AnnotationVisitor(api) {
        @Override
        public void visit(@Nullable String name, Object value) {
          elements.add((String) value);
        }
      };
    }
  }

  private final class Writer extends ClassVisitor {
    Writer(ClassVisitor target) {
      super(Opcodes.ASM9, target);
    }

    @Override
    public AnnotationVisitor visitAnnotation(String type, boolean visible) {
      AnnotationVisitor target = super.visitAnnotation(type, visible);
      if (!type.equals(ANNOTATION)) {
        return target;
      }
      return new AnnotationVisitor(api, target) {
        @Override
        public @Nullable AnnotationVisitor visitArray(String name) {
          AnnotationVisitor array = super.visitArray(name);
          if (!name.equals(DATA) && !name.equals(STRINGS)) {
            return array;
          }
          (name.equals(DATA) ? encode() : strings.strings())
              .forEach(each -> array.visit(null, each));
          array.visitEnd();
          return null;
        }
      };
    }

    @Override
    public MethodVisitor visitMethod(
        int access,
        String name,
        String descriptor,
        @Nullable String signature,
        String @Nullable [] exceptions) {
      MethodVisitor target = super.visitMethod(access, name, descriptor, signature, exceptions);
      List<String> markers = annotations.get(name + descriptor);
      if (markers == null) {
        return target;
      }
      AnnotationVisitor jvmName = target.visitAnnotation("Lkotlin/jvm/JvmName;", false);
      jvmName.visit("name", name);
      jvmName.visitEnd();
      markers.forEach(marker -> target.visitAnnotation(marker, true).visitEnd());
      return new MethodVisitor(api, target) {}; // Or ASM would copy the method as it was.
    }
  }
}
