package dev.tierstar.engine.config;

/**
 * Every number that a schedule goes by: its standard value, and the least and the greatest that
 * tests draw. A value can make a proof slow, but never wrong. Work is in rough nanoseconds of one
 * core.
 */
public enum Setting {
  // A stage's work, and the shares of it that go to each job. Together they about match one
  // trial.

  /** Enough to prove most small families, and too little to notice beside the JVM's start. */
  FIRST_WORK(3e7, 1e3, 3e7),
  /** The first refinement gets this share for each sequence, since more rows need more. */
  FIRST_REFINEMENT_SHARE(1 / 4.0, 1e-3, 1),
  /** Refining costs little beside the search that a cheaper alignment shrinks. */
  REFINEMENT_SHARE(1 / 3.0, 1e-3, 0.4),
  /** A beam's cost grows with its width, and what it finds hardly does. */
  BEAM_SHARE(1 / 8.0, 0.05, 1),
  /** A projection that only sizes the upper bound's share can be rough, and so short. */
  ESTIMATE_SHARE(1 / 32.0, 1e-3, 1),
  /** A projection means little before this share has been spent on it. */
  WARM_UP_SHARE(1 / 8.0, 1e-3, 1),
  /**
   * For each sequence when no proof is possible: a fraction of a second between looks at the clock.
   */
  REFINEMENT_WITHOUT_PROOF(3e8, 1e3, 1e9),

  // Looking for a cheaper alignment.
  /** Up to so many sequences, beams do all the good, and refining none. */
  FEW_FOR_BEAMS(6, 2, 8),
  /** A narrower beam is hardly quicker, since each layer has a fixed cost. */
  NARROWEST_BEAM(48, 1, 50),
  /** The failure of a narrower beam says little of a wider one. */
  TRUSTED_BEAM(256, 1, 300),
  /** A search may take this many times the work that last failed to improve its upper bound. */
  SEARCH_PER_TRY(12, 1, 100),

  // When a search is given up.

  /** A trial goes on while the rest costs no more stages than the next bound would. */
  TRIAL_REST(2, 0.01, 10),
  /** A trial whose projection keeps slipping ends after so many stages' work. */
  TRIAL_MOST(6, 0.1, 10),
  /** A pass of deepening is cut off after so many stages' work, unless it is past halfway. */
  DEEPENING_MOST(4, 0.1, 10),
  /** A search this long is approached by deepening, which raises the lower bound as it goes. */
  HOPELESS_WORK(5e12, 1, 1e13),
  /** A proof that has this many times its work left, or less, is finished whatever it takes. */
  SUNK_WORK(4, 0.01, 10),
  /**
   * Twice what a thread does in a second, so that only a clear miss of a time limit changes course.
   */
  THREAD_SECOND(2e9, 1e6, 1e10),
  /** What a choice among equally good alignments is worth, once the cost is proved. */
  TIE_BREAKING(2e9, 1, 1e10),
  /** A cheaper alignment is worth this much more to a search that cannot give up. */
  UNPROJECTED_WEIGHT(2, 0.1, 10),
  /** Each pass of deepening has so many times the work of the last, which wastes about half. */
  DEEPENING_GROWTH(2, 1.2, 10),
  /** Deepening as a last resort takes longer steps, since it may never reach the goal. */
  HOPELESS_GROWTH(4, 1.2, 10),

  // Which bound comes next.
  /**
   * A search is near only a thin tube through a triple's band, so that may be this many times its
   * RAM.
   */
  SPILL(64, 1, 100),
  /** Past so many bytes, writing the bands costs more than narrowing them loses. */
  MOST_SPILLED(4L << 30, 1e4, 1e10),

