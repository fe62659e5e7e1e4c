package dev.coppice.controller.packet;

/** A packet is cut short, or breaks its protocol. Hosts can cause any number of these, so they carry no stack trace. */
public final class MalformedPacketException extends Exception {
    private static final long serialVersionUID = 1;

    MalformedPacketException(String reason) {
        super(reason, null, false, false);
    }

    static void require(boolean condition, String otherwise) throws MalformedPacketException {
        if (!condition) {
            throw new MalformedPacketException(otherwise);
        }
    }
}
