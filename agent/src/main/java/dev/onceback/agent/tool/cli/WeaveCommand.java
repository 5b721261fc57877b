package dev.onceback.agent.tool.cli;

import dev.onceback.agent.core.config.Configuration;
import dev.onceback.agent.tool.archive.ClassPathRoot;
import dev.onceback.agent.tool.archive.Library;
import dev.onceback.agent.tool.archive.ZipArchive;
import dev.onceback.agent.tool.survey.Diagnostics;
import dev.onceback.agent.tool.survey.Names;
import dev.onceback.agent.tool.survey.PresetFit;
import dev.onceback.agent.tool.weave.Omission;
import dev.onceback.agent.tool.weave.Weaver;
import dev.onceback.agent.tool.weave.WovenCopy;
import dev.onceback.internal.system.Log;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code weave INPUT... OPTIONS -o OUT}. */
@Command(
    name = "weave",
    header = "Copy jars with the guards and overloads built in, to run with no agent.",
    customSynopsis = "onceback weave INPUT... OPTIONS -o OUT [--classpath PATH]",
    description =
        "%nThe copy needs only onceback-runtime. What cannot be woven is left out, and listed with"
            + " the reason.%n",
    footer = {
      "  java -jar onceback-agent.jar weave okhttp.jar preset=okhttp -cp 'lib/*' -o woven.jar",
      "  java -jar onceback-agent.jar weave classes store.jar 'include=com.acme.*' -o woven"
    })
