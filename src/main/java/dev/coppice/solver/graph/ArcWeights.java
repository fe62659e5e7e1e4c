package dev.coppice.solver.graph;

/** What a search pays for each arc. The two arcs of an edge may differ, and infinity forbids one. */
@FunctionalInterface
public interface ArcWeights {
    double of(int arc);

    /** These weights with a surcharge, which must never be negative. */
    default ArcWeights plus(ArcWeights surcharge) {
        ArcWeights base = this;
        return new ArcWeights() {
            @Override
            public double of(int arc) {
                return base.of(arc) + surcharge.of(arc);
            }

            @Override
            public double mostDiscount() {
                return base.mostDiscount();
            }
        };
    }

    /** No arc weighs less than its cost by more than this. */
    default double mostDiscount() {
        return Double.POSITIVE_INFINITY;
    }
}
