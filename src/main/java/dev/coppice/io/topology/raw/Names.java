package dev.coppice.io.topology.raw;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The usual names of attributes, as keys of {@link Attributes}. Where a file has several, the first in a list holds. */
public final class Names {
    public static final List<String> LINK_ID = List.of("link", "linkid", "id", "circuitid", "cableid");
    public static final List<String> TAGS = List.of("tags", "tag");
    public static final List<String> RISKS =
            List.of("risks", "risk", "srlgs", "srlg", "srlgid", "sharedrisks", "sharedrisk", "ducts", "duct");
    /** The value that says of tags or risks that there are none. */
    public static final String EMPTY_LIST = ",";

    public static final List<String> OPPOSITE_LINK = List.of("oppositelink");
    public static final List<String> METRIC = List.of(
            "cost",
            "linkcost",
            "weight",
            "metric",
            "igpmetric",
            "igpcost",
            "ospfcost",
            "ospfmetric",
            "isismetric",
            "linkmetric",
            "metric1",
            "tedefaultmetric",
            "temetric",
            "teigpmetric",
            "routingcost");
    /** What D3 and the GML files of network science call a weight. */
    public static final String VALUE = "value";
    /** The text on a drawn edge. In a table, a label is the number on a cable's sleeve, so tables have none. */
    public static final String EDGE_LABEL = "edge label";

    public static final List<String> NODE_NAME = List.of("name", "label");
    public static final List<String> LONGITUDE = List.of("lon", "longitude", "lng", "long");
    public static final List<String> LATITUDE = List.of("lat", "latitude");

    /** A unit or currency after a name, as in "Cost (EUR)" or "length_km". */
    private static final Pattern UNIT =
            Pattern.compile("(?i)[(\\[（].{0,40}[)\\]）]$|(?<=.)[_ -]?km$|[_ -](eur|usd|gbp)$");

    private Names() {}

    /** Whether a name is the wanted one, with or without a unit after it. */
    public static boolean matches(String name, String wanted) {
        String key = Attributes.keyOf(wanted);
        return Attributes.keyOf(name).equals(key)
                || Attributes.keyOf(UNIT.matcher(name).replaceFirst("")).equals(key);
    }

    /** Whether a name is a usual one for a cost, a length, a delay or a capacity. */
    public static boolean isMeasure(String name) {
        return Stream.concat(METRIC.stream(), Stream.of(VALUE)).anyMatch(key -> matches(name, key))
                || Quantity.named(name) != null;
    }
}