  /** The first bands reach so many typical gaps, which is room enough for a first beam. */
  FIRST_SLACK(64, 0.1, 100),
  /** Triples about halve the pairs' gap, which is mostly enough if that is so many typical gaps. */
  NEAR_GAP(40, 0.1, 100),
  /** Then they come first, unless they take more bytes than this, and so as long as dual ascent. */
  NEAR_TRIPLES(800 << 20, 1, 1e9),
  /** What a first dual round takes for each triple and residue. */
  DUAL_WORK(20_000, 0.01, 1e5),
  /** What the JIT takes to warm up to dual ascent. */
  DUAL_WARM_UP(3e8, 1, 1e9),
  /** Up to so many sequences, all triples cost little more than some, and close far more gaps. */
  ALL_TRIPLES_UP_TO(10, 1, 12),
  /**
   * Beyond that, the first cover's triples times the mean length keep a round to a second or two.
   */
  FIRST_COVER(100_000, 1, 1e6),

  // Dual rounds on the whole problem.

  /** The cells to a triple's layer at which a fixing pass costs about what a round does. */
  FIXING_WIDTH(70, 1e-3, 1e3),
  /** However slow the rounds, another is taken to save this share of a fixing pass. */
  LEAST_SAVING(0.3, 0.05, 1),
  /**
   * Each fixing pass under a trial cutoff is this much larger, so those that fail cost little in
   * all.
   */
  WIDENING(4, 1.5, 10),
  /**
   * A fixing pass and the visits to its subproblem take about so many times the work of its first
   * pass.
   */
  FIXING_WITH_VISITS(4, 1e-3, 100),
  /**
   * A fixing pass that had no room is tried again at this share of its gap, which halves its size.
   */
  RETRY_SHARE(0.7, 0.1, 0.95),
  /** One round's gain is noisy, so a stall is judged over so many. */
  STALL_ROUNDS(3, 1, 4),
  /** Those rounds have stalled if they close less than this share of the gap. */
  STALL_GAIN(0.15, 0.05, 2),
  /** The first rounds may fall back, and are no sign of a stall. */
  FIRST_ROUNDS(6, 1, 8),
  /** Quick rounds prove no bound, so an exact one follows so many times its own work in them. */
  QUICK_PER_EXACT(4, 0.1, 10),

  // Searches under the dual variables, without a fixing pass.

  /**
   * Tables of more bytes wait until dual ascent has stalled, since a fixing pass needs far less
   * memory.
   */
  MODEST_TABLES(1 << 30, 1e3, 1e10),
  /** What a trial that fails has wasted on each byte beyond those of small tables. */
  TABLE_BYTE_WORK(4, 1e-3, 10),
  /** Tables of up to so many bytes are quick enough to try on a rough projection. */
  SMALL_TABLES(384 << 20, 1, 1e9),
  /** A wide search reads spilled tiles over and over, and is then about so many times slower. */
  SPILLED_SLOWDOWN(10, 1, 20),
  /** Bands that are narrowed by this factor or less lose little. */
  HARMLESS_NARROWING(1.5, 0.1, 10),
  /** Projections are made early in a sweep, and are about this much too low. */
  OPTIMISM(2, 0.01, 100),
  /** Each trial that fails shows them to be so many times lower still. */
  LESSON(4, 1, 10),
  /**
   * Rounds that have stalled still gain a little, and get this share of the search's work first.
   */
  STALLED_SHARE(0.25, 0.01, 1),
  /** The next trial waits until the rounds' work has grown by this factor, to keep fills few. */
  TRIAL_SPACING(1.5, 1, 3),

  // The ordering bound.

  /**
   * Pairs of more cells are left to the other bounds, which need only a band where they are alike.
   */
  LARGEST_GRID(1 << 23, 10, 1e7),
  /**
   * A split costs each part a scan, so it waits until none has more than this share of residues.
   */
  SPLIT_AT(0.85, 0.05, 1.2),
  /**
   * A subproblem of fewer cells has too little work for all threads, so such subproblems go side by
   * side.
   */
  SMALL_SUBPROBLEM(1 << 17, 10, 1e6),
  /** So many of them fit the least memory, and are enough to keep the threads busy. */
  SUBPROBLEMS_AT_ONCE(16, 1, 20),
  /** Following a hint with care costs about a round, so that is done only every so many. */
  GUIDE_EVERY(2, 1, 5),
  /**
   * A round is slow if it gains less than this share of what the bound lacks, or of a typical gap.
   */
  LEAST_GAIN(0.35, 0.05, 1),
  /** Of a wide gap, this share counts as what the bound lacks, so that creeping is a stall. */
  CREEPING(0.15, 0.01, 1),

