package dev.onceback.agent.tool.weave;

import dev.onceback.agent.core.flow.ClassCode;
import dev.onceback.agent.core.match.OverloadMark;
import dev.onceback.agent.core.rewrite.WrapperClass;
import dev.onceback.internal.description.WovenDescription;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * The class beside a woven one that holds its sites, and the wrappers that those use.
 *
 * <p>Each site is linked on its first use, and not by an initialiser. A failed initialiser is never
 * run again, so one first call that ran out of stack would break the method for good.
 */
final class Companion {
  static final String ACCESSOR_DESCRIPTOR = "()Ljava/lang/Object;";

  private static final String OBJECT = "Ljava/lang/Object;";
  private static final String LINK_DESCRIPTOR = "(Ljava/lang/String;)" + OBJECT;
  private static final int HIDDEN = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC;

  private final String owner;
  private final String name;
  private final List<String> sites = new ArrayList<>();
  private final Map<String, Integer> wrapperNumbers = new HashMap<>();
  private final Set<String> testedTypes = new TreeSet<>();
  private final Map<String, byte[]> classes = new TreeMap<>();

  /** Takes the woven class's internal name. */
  Companion(String owner) {
    this.owner = owner;
    this.name = owner + OverloadMark.COMPANION;
  }

  static String accessor(int site) {
    return "site" + site;
  }

  String name() {
    return name;
  }

  List<WovenDescription.Generated> addAll(List<DeclaredWrapper> wrappers)
      throws UnweavableException {
    List<WovenDescription.Generated> generated = new ArrayList<>();
    for (DeclaredWrapper wrapper : wrappers) {
      generated.add(add(wrapper));
    }
    return generated;
  }

  /** Generates a wrapper, unless one that behaves alike is here already. */
  private WovenDescription.Generated add(DeclaredWrapper wrapper) throws UnweavableException {
    WrapperClass spec = wrapper.spec();
    String key = spec.key() + spec.interfaces();
    Integer number = wrapperNumbers.get(key);
    if (number == null) {
      number = wrapperNumbers.size();
      String type = wrapperName(number);
      classes.put(type, Relinker.wrapper(spec.build(type.replace('/', '.')), spec));
      classes.put(FactoryClass.nameFor(type), FactoryClass.write(type, spec));
      wrapperNumbers.put(key, number);
    }
    return wrapper.describe(number);
  }

  /** Returns the site's number. The tested types are binary names. */
  int add(WovenDescription site, Set<String> tested) {
    testedTypes.addAll(tested);
    sites.add(DescriptionWriter.write(site));
    return sites.size() - 1;
  }

  private String wrapperName(int number) {
    return owner + WrapperClass.MARK + number;
  }

  /** The companion and the wrappers, by their internal names. */
  Map<String, byte[]> classes() {
    Assembler companion = new Assembler(name, IntFunction.class);
    companion
        .writer
        .visitField(HIDDEN | Opcodes.ACC_VOLATILE, "instance", OBJECT, null, null)
        .visitEnd();
    for (int i = 0; i < sites.size(); i++) {
      String site = accessor(i);
      String description = sites.get(i);
      companion
          .writer
          .visitField(HIDDEN | Opcodes.ACC_VOLATILE, site, OBJECT, null, null)
          .visitEnd();
      companion.method(
          Opcodes.ACC_STATIC, site, ACCESSOR_DESCRIPTOR, code -> accessor(code, site, description));
    }
    companion.method(HIDDEN, "link", LINK_DESCRIPTOR, this::link);
    companion.method(
        HIDDEN | Opcodes.ACC_SYNCHRONIZED, "instance", ACCESSOR_DESCRIPTOR, this::instance);
    companion.method(Opcodes.ACC_PUBLIC, "apply", "(I)" + OBJECT, this::parts);
    classes.put(name, companion.finish());
    return classes;
  }

  private void accessor(MethodVisitor code, String site, String description) {
    Label missing = new Label();
    code.visitFieldInsn(Opcodes.GETSTATIC, name, site, OBJECT);
    code.visitInsn(Opcodes.DUP);
    code.visitJumpInsn(Opcodes.IFNULL, missing);
    code.visitInsn(Opcodes.ARETURN);
    code.visitLabel(missing);
    Assembler.push(code, description);
    code.visitMethodInsn(Opcodes.INVOKESTATIC, name, "link", LINK_DESCRIPTOR, false);
    code.visitInsn(Opcodes.DUP);
    code.visitFieldInsn(Opcodes.PUTSTATIC, name, site, OBJECT);
    code.visitInsn(Opcodes.ARETURN);
  }

  private void instance(MethodVisitor code) {
    Label made = new Label();
    code.visitFieldInsn(Opcodes.GETSTATIC, name, "instance", OBJECT);
    code.visitJumpInsn(Opcodes.IFNONNULL, made);
    Assembler.construct(code, name);
    code.visitFieldInsn(Opcodes.PUTSTATIC, name, "instance", OBJECT);
    code.visitLabel(made);
    code.visitFieldInsn(Opcodes.GETSTATIC, name, "instance", OBJECT);
    code.visitInsn(Opcodes.ARETURN);
  }

  /** This is the woven class's first use of the runtime, so it is where a missing one shows. */
  private void link(MethodVisitor code) {
    Label start = new Label();
    Label end = new Label();
    for (String error :
        List.of("java/lang/NoClassDefFoundError", "java/lang/IncompatibleClassChangeError")) {
      code.visitTryCatchBlock(start, end, end, error);
    }
    code.visitLabel(start);
    code.visitIntInsn(Opcodes.SIPUSH, WovenDescription.FORMAT);
    code.visitMethodInsn(Opcodes.INVOKESTATIC, name, "instance", ACCESSOR_DESCRIPTOR, false);
    code.visitTypeInsn(Opcodes.CHECKCAST, name);
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        ClassCode.LINK,
        "site",
        "(ILjava/util/function/IntFunction;Ljava/lang/String;)" + OBJECT,
        false);
    code.visitInsn(Opcodes.ARETURN);
    code.visitLabel(end);
    code.visitVarInsn(Opcodes.ASTORE, 0);
    code.visitTypeInsn(Opcodes.NEW, "java/lang/LinkageError");
    code.visitInsn(Opcodes.DUP);
    code.visitLdcInsn(
        owner.replace('/', '.')
            + " was woven by Onceback, and needs dev.onceback:onceback-runtime 0.3.0 or later on the"
            + " class path, or its module dev.onceback. That jar is missing or too old.");
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitTypeInsn(Opcodes.CHECKCAST, "java/lang/Throwable");
    code.visitMethodInsn(
        Opcodes.INVOKESPECIAL,
        "java/lang/LinkageError",
        "<init>",
        "(Ljava/lang/String;Ljava/lang/Throwable;)V",
        false);
    code.visitInsn(Opcodes.ATHROW);
  }

  /** A wrapper's factory by its number, and for any other number the tested types. */
  private void parts(MethodVisitor code) {
    Assembler.select(
        code,
        wrapperNumbers.size(),
        number -> {
          Assembler.construct(code, FactoryClass.nameFor(wrapperName(number)));
          code.visitInsn(Opcodes.ARETURN);
        });
    Assembler.push(code, " " + String.join(" ", testedTypes) + " ");
    code.visitInsn(Opcodes.ARETURN);
  }
}
