package dev.coppice.controller.packet;

/** What is heard in IGMP or MLD. */
public sealed interface GroupMessage permits HostReport, GroupMessage.OtherQuerier {
    /** A query from a router, or a switch that stands for one. */
    record OtherQuerier(QueryVersion version) implements GroupMessage {}
}
