package dev.tierstar.it;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaCall;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.tierstar.engine.Algorithm;
import dev.tierstar.engine.Aligner;
import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.proof.Step;
import dev.tierstar.engine.search.Findings;
import dev.tierstar.engine.search.SearchAlgorithm;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchResources;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.space.Solver;
import dev.tierstar.engine.sweep.SweepAStar;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.Estimate;
import dev.tierstar.heuristics.Relaxation;
import dev.tierstar.heuristics.dual.DualSolver;
import dev.tierstar.heuristics.dual.ReducedBound;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.SubstitutionMatrix;
import dev.tierstar.model.lattice.MatrixCosts;
import dev.tierstar.model.text.Letters;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String CHECKER = "dev.tierstar.checker";

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.contains("/test-classes/") && !location.contains("-tests.jar"))
          .importPackages("dev.tierstar");
  private static final JavaClasses LIBRARY =
      PRODUCT.that(
          DescribedPredicate.not(
              JavaClass.Predicates.resideInAnyPackage(
                  "dev.tierstar.cli", "dev.tierstar.command", CHECKER)));

  @Test
  void modulesDependOnlyDownwards() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("machine")
        .definedBy("dev.tierstar.machine..")
        .layer("model")
        .definedBy("dev.tierstar.model..")
        .layer("posteriors")
        .definedBy("dev.tierstar.posteriors..")
        .layer("storage")
        .definedBy("dev.tierstar.storage..")
        .layer("heuristics")
        .definedBy("dev.tierstar.heuristics..")
        .layer("engine")
        .definedBy("dev.tierstar.engine..")
        .layer("tools")
        .definedBy("dev.tierstar.tools..")
        .layer("command")
        .definedBy("dev.tierstar.command..")
        .layer("cli")
        .definedBy("dev.tierstar.cli..")
        .layer("cluster")
        .definedBy("dev.tierstar.cluster..")
        .whereLayer("machine")
        .mayNotAccessAnyLayer()
        .whereLayer("model")
        .mayOnlyAccessLayers("machine")
        .whereLayer("storage")
        .mayOnlyAccessLayers("machine")
        .whereLayer("posteriors")
        .mayOnlyAccessLayers("machine", "model")
        .whereLayer("heuristics")
        .mayOnlyAccessLayers("machine", "model")
        .whereLayer("engine")
        .mayOnlyAccessLayers("model", "posteriors", "storage", "heuristics")
        .whereLayer("tools")
        .mayOnlyBeAccessedByLayers("command", "cli")
        .whereLayer("command")
        .mayOnlyBeAccessedByLayers("cli", "cluster")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("cluster")
        .mayNotBeAccessedByAnyLayer()
        .check(PRODUCT);
  }

  /** The public packages hold both the types that all others use and the doors into them. */
  @Test
  void packagesHaveNoCyclesButThroughThePublicDoors() {
    slices()
        .matching("dev.tierstar.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            JavaClass.Predicates.belongToAnyOf(Aligner.class, Solver.class)
                .or(JavaClass.Predicates.resideInAPackage("dev.tierstar.model")),
            DescribedPredicate.alwaysTrue())
        .check(PRODUCT);
  }

  @Test
  void thePuzzleUsesOnlyThePublicPackages() {
    classes()
        .that()
        .resideInAPackage("..puzzle")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "..puzzle",
            "dev.tierstar.engine.space",
            "dev.tierstar.model",
            "java..",
            "org.jspecify..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheClusterKnowsSpark() {
    onlyIn("dev.tierstar.cluster..", "org.apache.spark..", "org.apache.hadoop..", "scala..");
  }

  @Test
  void schedulingAndInspectingKnowNoAlgorithm() {
    noClasses()
        .that()
        .resideInAnyPackage("..schedule", "..run", "..inspect", "..checkpoint")
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage("..bestfirst..")
                .or(JavaClass.Predicates.belongToAnyOf(SweepAStar.class, Algorithm.class)))
        .check(PRODUCT);
  }

  @Test
  void onlyTheProofAsksARelaxationForAnything() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..engine.proof", "..heuristics..")
        .should()
        .accessClassesThat(
            JavaClass.Predicates.equivalentTo(Relaxation.class)
                .or(JavaClass.Predicates.equivalentTo(Relaxation.Finding.class)))
        .check(PRODUCT);
  }

  @Test
  void onlyTheProofRaisesTheBoundFiltersOrRunsAnExactSearch() {
    onlyTheProofCalls(SearchStatus.class, "raise|markCertain|replace");
    onlyTheProofCalls(DualSolver.class, "solve|filter");
    onlyTheProofCalls(ReducedBound.class, "bound|split|tables");
    onlyTheProofCalls(SearchAlgorithm.class, "solve|resume");
    onlyTheProofCalls(SearchContext.class, "reportingTo");
    onlyTheProofCalls(Step.class, "<init>");
  }

  @Test
  void theScheduleCannotMakeUpABound() {
    noClasses()
        .that()
        .resideInAPackage("..schedule")
        .should()
        .callCodeUnitWhere(
            calls(Bound.class, "<init>")
                .or(calls(Findings.class, ".*"))
                .or(calls(SearchResources.class, "noneBelow"))
                .or(calls(Proof.class, "<init>"))
                .or(calls(SearchStatus.class, "<init>")))
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAPackage("..proof")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Estimate.class, Policy.class)
        .check(PRODUCT);
  }

  @Test
  void boundsAndSearchesSeeNoLetter() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..heuristics..",
            "..expand",
            "..search",
            "..sweep",
            "..bestfirst..",
            "..upperbound",
            "..proof",
            "..schedule")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Letters.class, Sequence.class, SubstitutionMatrix.class, MatrixCosts.class)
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
  void onlyATiersOwnPackageNamesItsLibrary() {
    onlyIn("dev.tierstar.storage.disk.lmdb", "org.lmdbjava..");
    onlyIn("dev.tierstar.storage.disk.rocksdb", "org.rocksdb..");
    onlyIn("dev.tierstar.storage..", "org.agrona..");
  }

  @Test
  void theLibraryNeverPrintsOrExits() {
    NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(LIBRARY);
    noClasses().should().callMethod(System.class, "exit", int.class).check(LIBRARY);
  }

  @Test
  void theCheckerAndTheSolverShareNoCode() {
    classes()
        .that()
        .resideInAPackage(CHECKER)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(CHECKER, "java..")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideOutsideOfPackages(CHECKER, "dev.tierstar.cli")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(CHECKER)
        .check(PRODUCT);
  }

  /** The checker's build names its package to NullAway, so that it needs no annotation. */
  @Test
  void everyPackageIsCheckedForNulls() {
    classes()
        .that()
        .resideOutsideOfPackage(CHECKER)
        .should(
            com.tngtech.archunit.lang.ArchCondition.from(
                DescribedPredicate.describe(
                    "be in a @NullMarked package",
                    (JavaClass type) -> type.getPackage().isAnnotatedWith(NullMarked.class))))
        .check(PRODUCT);
  }

  private static void onlyIn(String home, String... libraries) {
    noClasses()
        .that()
        .resideOutsideOfPackage(home)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(libraries)
        .check(PRODUCT);
  }

  private static void onlyTheProofCalls(Class<?> owner, String names) {
    assertThat(PRODUCT.get(owner).getCodeUnitCallsToSelf())
        .filteredOn(calls(owner, names))
        .filteredOn(call -> !call.getOriginOwner().isAssignableTo(owner))
        .map(call -> call.getOriginOwner().getPackageName())
        .as("the callers of %s in %s", names, owner)
        .allMatch(Proof.class.getPackageName()::equals);
  }

  private static DescribedPredicate<JavaCall<?>> calls(Class<?> owner, String names) {
    return DescribedPredicate.describe(
        names + " of " + owner,
        call -> call.getTargetOwner().isEquivalentTo(owner) && call.getName().matches(names));
  }
}
