package dev.coppice.controller.source;

import dev.coppice.net.Channel;
import dev.coppice.net.VlanPort;

/**
 * That the hosts in one VLAN on a port want a channel.
 *
 * @param host the MAC address of one that asked. A source-specific channel may be reported for each of a few
 */
public record Subscription(VlanPort at, Channel channel, long host) {}
