package dev.tierstar.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.Aligner;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import javassist.ClassPool;
import javassist.CtClass;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Programs that were compiled against a release must still link and compile. */
class ReleasedApiTest {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("dev.tierstar.it.Release#all")
  void thePublicClassesAreCompatible(Release release) throws Exception {
    assertThat(breaks(release, new ClassPool(true))).isEmpty();
  }

  @Test
  void aRemovedMethodIsABreak() throws Exception {
    ClassPool today = new ClassPool(true);
    CtClass builder = today.get(Aligner.Builder.class.getName());
    builder.removeMethod(builder.getDeclaredMethod("timeLimit"));

    assertThat(breaks(Release.named("f3c8307"), today))
        .singleElement()
        .asString()
        .contains("Aligner$Builder", "timeLimit", "METHOD_REMOVED");
  }

  private List<String> breaks(Release release, ClassPool today) throws Exception {
    Path jar = release.folder().resolve("api.jar");
    ClassPool then = new ClassPool(true);
    then.insertClassPath(jar.toString());
    List<CtClass> before = List.of(then.get(classNames(jar).toArray(String[]::new)));
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    List<String> breaks = new ArrayList<>();
    for (JApiClass type :
        new JarArchiveComparator(options)
            .compare(
                new JApiCmpArchive(jar.toFile(), release.toString()), archive(before, today))) {
      if (!type.isBinaryCompatible() || !type.isSourceCompatible()) {
        breaks.add(
            type.getFullyQualifiedName()
                + type.getCompatibilityChanges()
                + type.getMethods().stream()
                    .filter(method -> !method.getCompatibilityChanges().isEmpty())
                    .map(
                        method ->
                            method.getName()
                                + method.getCompatibilityChanges().stream()
                                    .map(change -> change.getType())
                                    .toList())
                    .toList());
      }
    }
    for (CtClass type : before) {
      // A record pattern names every component, so a record cannot even gain one.
      CtClass now = today.getOrNull(type.getName());
      if (now != null
          && type.getSuperclass().getName().equals(Record.class.getName())
          && !components(type).equals(components(now))) {
        breaks.add(type.getName() + " has other components");
      }
    }
    return breaks;
  }

  /** Returns a jar of today's versions of some classes. */
  private JApiCmpArchive archive(List<CtClass> released, ClassPool today) throws Exception {
    Path jar = folder.resolve("today.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (CtClass type : released) {
        CtClass now = today.getOrNull(type.getName());
        if (now != null) {
          out.putNextEntry(new ZipEntry(now.getName().replace('.', '/') + ".class"));
          out.write(now.toBytecode());
        }
      }
    }
    return new JApiCmpArchive(jar.toFile(), "today");
  }

  private static List<String> components(CtClass record) {
    return Stream.of(record.getDeclaredFields())
        .filter(field -> !javassist.Modifier.isStatic(field.getModifiers()))
        .map(field -> field.getName())
        .toList();
  }

  private static List<String> classNames(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream()
          .map(ZipEntry::getName)
          .filter(name -> name.endsWith(".class"))
          .map(name -> name.replace(".class", "").replace('/', '.'))
          .toList();
    }
  }
}
