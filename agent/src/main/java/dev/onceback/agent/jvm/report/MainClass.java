package dev.onceback.agent.jvm.report;

import java.io.IOException;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/** The class with which the application started. Its package tells a reader whose code is whose. */
final class MainClass {
  /** Empty if the launcher does not say. */
  static final String NAME =
      of(System.getProperty("sun.java.command", ""), System.getProperty("java.class.path", ""));

  private MainClass() {}

  /** The command is a class, a module and class, or a jar, and then the program's arguments. */
  static String of(String command, String classPath) {
    if (!classPath.isEmpty() && (command + " ").startsWith(classPath + " ")) {
      return inManifestOf(classPath);
    }
    int space = command.indexOf(' ');
    String first = space < 0 ? command : command.substring(0, space);
    return first.substring(first.lastIndexOf('/') + 1);
  }

  /** A launcher that is the {@code Main-Class} names the application's as {@code Start-Class}. */
  private static String inManifestOf(String jar) {
    try (JarFile file = new JarFile(jar, false)) {
      Attributes main =
          Objects.requireNonNullElse(file.getManifest(), new Manifest()).getMainAttributes();
      String name = main.getValue("Start-Class");
      return name != null ? name : Objects.requireNonNullElse(main.getValue("Main-Class"), "");
    } catch (IOException | SecurityException unreadable) {
      return "";
    }
  }
}
