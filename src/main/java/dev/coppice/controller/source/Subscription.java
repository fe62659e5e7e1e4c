package dev.coppice.controller.source;

import dev.coppice.net.Channel;
import dev.coppice.net.VlanPort;

/**
 * That the hosts in one VLAN on a port want a channel.
 *
 * @param host the MAC address of the first that asked
 */
public record Subscription(VlanPort at, Channel channel, long host) {}
