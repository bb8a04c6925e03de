package dev.tierstar.posteriors;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.Sequence;
import java.util.List;

/**
 * A reference alignment, and other sequences of its family.
 *
 * @param isCurated whether people have gone over the reference, or programs alone have made it from
 *     structures
 */
public record Labelled(Alignment reference, List<Sequence> homologues, boolean isCurated) {}
