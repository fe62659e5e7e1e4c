package dev.coppice.controller.packet;

import static dev.coppice.controller.packet.MalformedPacketException.require;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.net.DevicePort;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.UUID;

/** A frame in LLDP's format that names its port for onlookers. The controller believes only the random token in it. */
public final class LldpProbe {
    public static final long NEAREST_BRIDGE = 0x01_80_C2_00_00_0EL;

    /** A multicast address that bridges pass on. */
    public static final long BEYOND_BRIDGES = 0x03_C1_BB_00_00_01L;

    /** Locally administered. */
    private static final long RETURN_PREFIX = 0x02C0L << Integer.SIZE;

    private static final int END = 0;
    private static final int CHASSIS = 1;
    private static final int PORT = 2;
    private static final int TIME_TO_LIVE = 3;
    private static final int ORGANIZATION = 127;
    private static final byte LOCALLY_ASSIGNED = 7;
    private static final int LENGTH_BITS = 9;
    private static final int TOKEN_FIELD_BYTES = 20;

    /** A locally administered organization, and the subtype 1. */
    private static final int TOKEN_TAG = 0x02C0_BB01;

    private LldpProbe() {}

    public static byte[] frame(DevicePort from, UUID token) {
        return frame(NEAREST_BRIDGE, Wire.LLDP, from, token);
    }

    /** For a cable on which a bridge, or the far switch's own LLDP, keeps LLDP to itself. */
    public static byte[] bridged(DevicePort from, UUID token) {
        return frame(BEYOND_BRIDGES, Wire.BRIDGED_PROBE, from, token);
    }

    /** A switch sends a probe with this destination back where it came from. One that has taken its place does not. */
    public static long returnAddressOf(String device) {
        return RETURN_PREFIX
                | Integer.toUnsignedLong(
                        UUID.nameUUIDFromBytes(device.getBytes(UTF_8)).hashCode());
    }

    /** A probe that one switch returns without asking the controller. */
    public static byte[] returning(DevicePort from, String to, UUID token) {
        return frame(returnAddressOf(to), Wire.BRIDGED_PROBE, from, token);
    }

    private static byte[] frame(long destination, int etherType, DevicePort from, UUID token) {
        byte[] chassis = from.device().getBytes(UTF_8);
        byte[] port = from.port().getBytes(UTF_8);
        byte[] bytes = Wire.frame(from, destination, etherType, chassis.length + port.length + TOKEN_FIELD_BYTES + 14);
        ByteBuffer frame = Wire.payload(bytes);
        field(frame, CHASSIS, 1 + chassis.length).put(LOCALLY_ASSIGNED).put(chassis);
        field(frame, PORT, 1 + port.length).put(LOCALLY_ASSIGNED).put(port);
        field(frame, TIME_TO_LIVE, 2).putShort((short) 5);
        field(frame, ORGANIZATION, TOKEN_FIELD_BYTES)
                .putInt(TOKEN_TAG)
                .putLong(token.getMostSignificantBits())
                .putLong(token.getLeastSignificantBits());
        return bytes;
    }

    /** Empty for other people's LLDP. */
    public static Optional<UUID> token(byte[] frame) throws MalformedPacketException {
        require(Wire.isProbe(frame), "not LLDP");
        ByteBuffer fields = Wire.payload(frame);
        while (fields.remaining() >= Short.BYTES) {
            int header = Short.toUnsignedInt(fields.getShort());
            int type = header >>> LENGTH_BITS;
            int length = header & ((1 << LENGTH_BITS) - 1);
            int start = fields.position();
            require(length <= fields.remaining(), "cut short");
            if (type == END) {
                break;
            }
            if (type == ORGANIZATION && length == TOKEN_FIELD_BYTES && fields.getInt() == TOKEN_TAG) {
                return Optional.of(new UUID(fields.getLong(), fields.getLong()));
            }
            fields.position(start + length);
        }
        return Optional.empty();
    }

    private static ByteBuffer field(ByteBuffer frame, int type, int length) {
        return frame.putShort((short) (type << LENGTH_BITS | length));
    }
}
