package dev.coppice.solver.graph;

/** The symmetric, finite, non-negative costs of a complete graph. They need not obey the triangle inequality. */
public interface Distances {
    /** A matrix for this many vertices takes 50 MB. */
    int LARGEST_MATRIX = 2500;

    int vertexCount();

    double between(int a, int b);

    /** The same costs in a matrix, if that is small enough. */
    default Distances tabulated() {
        return vertexCount() <= LARGEST_MATRIX ? DistanceMatrix.of(this) : this;
    }
}
