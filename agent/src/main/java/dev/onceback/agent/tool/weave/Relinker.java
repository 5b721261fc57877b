package dev.onceback.agent.tool.weave;

import dev.onceback.agent.core.flow.ClassCode;
import dev.onceback.agent.core.match.CallbackMethod;
import dev.onceback.agent.core.rewrite.WrapperClass;
import dev.onceback.agent.core.rewrite.WrapperMethod;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.description.method.MethodDescription;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Points rewritten code at the runtime. Each call of the agent's bridge becomes the static call of
 * {@code Link} that it comes down to, and each site's number a call of the class's companion. The
 * bridge is never on the stack at a branch, so the frames stay as they are.
 */
final class Relinker {
  private Relinker() {}

  /**
   * Relinks a woven class.
   *
   * @param overloads by their names and descriptors
   */
  static byte[] woven(byte[] rewritten, String companion, Map<String, ProxyDefence> overloads) {
    ClassReader reader = new ClassReader(rewritten);
    ClassNode type = new ClassNode();
    reader.accept(type, 0);
    for (MethodNode method : type.methods) {
      ProxyDefence defence =
          overloads.getOrDefault(method.name + method.desc, ProxyDefence.NEEDLESS);
      method.access |= defence == ProxyDefence.FINAL ? Opcodes.ACC_FINAL : 0;
      relink(method, companion, defence);
    }
    // An attribute that ASM does not know, such as Scala's, may refer to constants by their
    // indexes.
    ClassWriter writer =
        hasForeignAttributes(type) ? new ClassWriter(reader, 0) : new ClassWriter(0);
    type.accept(writer);
    return writer.toByteArray();
  }

  private static boolean hasForeignAttributes(ClassNode type) {
    return type.attrs != null
        || type.fields.stream().anyMatch(field -> field.attrs != null)
        || type.methods.stream().anyMatch(method -> method.attrs != null);
  }

  /** Relinks a wrapper, and opens its fields to its factory. */
  static byte[] wrapper(byte[] built, WrapperClass spec) throws UnweavableException {
    ClassNode type = new ClassNode();
    new ClassReader(built).accept(type, 0);
    Set<String> declared = new HashSet<>();
    for (MethodNode method : type.methods) {
      relink(method, "", ProxyDefence.NEEDLESS);
      declared.add(method.name + method.desc);
    }
    for (WrapperMethod planned : spec.methods()) {
      MethodDescription method = planned.method();
      if (!declared.contains(method.getName() + method.getDescriptor())) {
        throw new UnweavableException("no wrapper can declare " + CallbackMethod.id(method));
      }
    }
    type.fields.forEach(field -> field.access &= ~Opcodes.ACC_PRIVATE);
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    return writer.toByteArray();
  }

  private static void relink(MethodNode method, String companion, ProxyDefence defence) {
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (!(instruction instanceof MethodInsnNode call && call.owner.equals(ClassCode.BRIDGE))) {
        continue;
      }
      switch (call.name) {
        case "get" -> method.instructions.remove(call);
        case "site" -> {
          AbstractInsnNode number = call.getPrevious();
          call.name = Companion.accessor(constantOf(number));
          call.desc = Companion.ACCESSOR_DESCRIPTOR;
          call.owner = companion;
          call.setOpcode(Opcodes.INVOKESTATIC);
          method.instructions.remove(number);
          boolean always = defence == ProxyDefence.ALWAYS_CHECKED;
          if (always || defence == ProxyDefence.CHECKED) {
            method.instructions.insert(call, proxyCheck(always));
            method.maxStack += 3;
          }
        }
        default -> {
          call.owner = ClassCode.LINK;
          call.setOpcode(Opcodes.INVOKESTATIC);
        }
      }
    }
  }

  private static int constantOf(AbstractInsnNode push) {
    return push instanceof IntInsnNode operand
        ? operand.operand
        : push.getOpcode() - Opcodes.ICONST_0;
  }

  /** Leaves the site on the stack, as it finds it. */
  private static InsnList proxyCheck(boolean always) {
    InsnList code = new InsnList();
    code.add(new InsnNode(Opcodes.DUP));
    code.add(new VarInsnNode(Opcodes.ALOAD, 0));
    code.add(new InsnNode(always ? Opcodes.ICONST_1 : Opcodes.ICONST_0));
    code.add(
        new MethodInsnNode(
            Opcodes.INVOKESTATIC,
            ClassCode.LINK,
            "requireUnproxied",
            "(Ljava/lang/Object;Ljava/lang/Object;Z)V"));
    return code;
  }
}
