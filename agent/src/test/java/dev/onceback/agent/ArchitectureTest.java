package dev.onceback.agent;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The layout of docs/internals.md. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.onceback");

  @Test
  void jvmAndToolDependOnCoreAndNeverOnEachOther() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("agent")
        .definedBy("dev.onceback.agent")
        .layer("cli")
        .definedBy("dev.onceback.agent.cli")
        .layer("jvm")
        .definedBy("dev.onceback.agent.jvm..")
        .layer("tool")
        .definedBy("dev.onceback.agent.tool..")
        .layer("core")
        .definedBy("dev.onceback.agent.core..")
        .whereLayer("agent")
        .mayOnlyAccessLayers("jvm")
        .whereLayer("cli")
        .mayOnlyAccessLayers("tool")
        .whereLayer("jvm")
        .mayOnlyAccessLayers("core")
        .whereLayer("tool")
        .mayOnlyAccessLayers("core")
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .check(CLASSES);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("dev.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bridge", "guard", "proxy", "watch", "wrap"})
  void noFilesOfTheAgentsLinkerFormACycle(String name) {
    SliceAssignment byFile =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            return type.getPackageName().equals("dev.onceback.agent.jvm." + name)
                ? SliceIdentifier.of(type.getName().split("\\$", -1)[0])
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "the files of " + name;
          }
        };

    slices().assignedFrom(byFile).should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void coreKnowsNoRunningJvmAndNoTerminal() {
    noClasses()
        .that()
        .resideInAPackage("dev.onceback.agent.core..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.lang.instrument..",
            "javax.management..",
            "jdk.jfr..",
            "picocli..",
            "dev.onceback.internal.tick..")
        .check(CLASSES);
  }

  @Test
  void theRuntimeNeedsOnlyTheJdk() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.onceback.agent..")
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages(
            "java..", "org.jspecify..", "dev.onceback", "dev.onceback.internal..")
        .check(CLASSES);
  }

  @Test
  void noTwoPublishedClassesShareANameAndEveryPackageSaysWhatItMayTouch() throws IOException {
    List<Path> sources = new ArrayList<>();
    for (String module : List.of("runtime", "agent", "junit", "maven-plugin")) {
      try (Stream<Path> files = Files.walk(Path.of("..", module, "src", "main", "java", "dev"))) {
        files.filter(Files::isRegularFile).forEach(sources::add);
      }
    }

    assertThat(sources)
        .extracting(file -> file.getFileName().toString())
        .filteredOn(name -> !name.equals("package-info.java"))
        .doesNotHaveDuplicates();
    assertThat(sources.stream().map(Path::getParent).distinct())
        .allSatisfy(folder ->
            assertThat(folder.resolve("package-info.java"))
                .content()
                .containsIgnoringCase("touch"));
  }
}