  /** A subproblem is reheated again if the last time left less than this share of its gap. */
  REHEAT_AT(0.5, 0.01, 0.9),
  /** Branching seldom closes more than so many typical gaps. */
  WIDEST_BRANCH(20, 0.1, 1000),
  /** So past that, a smaller gain is worth another reheating. */
  REHEAT_WIDE_AT(0.95, 0.01, 0.99),
  /** One slow round may be chance. A branch node has stalled after so many in a row. */
  SLOW_ROUNDS(2, 1, 3),
  /** A bound that only goes up and down for so many rounds has stalled too. */
  WAVERING_ROUNDS(12, 2, 15),
  /**
   * A small subproblem with many ties is quicker to search than to branch on, and gets this share.
   */
  SEARCH_SHARE(1 / 16.0, 0.05, 1),
  /** After so many stalls in a row with no branch and no room to search, there is no way on. */
  DEAD_ENDS(3, 1, 4),

  // The ordering bound's cooling. Temperatures are in typical gaps, but for the last.
  /** A hotter start only blurs, and a colder one is slow to move. */
  FIRST_TEMPERATURE(0.2, 0.01, 3),
  /** Above this, a round may gain little only because it is still too warm. */
  COOL_TEMPERATURE(0.02, 0.01, 1),
  /**
   * This is a cost. A flat subproblem keeps a gap of hundreds of temperatures, which must be under
   * 1.
   */
  LAST_TEMPERATURE(0.001, 0.0005, 2),
  /** Faster cooling leaves the multipliers behind, and slower cooling takes more rounds. */
  COOLING(0.56, 0.2, 0.9),
  /** A round's scan of the whole grids costs about as much as so many steps in the bands. */
  ROUND_STEPS(20, 1, 21),
  /** Looking for violated inequalities costs several steps, so it is done only every so many. */
  RENEWAL_STEPS(10, 1, 11),
  /** A path outside a band collects rewards unseen, so each reaches so many typical gaps. */
  BAND_REACH(1.4, 0.01, 3),
  /**
   * A new branch node is warmed to this share of its gap, so that its multipliers can move that
   * far.
   */
  REHEATING(0.012, 0.001, 1),

  // The effort of a run that ends by itself.
  /** It has this much for each cell of its pairs, as the pair model takes. */
  EFFORT_PER_CELL(40, 1, 200),
  /** It has this much for each triple and residue, by which the ordering bound's rounds grow. */
  EFFORT_PER_TRIPLE(250, 1, 1000),
  /** A gap of no more typical gaps than this is nearly closed. */
  NEARLY_CLOSED(2, 0.1, 10),
  /** Such a gap has so many times as long to close, since a proof is worth more than a bound. */
  LAST_STRETCH(3, 1, 4),
  /** Every such run has this much more, for the start of the JVM and its compilers. */
  LEAST_EFFORT(8e8, 1e3, 1e10),
  /** It has at most so much, which is some seconds. */
  MOST_EFFORT(1e10, 1e9, 1e11),
  /** It goes on for as long as each such effort leaves no more than this share of the gap. */
  CLOSING_FAST(0.5, 0.01, 0.9),

  /**
   * A subproblem gains little from fewer rounds, each of which takes this for a triple and residue.
   */
  LEAST_ROUNDS_WORK(250, 1, 1000),
  /**
   * Where pairs are chosen, and so triangles are few, they take this for each residue of a pair.
   */
  LEAST_SCANS_WORK(8000, 1, 1e4),
  /** They take this besides for each typical gap that they have to close. */
  GAP_WORK(5e5, 1, 1e6),

  /**
   * Refining gains little accuracy, so such a run does it only if it can pay this for each edge and
   * residue.
   */
  EDGE_WORK(40, 1, 1000),

  /** The pairs are solved in portions of this much, between which the bound can be saved. */
  PAIRS_PORTION(2e9, 1, 1e10);

  final double standard;
  final double least;
  final double most;

  Setting(double standard, double least, double most) {
    this.standard = standard;
    this.least = least;
    this.most = most;
  }
}