@SuppressWarnings("NullAway.Init") // Set by picocli.
final class WeaveCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "INPUT... OPTIONS",
      arity = "1..*",
      hideParamSyntax = true,
      description =
          "Jars or class folders, which are not changed, and then the agent's options as key=value.")
  private List<String> arguments;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      required = true,
      description =
          "For one input, the jar or folder to write. For several, a folder for a copy of each.")
  private Path output;

  @Mixin private ClassPathFlag classPath = new ClassPathFlag();
  @ParentCommand private OncebackCommand main;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    List<Path> inputs = new ArrayList<>();
    List<String> settings = new ArrayList<>();
    for (String argument : arguments) {
      if (argument.contains("=") && !new File(argument).exists()) {
        settings.add(argument);
      } else {
        inputs.add(Path.of(argument));
      }
    }
    if (inputs.isEmpty()) {
      throw new CommandException("Give a jar or a class folder to weave.");
    }
    Diagnostics remarks = new Diagnostics();
    Configuration options = read(String.join(",", settings), remarks);
    List<Path> destinations = destinations(inputs);
    Weaver weaver;
    try (Library library = new Library(inputs, classPath.elements(), remarks::warn);
        ProgressLine progress = main.progress()) {
      for (int i = 0; i < inputs.size(); i++) {
        check(inputs.get(i), destinations.get(i), inputs);
      }
      weaver = new Weaver(library, options, remarks, progress);
      List<WovenCopy> copies = new ArrayList<>();
      for (int i = 0; i < inputs.size(); i++) {
        ClassPathRoot input = library.roots().get(i);
        copies.add(new WovenCopy(inputs.get(i), input, weaver.weave(input), remarks));
      }
      for (int i = 0; i < inputs.size(); i++) {
        try {
          copies.get(i).writeTo(destinations.get(i));
        } catch (IOException e) {
          throw CommandException.cannotWrite(destinations.get(i), e);
        }
      }
      if (!weaver.foundAny()) {
        PresetFit fit = PresetFit.of(library.on(Library.OLDEST_RELEASE), progress);
        remarks.warn(
            "No method is woven. " + remarks.advice().sentence(fit.besides(options.rules())));
      }
    }
    print(weaver, remarks);
    return ExitCode.OK;
  }

  private static Configuration read(String settings, Diagnostics remarks) {
    Configuration options = Configuration.ofArguments(settings, "the command line");
    if (options.rules().isEmpty()) {
      throw new CommandException(
          "The options choose no class. Add include=, library=, preset= or config= after the inputs.");
    }
    if (options.report() != null || options.dump() != null || options.jmx()) {
      remarks.warn(
          "The options report, dump and jmx need the agent. Woven classes only log their findings.");
    }
    if (options.log() != Log.Destination.STDERR) {
      remarks.warn(
          "The option log is for a whole JVM, so it is not woven. Run with -Donceback.log instead.");
    }
    if (options.rules().stream()
        .flatMap(rule -> rule.selection().includes().stream())
        .anyMatch(pattern -> pattern.type().startsWith("java."))) {
      remarks.warn("A rule chooses classes of the JDK. Only the agent can guard those.");
    }
    return options;
  }

  private List<Path> destinations(List<Path> inputs) {
    if (inputs.size() == 1) {
      return List.of(output);
    }
    Map<Path, Path> sources = new LinkedHashMap<>();
    for (Path input : inputs) {
      Path name = input.toAbsolutePath().normalize().getFileName();
      Path other = sources.put(output.resolve(String.valueOf(name)), input);
      if (other != null) {
        throw new CommandException(
            "The inputs "
                + other
                + " and "
                + input
                + " have one name, so "
                + output
                + " cannot hold both.");
      }
    }
    return List.copyOf(sources.keySet());
  }

  private static void check(Path source, Path destination, List<Path> inputs) {
    if (hasNestedClassPath(source)) {
      throw new CommandException(
          "Cannot weave "
              + source
              + ": it is a Spring Boot jar or a war. Weave its classes and"
              + " libraries before they are packed, or use embed.");
    }
    try {
      Path real = realPath(destination);
      for (Path input : inputs) {
        Path theirs = input.toRealPath();
        if (real.startsWith(theirs) || theirs.startsWith(real)) {
          String relation =
              real.equals(theirs) ? "is" : real.startsWith(theirs) ? "is inside" : "holds";
          throw new CommandException(
              "Cannot write " + destination + ": it " + relation + " the input " + input + ".");
        }
      }
      WovenCopy.checkDestination(source, destination);
    } catch (IOException e) {
      throw CommandException.cannotWrite(destination, e);
    }
  }

  private static boolean hasNestedClassPath(Path input) {
    List<String> folders =
        List.of("BOOT-INF/classes/", "BOOT-INF/lib/", "WEB-INF/classes/", "WEB-INF/lib");
    if (Files.isDirectory(input)) {
      return folders.stream().anyMatch(folder -> Files.exists(input.resolve(folder)));
    }
    try (ZipArchive jar = ZipArchive.open(input)) {
      return jar.files().keySet().stream()
          .anyMatch(path -> folders.stream().anyMatch(path::startsWith));
    }
  }

  /** With the links resolved in as much of it as exists. */
  private static Path realPath(Path given) throws IOException {
    Path path = given.toAbsolutePath();
    Path parent = path.getParent();
    return Files.exists(path) || parent == null
        ? path.toRealPath()
        : realPath(parent).resolve(path.getFileName()).normalize();
  }

  private void print(Weaver weaver, Diagnostics remarks) {
    remarks
        .summary()
        .forEach(line -> OncebackCommand.printError(spec.commandLine().getErr(), line));
    PrintWriter out = spec.commandLine().getOut();
    String heading = "";
    for (Omission omission : weaver.omissions()) {
      if (!omission.heading().equals(heading)) {
        heading = omission.heading();
        out.println(Log.escape(heading));
      }
      out.println("  " + Log.escape(omission.method()));
    }
    out.println(
        Log.escape(
            "Wrote "
                + output
                + " with "
                + Names.count(weaver.guarded(), "guarded method")
                + " and "
                + Names.count(weaver.overloads(), "overload")
                + "."));
    if (weaver.guarded() + weaver.overloads() > 0) {
      out.println("Run it with dev.onceback:onceback-runtime on the class path.");
    }
  }
}
