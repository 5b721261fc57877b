package dev.onceback.it.report;

import dev.onceback.it.harness.Build;
import dev.onceback.it.harness.Jvm;
import dev.onceback.it.harness.Program;

/** The program that these tests share. Each call it makes is completed both early and twice. */
final class Faulty {
  static final String STEPS = "app.Steps";
  static final String GET = "acme.Store#get(java.lang.String,java.util.function.BiConsumer)";

  private static final Program PROGRAM = Program.compile("report");

  private Faulty() {}

  /** A JVM whose agent has these options besides its rule, and no report unless they name one. */
  static Jvm jvm(String options) {
    String agent = "-javaagent:" + Build.AGENT + "=include=acme.Store#*,mode=report," + options;
    return PROGRAM.jvm().flags(agent);
  }
}
