package dev.onceback.agent.tool.weave;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Which types' objects a library may ask for their class. It follows no values: a type counts if a
 * method that can get hold of one calls {@code getClass}, itself or through helpers that take any
 * object.
 */
final class ClassInspections {
  private static final String GET_CLASS = "getClass()Ljava/lang/Class;";

  /**
   * @param key its name and descriptor
   * @param sources the descriptors of its parameters, and of the fields, results and casts it uses
   */
  private record Body(
      String key, boolean takesAnyObject, Set<String> sources, Set<String> callees) {}

  private final List<Body> bodies = new ArrayList<>();
  private final Set<String> inspectors = new HashSet<>(Set.of(GET_CLASS));

  ClassInspections(Stream<byte[]> classFiles) {
    classFiles.forEach(classFile -> {
      ClassNode type = new ClassNode();
      new ClassReader(classFile).accept(type, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
      type.methods.stream().filter(method -> !method.name.equals("equals")).forEach(this::add);
    });
    for (boolean grew = true; grew; ) {
      grew = false;
      for (Body body : bodies) {
        grew |= body.takesAnyObject() && inspects(body) && inspectors.add(body.key());
      }
    }
    bodies.removeIf(body -> !inspects(body));
  }

  private void add(MethodNode method) {
    String parameters = method.desc.substring(0, method.desc.indexOf(')'));
    Set<String> sources = new HashSet<>(Set.of(parameters));
    Set<String> callees = new HashSet<>();
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof MethodInsnNode call) {
        callees.add(call.name + call.desc);
        sources.add(call.desc.substring(call.desc.indexOf(')')));
      } else if (instruction instanceof FieldInsnNode field) {
        sources.add(field.desc);
      } else if (instruction instanceof TypeInsnNode cast) {
        sources.add("L" + cast.desc + ";");
      }
    }
    bodies.add(
        new Body(
            method.name + method.desc,
            parameters.contains("Ljava/lang/Object;"),
            sources,
            callees));
  }

  private boolean inspects(Body body) {
    return !Collections.disjoint(inspectors, body.callees());
  }

  boolean mayInspect(String descriptor) {
    return bodies.stream()
        .flatMap(body -> body.sources().stream())
        .anyMatch(source -> source.contains(descriptor));
  }
}
