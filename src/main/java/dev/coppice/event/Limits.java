package dev.coppice.event;

/** The sizes past which an event is rejected. A later release may raise them. */
public final class Limits {
    public static final int MAX_EVENT_BYTES = 4 << 20;
    public static final int MAX_NESTING = 16;
    public static final int MAX_ID_LENGTH = 256;
    public static final int MAX_NAME_LENGTH = 1024;
    /** Sources of a group, attachments of a member, and tags. */
    public static final int MAX_LIST_LENGTH = 256;

    public static final int MAX_GROUP_MEMBERS = 50_000;
    /** IEEE 802.1Q reserves 0 and 4095. */
    public static final int MAX_VLAN = 4094;

    /** Whole numbers up to here are exact, and sums of them stay finite. */
    public static final long MAX_AMOUNT = 1_000_000_000_000_000L;

    private Limits() {}
}
