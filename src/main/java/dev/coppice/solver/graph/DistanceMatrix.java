package dev.coppice.solver.graph;

/** Distances that are all stored. */
public final class DistanceMatrix implements Distances {
    private final int vertexCount;
    private final double[] cells;

    /** A matrix of zeros. */
    public DistanceMatrix(int vertexCount) {
        this.vertexCount = vertexCount;
        this.cells = new double[Math.multiplyExact(vertexCount, vertexCount)];
    }

    static DistanceMatrix of(Distances distances) {
        DistanceMatrix matrix = new DistanceMatrix(distances.vertexCount());
        for (int a = 0; a < matrix.vertexCount; a++) {
            for (int b = 0; b < a; b++) {
                matrix.set(a, b, distances.between(a, b));
            }
        }
        return matrix;
    }

    /** Sets both directions. */
    public void set(int a, int b, double distance) {
        cells[a * vertexCount + b] = distance;
        cells[b * vertexCount + a] = distance;
    }

    @Override
    public int vertexCount() {
        return vertexCount;
    }

    @Override
    public double between(int a, int b) {
        return cells[a * vertexCount + b];
    }

    @Override
    public Distances tabulated() {
        return this;
    }
}
