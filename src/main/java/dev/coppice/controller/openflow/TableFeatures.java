package dev.coppice.controller.openflow;

import io.netty.buffer.ByteBuf;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What a switch says that its table 0 can do. It is read by hand: the library gives up on vendors' fields, and the other
 * tables' features fill a megabyte.
 */
final class TableFeatures {
    private static final int REPLY_HEADER = 16;
    private static final int TABLE_HEADER = 64;
    private static final int INSTRUCTIONS = 0;
    private static final int APPLY_ACTIONS = 6;
    private static final int MATCH = 8;
    private static final int APPLY_SET_FIELD = 14;

    private static final int EXPERIMENTER = 0xFFFF;

    /** An instruction, action or field, by the property that lists it and its number there. */
    private record Need(int property, int number, String ability) {}

    private static final List<Need> NEEDS = List.of(
            new Need(INSTRUCTIONS, 4, "apply actions"),
            new Need(APPLY_ACTIONS, 0, "send to a port"),
            new Need(APPLY_SET_FIELD, 3, "set the destination MAC address"),
            new Need(APPLY_ACTIONS, 17, "add a VLAN tag"),
            new Need(APPLY_ACTIONS, 18, "take a VLAN tag off"),
            new Need(APPLY_SET_FIELD, 6, "set the VLAN"),
            new Need(MATCH, 0, "match the incoming port"),
            new Need(MATCH, 3, "match the destination MAC address"),
            new Need(MATCH, 5, "match the EtherType"),
            new Need(MATCH, 6, "match VLANs"),
            new Need(MATCH, 10, "match the IP protocol"),
            new Need(MATCH, 11, "match IPv4 sources"),
            new Need(MATCH, 12, "match IPv4 groups"),
            new Need(MATCH, 26, "match IPv6 sources"),
            new Need(MATCH, 27, "match IPv6 groups"),
            new Need(MATCH, 29, "match MLD reports"));

    private TableFeatures() {}

    /** What table 0 cannot do, as in "it cannot ...". Empty if this part of the answer does not have that table. */
    static Optional<List<String>> lacking(ByteBuf reply) {
        ByteBuf tables = reply.slice().skipBytes(REPLY_HEADER);
        while (tables.isReadable()) {
            ByteBuf table = tables.readSlice(tables.getUnsignedShort(tables.readerIndex()));
            if (table.getByte(2) == 0) {
                Map<Integer, Set<Integer>> listed = properties(table.skipBytes(TABLE_HEADER));
                // A switch that leaves a property out has not said that it lacks anything.
                return Optional.of(NEEDS.stream()
                        .filter(need -> !listed.getOrDefault(need.property(), Set.of(need.number()))
                                .contains(need.number()))
                        .map(Need::ability)
                        .toList());
            }
        }
        return Optional.empty();
    }

    private static Map<Integer, Set<Integer>> properties(ByteBuf table) {
        Map<Integer, Set<Integer>> listed = new HashMap<>();
        while (table.isReadable()) {
            int type = table.readUnsignedShort();
            int length = table.readUnsignedShort();
            ByteBuf items = table.readSlice(length - 4);
            table.skipBytes(Math.min(-length & 7, table.readableBytes()));
            if (type == MATCH || type == APPLY_SET_FIELD) {
                listed.put(type, fields(items));
            } else if (type == INSTRUCTIONS || type == APPLY_ACTIONS) {
                listed.put(type, types(items));
            }
        }
        return listed;
    }

    private static Set<Integer> fields(ByteBuf headers) {
        Set<Integer> fields = new HashSet<>();
        while (headers.isReadable()) {
            int header = headers.readInt();
            if (header >>> 16 == MatchFields.BASIC_CLASS) {
                fields.add(header >>> 9 & 0x7F);
            } else if (header >>> 16 == EXPERIMENTER) {
                headers.skipBytes(Integer.BYTES);
            }
        }
        return fields;
    }

    private static Set<Integer> types(ByteBuf items) {
        Set<Integer> types = new HashSet<>();
        while (items.isReadable()) {
            types.add(items.readUnsignedShort());
            items.skipBytes(Math.max(0, items.readUnsignedShort() - 4));
        }
        return types;
    }
}
