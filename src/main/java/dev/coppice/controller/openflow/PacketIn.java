package dev.coppice.controller.openflow;

import dev.coppice.export.rules.Cookies;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;

/** A frame that a switch has sent to the controller, by the flow with this cookie. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record PacketIn(long cookie, String port, byte[] frame) {
    private static final int COOKIE_OFFSET = 16;
    private static final int PADDING = 2;

    static PacketIn read(ByteBuf message) {
        long cookie = message.skipBytes(COOKIE_OFFSET).readLong();
        String port = new MatchFields(message).inPort().orElseThrow();
        return new PacketIn(cookie, port, ByteBufUtil.getBytes(message.skipBytes(PADDING)));
    }

    /** Packets that other people's flows send to their controllers reach every controller. */
    boolean isForDiscovery() {
        return cookie == -1 || Cookies.isPunt(cookie);
    }
}
