package dev.coppice.io.benchmark;

import dev.coppice.solver.graph.Distances;
import java.util.List;

/** The distance functions of Reinelt's "TSPLIB 95", with the rounding that the library's known optima assume. */
enum Metric {
    EUC_2D,
    EUC_3D,
    CEIL_2D,
    MAN_2D,
    MAN_3D,
    MAX_2D,
    MAX_3D,
    ATT,
    GEO;

    private static final double EARTH_RADIUS_KM = 6378.388;

    /** The library's own value, on which the rounded distances depend. */
    private static final double SHORT_PI = 3.141592;

    int coordinateCount() {
        return name().endsWith("3D") ? 3 : 2;
    }

    Distances over(List<Point> points) {
        Point[] at = points.toArray(Point[]::new);
        return new Distances() {
            @Override
            public int vertexCount() {
                return at.length;
            }

            @Override
            public double between(int a, int b) {
                return a == b ? 0 : distance(at[a], at[b]);
            }
        };
    }

    private double distance(Point a, Point b) {
        double x = Math.abs(a.x() - b.x());
        double y = Math.abs(a.y() - b.y());
        double z = Math.abs(a.z() - b.z());
        return switch (this) {
            case EUC_2D, EUC_3D -> Math.floor(Math.sqrt(x * x + y * y + z * z) + 0.5);
            case CEIL_2D -> Math.ceil(Math.sqrt(x * x + y * y));
            case MAN_2D, MAN_3D -> Math.floor(x + y + z + 0.5);
            case MAX_2D, MAX_3D -> Math.floor(Math.max(x, Math.max(y, z)) + 0.5);
            case ATT -> Math.ceil(Math.sqrt((x * x + y * y) / 10));
            case GEO -> overGlobe(a, b);
        };
    }

    private static double overGlobe(Point a, Point b) {
        double longitudes = Math.cos(radians(a.y()) - radians(b.y()));
        double difference = Math.cos(radians(a.x()) - radians(b.x()));
        double sum = Math.cos(radians(a.x()) + radians(b.x()));
        double cosine = ((1 + longitudes) * difference - (1 - longitudes) * sum) / 2;
        return Math.floor(EARTH_RADIUS_KM * Math.acos(Math.max(-1, Math.min(1, cosine))) + 1);
    }

    /** The digits after the point are minutes, so 38.24 is 38° 24′. */
    private static double radians(double degreesAndMinutes) {
        long degrees = (long) degreesAndMinutes;
        return SHORT_PI * (degrees + 5 * (degreesAndMinutes - degrees) / 3) / 180;
    }
}
