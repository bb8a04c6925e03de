package dev.tierstar.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConcatIT {
  @TempDir Path folder;

  @Test
  void eachTaxonGetsOneRowWithGapsWhereAFamilyLacksIt() throws Exception {
    Files.writeString(folder.resolve("one.fa"), ">HUMAN@1 a gene\nMKV\n>MOUSE@7\nMK-\n");
    Files.writeString(folder.resolve("two-b.aln"), "CLUSTAL W\n\nFLY@2 WWEL\nHUMAN@3 WWE-\n");

    Launch run =
        Launch.tierstar(folder, "concat one.fa two-b.aln --taxon-delimiter @ --partitions p")
            .expect(0);

    assertThat(run.out()).isEqualTo(">HUMAN\nMKVWWE-\n>MOUSE\nMK-----\n>FLY\n---WWEL\n");
    assertThat(folder.resolve("p")).hasContent("LG, one = 1-3\nLG, two_b = 4-7\n");
    assertThat(Launch.tierstar(folder, "concat one.fa two-b.aln").expect(0).err())
        .contains("no taxon is in two families");
  }

  @Test
  void twoRowsOfATaxonAreRefusedByNameUnlessTheLongestIsToBeKept() throws Exception {
    Files.writeString(folder.resolve("one.fa"), ">A@1\nMK-\n>B@1\nMKL\n>A@2\nMKV\n");
    Path old = Files.writeString(folder.resolve("old.fa"), "old");

    assertThat(
            Launch.tierstar(folder, "concat one.fa --taxon-delimiter @ -o old.fa").expect(2).err())
        .contains("one.fa: line 5: 'A@2' and 'A@1' are both of the taxon 'A'", "--keep-longest");
    assertThat(Launch.tierstar(folder, "concat one.fa -o one.fa").expect(2).err())
        .contains("would overwrite");
    assertThat(Launch.tierstar(folder, "concat one.fa one.fa").expect(2).err()).contains("twice");
    assertThat(old).hasContent("old");
    assertThat(
            Launch.tierstar(folder, "concat one.fa --taxon-delimiter @ --keep-longest")
                .expect(0)
                .out())
        .isEqualTo(">A\nMKV\n>B\nMKL\n");
  }

  @Test
  void aBatchsFolderBecomesATreeInIqTreeAndRaxml() throws Exception {
    Launch.require(
        Launch.shell(folder, "command -v iqtree2 && command -v raxmlHPC").status() == 0,
        "IQ-TREE and RAxML");
    Path families = Files.createDirectory(folder.resolve("families"));
    Files.writeString(families.resolve("broken.fasta"), "no sequences");
    for (int family = 0; family < 3; family++) {
      String gene = "@g" + family + "\n";
      Files.write(
          families.resolve("0" + family + ".x.fasta"),
          Instance.family(family, 5 + family, 60, CostModel.protein()).sequences().stream()
              .map(each -> ">" + each.name() + gene + each.residues())
              .toList());
    }
    Launch.tierstar(folder, "batch families -o aligned --occupancy 0.5 --reports --certificates")
        .expect(2);

    Launch concat =
        Launch.tierstar(folder, "concat aligned --taxon-delimiter @ -o m.fasta --partitions m.txt")
            .expect(0);
    Launch.shell(folder, "iqtree2 -s m.fasta -p m.txt -fast -T 1 --prefix iq").expect(0);
    Launch.shell(folder, "raxmlHPC -T 2 -y -s m.fasta -q m.txt -m PROTGAMMALG -p 1 -n rax")
        .expect(0);

    assertThat(concat.err())
        .contains("has no columns of families/broken.fasta", "joined 3 families", "7 taxa");
    assertThat(folder.resolve("iq.iqtree")).content().contains("7 taxa with 3 partitions");
    assertThat(folder.resolve("RAxML_info.rax")).content().contains("Name: 02_x");
    assertThat(folder.resolve("RAxML_parsimonyTree.rax")).content().contains("s0", "s6");
  }
}
