package dev.coppice.controller.openflow;

import static java.util.Objects.requireNonNull;

import dev.coppice.net.PortNames;
import dev.coppice.net.PortTable;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.projectfloodlight.openflow.types.OFPort;

/** Spells the ports of switches as their numbers, which it also finds by their names. Any thread may use it. */
final class PortNumbers implements PortNames {
    /** The switch's own interface. */
    static final String LOCAL = "local";

    private static final long HIGHEST = 0xFFFF_FF00L;
    private static final PortNames NUMBERS = PortNames.numbered(1, HIGHEST);

    private final Map<String, PortTable> tables = new ConcurrentHashMap<>();
    private final Set<String> askedByName = ConcurrentHashMap.newKeySet();

    static OFPort port(String name) {
        return name.equals(LOCAL) ? OFPort.LOCAL : OFPort.of(Integer.parseUnsignedInt(name));
    }

    static String name(OFPort port) {
        return port.equals(OFPort.LOCAL) ? LOCAL : Integer.toUnsignedString(port.getPortNumber());
    }

    /** Whether anything can be plugged into it. */
    static boolean isReal(OFPort port) {
        return port.equals(OFPort.LOCAL) || Integer.toUnsignedLong(port.getPortNumber()) <= HIGHEST;
    }

    PortTable tableOf(String device) {
        return requireNonNull(tables.get(device));
    }

    /** Returns whether a name that somebody has asked for may now mean another port. */
    boolean update(String device, PortTable table) {
        PortTable old = tables.put(device, table);
        return askedByName.contains(device) && (old == null || !namesOf(old).equals(namesOf(table)));
    }

    /** A name stays as it is until its switch has connected. Nothing is written to a switch before that. */
    @Override
    public String spell(String device, String port) {
        PortTable table = tables.get(device);
        if (table == null && !OpenFlowSwitch.ID.matcher(device).matches()) {
            throw new IllegalArgumentException(
                    "is on no OpenFlow switch; give its node a device such as of:0000000000000001");
        }
        if (port.equalsIgnoreCase(LOCAL)) {
            return LOCAL;
        }
        if (PortNames.isNumber(port)) {
            return NUMBERS.spell(device, port);
        }
        askedByName.add(device);
        return table == null
                ? port
                : table.numberOf(port)
                        .orElseThrow(() -> new IllegalArgumentException(
                                "is neither a number nor the name of a port of its switch"));
    }

    private static Map<String, String> namesOf(PortTable table) {
        return table.byNumber().entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, port -> port.getValue().name()));
    }
}
