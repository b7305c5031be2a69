package org.heatflux.hil;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleNameStartingWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final String CORE = "org.heatflux.core..";
  private static final String BOARD = "org.heatflux.board..";
  private static final String CALIBRATION = "org.heatflux.calibration..";
  private static final String TOOLS = "org.heatflux.tools..";
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.heatflux");

  /** The other rules speak of packages; this ties those to the modules. */
  @ParameterizedTest
  @CsvSource({"src, core", "board/src, board", "calibration/src, calibration", "tools/src, tools"})
  void eachModuleKeepsToItsOwnPackage(String sources, String name) throws IOException {
    Path root = Path.of("..", sources, "main", "java");
    try (Stream<Path> files = Files.walk(root)) {
      assertThat(files.filter(Files::isRegularFile))
          .isNotEmpty()
          .allMatch(file -> file.startsWith(root.resolve("org/heatflux/" + name)));
    }
  }

  @Test
  void theEstimatorNeedsOnlyTheJdk() {
    classes()
        .that()
        .resideInAPackage(CORE)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(CORE, "java..", "org.jspecify..", "")
        .check(MAIN);
  }

  @Test
  void theEstimatorHasNoThreadsAndNoNetwork() {
    forbid(CORE, "java.net..", "java.util.concurrent", "java.awt..");
    noClasses()
        .that()
        .resideInAPackage(CORE)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Thread.class)
        .check(MAIN);
  }

  @Test
  void nothingOfTheDesktopGetsOntoTheBoard() {
    forbid(
        BOARD,
        CALIBRATION,
        TOOLS,
        "java.awt..",
        "javax.swing..",
        "com.formdev..",
        "org.knowm..",
        "org.ejml..",
        "org.hipparchus..",
        "io.moquette..");
  }

  @Test
  void thePhysicsKnowsNeitherTheBoardNorTheTools() {
    forbid(CALIBRATION, BOARD, TOOLS, "com.pi4j..", "org.eclipse.paho..", "javax.swing..");
  }

  @Test
  void samplingAndPublishingMeetOnlyAtTheHandoff() {
    String publish = "org.heatflux.board.publish..";
    String[] sampling = {
      "org.heatflux.board.sampling..", "org.heatflux.board.chips..", "org.heatflux.board.bus.."
    };
    forbid(publish, sampling);
    for (String part : sampling) {
      forbid(part, publish, "org.eclipse.paho..", "java.net..");
    }
  }

  /** The log reader and its settings were released in one package, and its stages need those. */
  @Test
  void dependenciesBetweenPackagesRunOneWay() {
    slices()
        .matching("org.heatflux.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            resideInAPackage("org.heatflux.tools.log.internal.."),
            resideInAPackage("org.heatflux.tools.log")
                .and(DescribedPredicate.not(simpleNameStartingWith("LogReader"))))
        .check(MAIN);
  }

  /** NullAway skips an unmarked package in silence. */
  @Test
  void everyMainPackageIsNullMarked() {
    assertThat(MAIN.stream().map(JavaClass::getPackage).distinct())
        .hasSizeGreaterThan(10)
        .filteredOn(found -> !found.isAnnotatedWith(NullMarked.class))
        .isEmpty();
  }

  private static void forbid(String from, String... to) {
    noClasses()
        .that()
        .resideInAPackage(from)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(to)
        .check(MAIN);
  }
}
