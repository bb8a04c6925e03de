package dev.tierstar.posteriors;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.Sequence;
import java.util.List;

/** A reference alignment, and other sequences of its family. */
public record Labelled(Alignment reference, List<Sequence> homologues) {}
