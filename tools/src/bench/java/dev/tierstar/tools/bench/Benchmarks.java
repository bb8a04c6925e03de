package dev.tierstar.tools.bench;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** Runs one suite, and prints its table. */
public final class Benchmarks {
  private static final String USAGE =
      """
      usage: tools/benchmark SUITE [--data DIR] [--NAME VALUE]...

        families   --set balibase1 --preset NAME [--time-limit T] [--only A,B] [--flags '...']
                   every family of a set; with reference alignments, also their recall
        optima     [--presets A,B] [--only A,B] [--time-limit T] [--check protein,pe2a]
                   the table of proved optima, with those of some presets checked
        certify    [--sets balibase1] [--presets protein,pe2a] [--only A,B] [--time-limit T]
                   solving with and without certificates, checking them, and their sizes
        release    --launcher PATH [--preset NAME] [--only A,B] [--flags '...'] [--rounds N]
                   this build against another, side by side
        bound      [--only gal4,1pamA] [--preset protein] [--memory 512m] [--launcher PATH]
                   hard families with free memory, in little, and with another build
        batch      [--set balibase1] [--flags '...'] [--launcher PATH] [--aligners 'NAME=COMMAND;...']
                   a set as one batch, beside another build's and other aligners two at a time
        small      [--families 2000] [--times 10] [--changed PERCENT] [--flags '...']
                   [--aligners 'NAME=COMMAND;...']
                   small families as one batch, and through other aligners two at a time
        extras     the Pfam, SARS-CoV-2 and random inputs
        accuracy   [--sets A,B] [--presets accurate] [--flags '...']
                   [--aligners 'NAME=COMMAND;...']
                   recall of the reference alignments, beside other aligners; in a set named
                   NAME-cut, every third row is a fragment
        large      [--sets deep,large] [--every N] [--flags '...'] [--aligners 'NAME=COMMAND;...']
                   a process for each family, with no limit: time, gaps and recall, beside others
        add        [--set large] [--every N] [--aligners 'NAME=COMMAND;...']
                   three rows of each reference are added again; {added} stands for them
        confidence [--sets oxbench] [--every N] [--time-limit 30s] [--gap-percent 5]
                   the residues' confidence, beside the share that is right
        trimming   [--sets oxbench,wide] [--trim 0.85] [--aligner COMMAND]
                   the columns of another aligner that edit keeps, beside those with the fewest gaps
        stops      [--inputs wide,FILE] [--time-limit 1s] [--aligner COMMAND]
                   runs that are stopped early, beside a quick aligner: time and core recall
        dna        as accuracy, on simulated DNA at three divergences
        fit        [--alphabet protein|dna]   fits the pair model, and writes it into the source
        peers      [--msasolver COMMAND] [--pastar COMMAND] [--patience SECONDS]
        threads    one thread against two, and a small family's whole time
        spill      the sweep in RAM, in an eighth of that, and through each set of tiers
        scale      time and disk per state, up to two billion states in 512m
        beyond     [--family 1pamA] [--times 50] [--in-ram gal4] [--flags '...']
                   a store many times its 256m, with the page cache dropped, beside a search in RAM
        kills      [--kills 200]   work lost to SIGKILL
        algorithms [--only arp,2myr] [--algorithms sweep,astar,...] [--preset pe2a] [--flags '--memory 256m']
                   tierstar compare on some families
        korf       [--only 1,2] [--flags '--memory 1g']   the hundred 15-puzzles, beside IDA*
        puzzles    [--only 2,6,11] [--variants 'FLAGS;FLAGS']
                   some of them under several options: time for a state, nodes and disk
        octree     the octree's values and size against a full table's
        tune       [--inputs FAMILY,TILES] [--preset pe2a] [--slow lmdb|rocksdb] [--time-limit 1m]
                   tune's traffic and its choice in 256m, beside real runs; a tier may be slowed
        cluster    Spark on two local cores against one machine; run 'mvn package' first
        kernels    [--only REGEX]   JMH: the pair model, the three-way fill and the move costs

      For large and confidence, SET@fit, SET@choose and SET@report are the parts of a set.
      In a command, {fasta} stands for the input, and {seq} for it in MSASolver's format.
      An aligner's command writes aligned FASTA to standard output.
      """;

  private Benchmarks() {}

  public static void main(String[] args) throws Exception {
    Map<String, String> options = new HashMap<>();
    for (int i = 1; i + 1 < args.length; i += 2) {
      options.put(args[i].replaceFirst("^--", ""), args[i + 1]);
    }
    try (Bench bench = new Bench(options)) {
      Object result =
          switch (args.length == 0 ? "" : args[0]) {
            case "families" -> Families.solve(bench);
            case "optima" -> Families.optima(bench);
            case "certify" -> Certificates.measure(bench);
            case "release" -> Speed.release(bench);
            case "bound" -> Bounds.inLittleMemory(bench);
            case "batch" -> Batches.wholeSet(bench);
            case "small" -> Batches.smallFamilies(bench);
            case "extras" -> Families.extras(bench);
            case "accuracy" -> Accuracies.onProteins(bench);
            case "large" -> LargeFamilies.compare(bench);
            case "add" -> LargeFamilies.add(bench);
            case "confidence" -> Calibration.curve(bench);
            case "trimming" -> Trimming.compare(bench);
            case "stops" -> Accuracies.stoppedEarly(bench);
            case "dna" -> Accuracies.onDna(bench);
            case "fit" -> Accuracies.fit(bench);
            case "peers" -> Speed.peers(bench);
            case "threads" -> Speed.threads(bench);
            case "algorithms" -> Algorithms.compare(bench);
            case "korf" -> Puzzles.againstIdaStar(bench);
            case "puzzles" -> Puzzles.compare(bench);
            case "octree" -> Storage.octree(bench);
            case "spill" -> Storage.spill(bench);
            case "scale" -> Storage.scale(bench);
            case "beyond" -> BeyondRam.compare(bench);
            case "kills" -> Storage.kills(bench);
            case "tune" -> Tunings.measure(bench);
            case "cluster" -> Speed.cluster(bench);
            case "kernels" -> kernels(bench.option("only", "."));
            default -> USAGE;
          };
      System.out.println(result);
    }
  }

  private static String kernels(String only) throws IOException {
    org.openjdk.jmh.Main.main(
        new String[] {
          only,
          "-f",
          "1",
          "-wi",
          "2",
          "-w",
          "1s",
          "-i",
          "4",
          "-r",
          "500ms",
          "-jvmArgs",
          "--add-modules=jdk.incubator.vector"
        });
    return "";
  }
}
