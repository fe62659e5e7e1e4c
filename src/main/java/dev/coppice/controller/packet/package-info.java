/** IGMP, MLD and LLDP on the wire. What is read here comes from hosts, which are not trusted. */
@NullMarked
package dev.coppice.controller.packet;

import org.jspecify.annotations.NullMarked;
