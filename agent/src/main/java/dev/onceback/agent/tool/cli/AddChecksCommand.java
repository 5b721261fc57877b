package dev.onceback.agent.tool.cli;

import dev.onceback.agent.core.file.AtomicFile;
import dev.onceback.agent.tool.archive.ArchiveEntry;
import dev.onceback.agent.tool.archive.ArchiveException;
import dev.onceback.agent.tool.archive.Library;
import dev.onceback.agent.tool.link.LinkChecks;
import dev.onceback.agent.tool.survey.Diagnostics;
import dev.onceback.agent.tool.survey.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code add-checks CLASSES OPTIONS -cp STUBS}. */
@Command(
    name = "add-checks",
    header = "Make compiled classes explain themselves if they run without the agent.",
    customSynopsis = "onceback add-checks CLASSES OPTIONS -cp PATH",
    description =
        "%nGive it the class path that javac had, with the stubs. Only classes that use an overload"
            + " are changed, and they need nothing more to run.%n",
    footer = "  java -jar onceback-agent.jar add-checks classes preset=okhttp -cp okhttp-stubs.jar")
@SuppressWarnings("NullAway.Init") // Set by picocli.
final class AddChecksCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "CLASSES", description = "The class folder to change.")
  private Path folder;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "OPTIONS",
      description = "The agent's options, which the error will quote.")
  private List<String> options;

  @Mixin private ClassPathFlag classPath;
  @Spec private CommandSpec spec;

  private final Diagnostics diagnostics = new Diagnostics();

  @Override
  public Integer call() {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new CommandException("Cannot change " + folder + ": it is not a class folder.");
    }
    Map<Path, byte[]> changed = new TreeMap<>();
    try (Library library = new Library(List.of(folder), classPath.elements(), diagnostics::warn)) {
      LinkChecks checks =
          new LinkChecks(library.on(Library.OLDEST_RELEASE), String.join(",", options));
      for (Map.Entry<String, ArchiveEntry> file : library.roots().get(0).files().entrySet()) {
        Path path = folder.resolve(file.getKey());
        byte[] checked =
            file.getKey().endsWith(".class") && Files.exists(path)
                ? add(checks, file.getKey(), file.getValue().read())
                : null;
        if (checked != null) {
          changed.put(path, checked);
        }
      }
    }
    changed.forEach(AddChecksCommand::write);
    diagnostics
        .summary()
        .forEach(sentence -> OncebackCommand.printError(spec.commandLine().getErr(), sentence));
    spec.commandLine()
        .getOut()
        .println("Changed " + Names.count(changed.size(), "class file") + ".");
    return ExitCode.OK;
  }

  private byte @Nullable [] add(LinkChecks checks, String path, byte[] classFile) {
    try {
      return checks.addTo(classFile);
    } catch (ArchiveException e) {
      throw e;
    } catch (RuntimeException damagedOrTooNew) {
      diagnostics.warn(path + " is damaged, too new or too large, so it gets no checks.");
      return null;
    }
  }

  private static void write(Path path, byte[] classFile) {
    try {
      AtomicFile.at(path).replace(out -> out.write(classFile));
    } catch (IOException e) {
      throw CommandException.cannotWrite(path, e);
    }
  }
}
