package dev.onceback.agent.tool.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Writes a small method that takes a callback, and its helpers. Each of its branches depends on a
 * parameter, a local flag, a helper's result or an exception, so a run can be made to take any
 * path.
 */
final class MethodGenerator {
  static final String PARAMETERS =
      "boolean a, boolean b, boolean c, BiConsumer<String, Throwable> callback";

  private final Random random;
  private final String name;
  private final boolean loops;
  private final List<String> helpers = new ArrayList<>();
  private int variables;

  /**
   * Where a statement stands.
   *
   * @param flag the local variable that it may set and test
   * @param exit a return statement; empty in a finally block
   */
  private record Scope(String flag, String exit, int depth) {
    Scope deeper() {
      return new Scope(flag, exit, depth + 1);
    }
  }

  MethodGenerator(Random random, String name, boolean loops) {
    this.random = random;
    this.name = name;
    this.loops = loops;
  }

  /** The public method, and private helpers whose names begin with its own and an underscore. */
  String generate() {
    // One that completes only in handlers would be taken to report only failures.
    String first = "if (World.isClosed()) { callback.accept(null, null); return; }\n";
    String method = method("public void " + name, first + body("return;", 0));
    return method + String.join("", helpers);
  }

  private static String method(String head, String body) {
    return "%s(%s) throws IOException {%nWorld.step();%n%s}%n".formatted(head, PARAMETERS, body);
  }

  private String body(String exit, int depth) {
    String flag = variable();
    return "boolean " + flag + " = false;\n" + block(new Scope(flag, exit, depth));
  }

  private String block(Scope scope) {
    StringBuilder block = new StringBuilder();
    for (int count = 1 + random.nextInt(scope.depth() == 0 ? 3 : 2); count > 0; count--) {
      block.append(statement(scope)).append('\n');
    }
    return block.toString();
  }

  /** An {@code if (true)} keeps javac from refusing the dead code after a jump. */
  private String statement(Scope scope) {
    Scope inner = scope.deeper();
    return switch (random.nextInt(scope.depth() >= 2 ? 7 : loops ? 18 : 16)) {
      case 0, 1 -> "callback.accept(null, null);";
      case 2 -> "if (true) { callback.accept(null, null); " + scope.exit() + " }";
      case 3 -> "if (" + condition(scope) + ") { " + scope.exit() + " }";
      case 4 -> "World.read();";
      case 5 -> scope.flag() + " = " + random.nextBoolean() + ";";
      case 6 -> "if (" + condition(scope) + ") throw new IOException();";
      case 7 -> "if (%s) {%n%s}".formatted(condition(scope), block(inner));
      case 8, 9 ->
          "if (%s) {%n%s} else {%n%s}".formatted(condition(scope), block(inner), block(inner));
      case 10 ->
          "try {%nWorld.read();%n%s} catch (IOException %s) {%n%s}"
              .formatted(block(inner), variable(), block(inner));
      case 11 ->
          "try {%n%s} finally {%n%s}"
              .formatted(block(inner), block(new Scope(scope.flag(), "", inner.depth())));
      case 12 ->
          random.nextBoolean()
              ? "synchronized (this) {%n%s}".formatted(block(inner))
              : "try (World %s = World.open()) {%n%s}".formatted(variable(), block(inner));
      case 13 -> helper("void", "return;", "", inner) + ";";
      case 14 ->
          "if (%s) {%n%s}"
              .formatted(helper("boolean", "return true;", "return false;", inner), block(inner));
      case 15 ->
          "World.EXECUTOR.submit(() -> {%n%sreturn null;%n});"
              .formatted(body("return null;", inner.depth()));
      default -> "while (World.again()) {%n%s}".formatted(block(inner));
    };
  }

  private String helper(String type, String exit, String last, Scope scope) {
    String helper = name + "_" + variable();
    helpers.add(method("private " + type + " " + helper, body(exit, scope.depth()) + last));
    return "%s(%s, %s, %s, callback)".formatted(helper, parameter(), parameter(), parameter());
  }

  private String condition(Scope scope) {
    return (random.nextBoolean() ? "!" : "")
        + (random.nextInt(4) == 0 ? scope.flag() : parameter());
  }

  private String parameter() {
    return List.of("a", "b", "c").get(random.nextInt(3));
  }

  private String variable() {
    return "v" + variables++;
  }
}
