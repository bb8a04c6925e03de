package dev.tierstar.posteriors;

import dev.tierstar.model.library.SparseMatrix;
import dev.tierstar.posteriors.scan.ForwardBackward;
import java.util.Arrays;
import java.util.List;

/** The inputs of a sequence's {@link Context}, by feature and residue. */
final class Features {

  private final int own;
  private final List<EncodedSequence> allEncoded;

  /** By letter: its share among the residue and its partners. The last is for unknown letters. */
  private final float[][] profile;

  /** The same for the tracks. */
  private final float[][] tracks;

  // Sums of the other sequences' votes: of those that reach the residue, that pair it, and that
  // have an insertion or a deletion just before it.
  private final float[] reaching;
  private final float[] paired;
  private final float[] gaps;

  private Features(int own, List<EncodedSequence> allEncoded, int letters) {
    int length = allEncoded.get(own).length();
    this.own = own;
    this.allEncoded = allEncoded;
    this.tracks = new float[allEncoded.get(own).tracks().length][length];

    this.profile = new float[letters + 1][length];
    this.reaching = new float[length];
    this.paired = new float[length];
    this.gaps = new float[length + 1];
  }

  /** Returns a feature for each letter, one that is always 1, and the tracks. */
  static float[][] alone(EncodedSequence sequence, int letters) {
    float[][] features = new float[letters + 1][sequence.length()];
    for (int x = 0; x < sequence.length(); x++) {
      features[sequence.codes()[x]][x] = 1;
    }
    Arrays.fill(features[letters], 1);
    return Context.joined(features, sequence.tracks());
  }

  /** Returns the same after the residues' profiles, and some features of their columns. */
  static float[][] inFamily(
      int own,
      List<EncodedSequence> allEncoded,
      int letters,
      Evidence found,
      Parameters parameters) {
    SequenceWeights sequenceWeights = found.sequenceWeights;
    Features sums = new Features(own, allEncoded, letters);

    for (int other : found.links.of(own)) {
      PairSummary summary = sequenceWeights.of(own, other);
      sums.add(
          allEncoded.get(other),
          found.matrix(own, other),
          (float) sequenceWeights.inProfile(own, other, parameters),
          summary.from(),
          summary.to());
    }
    return Context.joined(
        sums.shares((float) sequenceWeights.vote(own)), alone(allEncoded.get(own), letters));
  }

  private void add(
      EncodedSequence other, SparseMatrix probabilities, float vote, int from, int to) {
    float unit = vote / ForwardBackward.ONE;
    for (int x = from; x < to; x++) {
      reaching[x] += vote;
    }
    for (int x = 0, entry = 0; x < reaching.length; x++) {
      for (int end = probabilities.start(x + 1); entry < end; entry++) {
        int y = probabilities.column(entry);
        int probability = probabilities.value(entry);
        addPartner(x, other, y, unit * probability);
        paired[x] += unit * probability;
        // A run of pairings that starts or ends here, within what the other sequence reaches.
        if (x > from && y > 0) {
          gaps[x] += unit * Math.max(0, probability - probabilities.get(x - 1, y - 1));
        }
        if (x + 1 < to && y + 1 < other.length()) {
          gaps[x + 1] += unit * Math.max(0, probability - probabilities.get(x + 1, y + 1));
        }
      }
    }
  }

  private void addPartner(int x, EncodedSequence partner, int y, float weight) {
    profile[partner.codes()[y]][x] += weight;
    for (int track = 0; track < tracks.length; track++) {
      tracks[track][x] += weight * partner.tracks()[track][y];
    }
  }

  private float[][] shares(float ownVote) {
    int letters = profile.length - 1;
    float[][] columns = new float[4][reaching.length];
    for (int x = 0; x < reaching.length; x++) {
      addPartner(x, allEncoded.get(own), x, ownVote);
      float all = paired[x] + ownVote;
      for (float[] track : tracks) {
        track[x] /= all;
      }
      float conserved = 0;
      for (int letter = 0; letter < letters; letter++) {
        profile[letter][x] /= all;
        conserved += profile[letter][x] * profile[letter][x];
      }
      float voters = Math.max(reaching[x], paired[x]) + ownVote;
      columns[0][x] = 1 - all / voters;
      columns[1][x] = (float) Math.sqrt(gaps[x] / voters);
      columns[2][x] = conserved;
      columns[3][x] = 1 / Math.max(1, all);
    }
    return Context.joined(Context.joined(Arrays.copyOf(profile, letters), tracks), columns);
  }
}
