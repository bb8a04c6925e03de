package dev.tierstar.command;

import dev.tierstar.model.InputException;
import java.util.List;
import java.util.Map;

/** Tells those who type the flags of MAFFT and MUSCLE what Tierstar calls them. */
final class ForeignFlags {
  private static final Map<String, String> OURS =
      Map.ofEntries(
          Map.entry("--thread", "use --threads N"),
          Map.entry("-threads", "use --threads N"),
          Map.entry("--adjustdirection", "use --orient"),
          Map.entry("--adjustdirectionaccurately", "use --orient"),
          Map.entry("--addfragments", "use --add SEQUENCES"),
          Map.entry("--addfull", "use --add SEQUENCES"),
          Map.entry("--addprofile", "use --merge ALIGNMENT"),
          Map.entry("--keeplength", "use --keep-length"),
          Map.entry("--clustalout", "use --format clustal"),
          Map.entry("--phylipout", "use --format phylip"),
          Map.entry("--op", "use --gap-open N"),
          Map.entry("--ep", "use --gap-extend N"),
          Map.entry("--auto", "'tierstar align INPUT' needs none"),
          Map.entry("--localpair", "'tierstar align INPUT' needs none"),
          Map.entry("--globalpair", "'tierstar align INPUT' needs none"),
          Map.entry("--maxiterate", "use --time-limit TIME"),
          Map.entry("-align", "use 'tierstar align INPUT -o FILE'"),
          Map.entry("-super5", "use 'tierstar align INPUT -o FILE'"),
          Map.entry("-in", "use 'tierstar align INPUT -o FILE'"),
          Map.entry("-output", "use -o FILE"),
          Map.entry("-out", "use -o FILE"));

  private ForeignFlags() {}

  /**
   * Throws {@link InputException} at another aligner's flag. The parser cannot be left to, since it
   * reads {@code -output} as {@code -o utput}.
   */
  static void refuse(List<String> words) {
    for (String word :
        words.subList(0, words.contains("--") ? words.indexOf("--") : words.size())) {
      String flag = word.split("=", 2)[0];
      if (OURS.containsKey(flag)) {
        throw new InputException(flag + " is another aligner's option; " + OURS.get(flag));
      }
    }
  }
}
