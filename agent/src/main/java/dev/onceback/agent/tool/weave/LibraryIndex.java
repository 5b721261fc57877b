package dev.onceback.agent.tool.weave;

import dev.onceback.agent.core.rewrite.WrapperClass;
import dev.onceback.agent.tool.archive.ArchiveEntry;
import dev.onceback.agent.tool.archive.ClassPathRoot;
import dev.onceback.agent.tool.archive.Library;
import dev.onceback.agent.tool.archive.VersionedPath;
import dev.onceback.agent.tool.survey.Diagnostics;
import dev.onceback.agent.tool.survey.Progress;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** What must be known of all the inputs' classes before any one can be woven. */
record LibraryIndex(TypeTestIndex tests, AdviceIndex advice, SubclassIndex subclasses) {
  static LibraryIndex of(Library library, Diagnostics remarks, Progress progress) {
    LibraryIndex index =
        new LibraryIndex(new TypeTestIndex(), new AdviceIndex(), new SubclassIndex());
    progress.begin("Reading", library.roots().stream().mapToInt(root -> root.files().size()).sum());
    for (ClassPathRoot input : library.roots()) {
      input
          .files()
          .forEach((path, entry) -> {
            progress.step();
            String name = VersionedPath.of(path).className();
            if (name != null && !name.contains(WrapperClass.MARK)) {
              index.read(input, name, entry, remarks);
            }
          });
    }
    return index;
  }

  private void read(ClassPathRoot input, String name, ArchiveEntry file, Diagnostics remarks) {
    byte[] classFile = file.read();
    MethodVisitor code = tests.visitorFor(input, name);
    ClassVisitor visitor =
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public void visit(
              int version,
              int access,
              String own,
              @Nullable String signature,
              @Nullable String superclass,
              String @Nullable [] interfaces) {
            subclasses.addClass(input, name, access);
          }

          @Override
          public @Nullable AnnotationVisitor visitAnnotation(String type, boolean visible) {
            if (visible) {
              advice.addOnClass(name, type);
            }
            return null;
          }

          @Override
          public MethodVisitor visitMethod(
              int access,
              String method,
              String descriptor,
              @Nullable String signature,
              String @Nullable [] exceptions) {
            subclasses.addMethod(method, descriptor);
            return new MethodVisitor(Opcodes.ASM9, code) {
              @Override
              public void visitMethodInsn(
                  int opcode, String owner, String callee, String type, boolean onInterface) {
                if (opcode == Opcodes.INVOKEVIRTUAL && (access & Opcodes.ACC_BRIDGE) == 0) {
                  subclasses.addInvocation(owner, callee, type);
                }
                super.visitMethodInsn(opcode, owner, callee, type, onInterface);
              }

              @Override
              public void visitInvokeDynamicInsn(
                  String callee, String type, Handle bootstrap, Object... arguments) {
                for (Object argument : arguments) {
                  if (argument instanceof Handle target
                      && target.getTag() == Opcodes.H_INVOKEVIRTUAL) {
                    subclasses.addInvocation(target.getOwner(), target.getName(), target.getDesc());
                  }
                }
                super.visitInvokeDynamicInsn(callee, type, bootstrap, arguments);
              }

              @Override
              public @Nullable AnnotationVisitor visitAnnotation(String type, boolean visible) {
                if (visible) {
                  advice.add(name, method, type);
                }
                return null;
              }
            };
          }
        };
    try {
      new ClassReader(classFile).accept(visitor, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
      tests.add(input, name, file);
    } catch (RuntimeException damagedOrTooNew) {
      remarks.skipped(name, "its class file is damaged or too new");
    }
  }
}
