package dev.onceback.agent.tool.weave;

import dev.onceback.agent.tool.archive.ArchiveException;
import dev.onceback.agent.tool.archive.ClassPathRoot;
import dev.onceback.agent.tool.archive.VersionedPath;
import dev.onceback.agent.tool.survey.Diagnostics;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.ModuleVisitor;
import org.objectweb.asm.Opcodes;

/** Has a woven module say that it needs the runtime. */
final class RuntimeRequirement {
  private static final String RUNTIME = "dev.onceback";

  private RuntimeRequirement() {}

  static void addTo(Map<String, byte[]> changes, ClassPathRoot input, Diagnostics remarks) {
    input
        .files()
        .forEach((path, entry) -> {
          if (VersionedPath.of(path).isModuleDescriptor()) {
            byte[] descriptor = entry.read();
            try {
              changes.put(path, requiring(descriptor));
            } catch (RuntimeException e) {
              throw new ArchiveException(input.label(), path + " is damaged or too new");
            }
          }
        });
    if (input.manifest().getMainAttributes().getValue("Bundle-SymbolicName") != null) {
      remarks.warn(
          input.label()
              + " is also an OSGi bundle. In an OSGi framework it must now import"
              + " dev.onceback.internal.link, which weave does not add to its manifest.");
    }
  }

  private static byte[] requiring(byte[] descriptor) {
    ClassReader reader = new ClassReader(descriptor);
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public ModuleVisitor visitModule(String name, int access, @Nullable String version) {
            return new Requirer(super.visitModule(name, access, version));
          }
        },
        0);
    return writer.toByteArray();
  }

  private static final class Requirer extends ModuleVisitor {
    private boolean required;

    Requirer(ModuleVisitor target) {
      super(Opcodes.ASM9, target);
    }

    @Override
    public void visitRequire(String module, int access, @Nullable String version) {
      boolean runtime = module.equals(RUNTIME);
      required |= runtime;
      super.visitRequire(module, runtime ? access & ~Opcodes.ACC_STATIC_PHASE : access, version);
    }

    @Override
    public void visitEnd() {
      if (!required) {
        super.visitRequire(RUNTIME, 0, null);
      }
      super.visitEnd();
    }
  }
}
