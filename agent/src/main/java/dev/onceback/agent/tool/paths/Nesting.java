package dev.onceback.agent.tool.paths;

import dev.onceback.agent.core.flow.CodeIndex;
import dev.onceback.agent.core.flow.MethodBody;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Reads a method's neighbours: the method that it is written in, and those that call it. */
public final class Nesting {
  /** Deeper nesting is damaged, and encloses itself. */
  private static final int MOST_LEVELS = 32;

  private final CodeIndex index;

  /**
   * By class, and then by name and descriptor, where it calls its own methods and makes its
   * lambdas.
   */
  private final Map<String, Map<String, List<Site>>> sites = new HashMap<>();

  private record Site(MethodBody method, AbstractInsnNode instruction) {}

  Nesting(CodeIndex index) {
    this.index = index;
  }

  /** The named method around a lambda or an anonymous class's method. Any other is its own. */
  public Declaration methodAround(Declaration method) {
    Declaration current = method;
    for (int level = 0; level < MOST_LEVELS; level++) {
      MethodBody body = index.resolve(current.owner(), current.name(), current.descriptor());
      MethodBody around =
          body == null ? null : current.isLambda() ? makerOf(current) : enclosing(body.owner);
      if (around == null) {
        break;
      }
      current = Declaration.of(around.owner.name, around.node);
    }
    return current;
  }

  private @Nullable MethodBody enclosing(ClassNode type) {
    boolean anonymous =
        type.innerClasses.stream()
            .anyMatch(inner -> inner.name.equals(type.name) && inner.innerName == null);
    return anonymous && type.outerMethod != null
        ? index.resolve(type.outerClass, type.outerMethod, type.outerMethodDesc)
        : null;
  }

  private @Nullable MethodBody makerOf(Declaration lambda) {
    return siteOf(lambda).map(Site::method).orElse(null);
  }

  /** How many of a lambda's first parameters are variables that it has captured. */
  public int capturedBy(Declaration lambda) {
    return siteOf(lambda)
        .map(site -> Type.getArgumentCount(((InvokeDynamicInsnNode) site.instruction()).desc))
        .map(count -> count - (lambda.is(Opcodes.ACC_STATIC) ? 0 : 1))
        .orElse(Type.getArgumentCount(lambda.descriptor()));
  }

  private Optional<Site> siteOf(Declaration lambda) {
    return sitesOf(lambda).stream()
        .filter(site -> site.instruction() instanceof InvokeDynamicInsnNode)
        .filter(site -> !site.method().node.name.equals("$deserializeLambda$"))
        .findFirst();
  }

  private List<Site> sitesOf(Declaration method) {
    return sites
        .computeIfAbsent(method.owner(), this::sitesIn)
        .getOrDefault(method.name() + method.descriptor(), List.of());
  }

  private Map<String, List<Site>> sitesIn(String type) {
    Map<String, List<Site>> found = new HashMap<>();
    for (MethodBody method : index.methodsOf(type)) {
      for (AbstractInsnNode instruction : method.node.instructions) {
        String target = targetOf(instruction);
        if (target != null) {
          found
              .computeIfAbsent(target, absent -> new ArrayList<>())
              .add(new Site(method, instruction));
        }
      }
    }
    return found;
  }

  private static @Nullable String targetOf(AbstractInsnNode instruction) {
    if (instruction instanceof InvokeDynamicInsnNode site
        && site.bsmArgs.length > 1
        && site.bsmArgs[1] instanceof Handle target) {
      return target.getName() + target.getDesc();
    }
    return instruction instanceof MethodInsnNode call ? call.name + call.desc : null;
  }

  /** Whether a method's own class calls it with a callback that it makes on the spot. */
  public boolean isGivenNewCallback(CallbackParameter parameter) {
    return argumentsOf(parameter).stream()
        .flatMap(each -> each.expressions().sourcesOf(each.call(), each.fromTop()).stream())
        .anyMatch(Nesting::makes);
  }

  /** Whether a private method is only ever given new objects of named classes, which may count. */
  public boolean isOnlyGivenNamedObjects(CallbackParameter parameter) {
    List<Argument> arguments =
        parameter.method().is(Opcodes.ACC_PRIVATE) ? argumentsOf(parameter) : List.of();
    return !arguments.isEmpty()
        && arguments.stream()
            .allMatch(each ->
                each.expressions().originOf(each.call(), each.fromTop())
                        instanceof TypeInsnNode made
                    && !made.desc.matches(".*\\$\\d+"));
  }

  private record Argument(Expressions expressions, MethodInsnNode call, int fromTop) {}

  /** What a method's own class passes for one of its parameters. */
  private List<Argument> argumentsOf(CallbackParameter parameter) {
    List<Argument> arguments = new ArrayList<>();
    Declaration method = parameter.method();
    int fromTop = Type.getArgumentCount(method.descriptor()) - 1 - parameter.positions().get(0);
    for (Site site : sitesOf(method)) {
      if (site.instruction() instanceof MethodInsnNode call) {
        MethodCode code =
            MethodCode.of(Declaration.of(method.owner(), site.method().node), site.method());
        if (code != null) {
          arguments.add(new Argument(code.expressions(), call, fromTop));
        }
      }
    }
    return arguments;
  }

  private static boolean makes(AbstractInsnNode source) {
    return switch (source.getOpcode()) {
      case Opcodes.INVOKEDYNAMIC, Opcodes.NEW, Opcodes.DUP -> true;
      default -> false;
    };
  }

  /**
   * Whether a lambda is given to a callback, or to a method together with one. That method is
   * likely to pass the same callback back, as {@code wrap(listener, l -> ...)} does.
   */
  public boolean isGivenBeside(Declaration lambda, Contract contract) {
    for (AbstractInsnNode next = siteOf(lambda).map(Site::instruction).orElse(null);
        next != null;
        next = next.getNext()) {
      if (next instanceof MethodInsnNode call) {
        return call.owner.equals(contract.type())
            || List.of(Type.getArgumentTypes(call.desc))
                .contains(Type.getObjectType(contract.type()));
      }
    }
    return false;
  }
}
