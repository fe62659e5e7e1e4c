package dev.coppice.io.benchmark;

import dev.coppice.solver.graph.DistanceMatrix;
import dev.coppice.text.Wording;

/** The orders in which TSPLIB lists a matrix. By symmetry, the columns of one triangle are the rows of the other. */
enum MatrixLayout {
    FULL_MATRIX(true, true, true),
    UPPER_ROW(false, false, true),
    LOWER_ROW(true, false, false),
    UPPER_DIAG_ROW(false, true, true),
    LOWER_DIAG_ROW(true, true, false),
    UPPER_COL(true, false, false),
    LOWER_COL(false, false, true),
    UPPER_DIAG_COL(true, true, false),
    LOWER_DIAG_COL(false, true, true);

    private final boolean left;
    private final boolean diagonal;
    private final boolean right;

    MatrixLayout(boolean left, boolean diagonal, boolean right) {
        this.left = left;
        this.diagonal = diagonal;
        this.right = right;
    }

    DistanceMatrix read(TsplibSection section, int size) {
        long triangle = size * (size - 1L) / 2;
        section.expect(
                (left ? triangle : 0) + (diagonal ? size : 0) + (right ? triangle : 0),
                "a " + this + " of DIMENSION " + size);
        DistanceMatrix matrix = new DistanceMatrix(size);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                if (column == row && diagonal) {
                    section.number();
                } else if (column < row ? left : column > row && right) {
                    double cost = section.amount("a cost");
                    if (column < row && right && cost != matrix.between(row, column)) {
                        throw section.error(
                                "the cost from %d to %d is %s, but %s the other way; costs must be symmetric"
                                        .formatted(
                                                row + 1,
                                                column + 1,
                                                Wording.number(cost),
                                                Wording.number(matrix.between(row, column))));
                    }
                    matrix.set(row, column, cost);
                }
            }
        }
        return matrix;
    }
}
