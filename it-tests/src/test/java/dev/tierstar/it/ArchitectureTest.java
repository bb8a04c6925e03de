package dev.tierstar.it;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.contains("/test-classes/") && !location.contains("-tests.jar"))
          .importPackages("dev.tierstar");
  private static final JavaClasses LIBRARY =
      PRODUCT.that(
          DescribedPredicate.not(JavaClass.Predicates.resideInAPackage("dev.tierstar.cli")));

  @Test
  void modulesDependOnlyDownwards() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("model")
        .definedBy("dev.tierstar.model..")
        .layer("storage")
        .definedBy("dev.tierstar.storage..")
        .layer("heuristics")
        .definedBy("dev.tierstar.heuristics..")
        .layer("engine")
        .definedBy("dev.tierstar.engine..")
        .layer("tools")
        .definedBy("dev.tierstar.tools..")
        .layer("cli")
        .definedBy("dev.tierstar.cli..")
        .layer("cluster")
        .definedBy("dev.tierstar.cluster..")
        .whereLayer("model")
        .mayNotAccessAnyLayer()
        .whereLayer("storage")
        .mayNotAccessAnyLayer()
        .whereLayer("heuristics")
        .mayOnlyAccessLayers("model")
        .whereLayer("engine")
        .mayOnlyAccessLayers("model", "storage", "heuristics")
        .whereLayer("tools")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("cli")
        .mayOnlyBeAccessedByLayers("cluster")
        .whereLayer("cluster")
        .mayNotBeAccessedByAnyLayer()
        .check(PRODUCT);
  }

  @Test
  void onlyTheClusterKnowsSparkAndOnlyItsCommandBorrowsOptions() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.tierstar.cluster")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "org.apache.hadoop..", "scala..")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAPackage("dev.tierstar.cluster")
        .and()
        .doNotHaveSimpleName("ClusterCommand")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.tierstar.cli")
        .check(PRODUCT);
  }

  @Test
  void sparksInternalCleanerIsLeftAlone() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveFullyQualifiedName("org.apache.spark.ContextCleaner")
        .check(PRODUCT);
  }

  @Test
  void onlyTheStoreKnowsItsTiers() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.tierstar.storage")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.lmdbjava..", "org.rocksdb..", "org.agrona..")
        .check(PRODUCT);
  }

  @Test
  void theLibraryNeverPrintsOrExits() {
    NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(LIBRARY);
    noClasses().should().callMethod(System.class, "exit", int.class).check(LIBRARY);
  }

  @Test
  void everyPackageIsCheckedForNulls() {
    classes()
        .should(
            com.tngtech.archunit.lang.ArchCondition.from(
                DescribedPredicate.describe(
                    "be in a @NullMarked package",
                    (JavaClass type) -> type.getPackage().isAnnotatedWith(NullMarked.class))))
        .check(PRODUCT);
  }
}
