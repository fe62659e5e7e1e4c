package dev.coppice.io.topology;

import java.util.List;

/** The usual names of attributes, as keys of {@link Attributes}. Where a file has several, the first in a list holds. */
final class Names {
    static final List<String> FIRST_END = List.of(
            "a",
            "source",
            "src",
            "from",
            "nodea",
            "anode",
            "node1",
            "sourcenode",
            "srcnode",
            "fromnode",
            "aend",
            "enda",
            "sitea",
            "routera",
            "devicea",
            "switcha",
            "localdevice",
            "localnode",
            "origin",
            "u");
    static final List<String> SECOND_END = List.of(
            "b",
            "z",
            "target",
            "dst",
            "dest",
            "destination",
            "to",
            "nodeb",
            "bnode",
            "nodez",
            "node2",
            "targetnode",
            "dstnode",
            "destnode",
            "destinationnode",
            "tonode",
            "bend",
            "zend",
            "endb",
            "siteb",
            "sitez",
            "routerb",
            "deviceb",
            "switchb",
            "remotedevice",
            "remotenode",
            "v");
    static final List<String> FIRST_PORT = List.of(
            "aport",
            "porta",
            "sourceport",
            "srcport",
            "fromport",
            "port1",
            "localport",
            "ainterface",
            "interfacea",
            "sourceinterface",
            "localinterface");
    static final List<String> SECOND_PORT = List.of(
            "bport",
            "portb",
            "zport",
            "portz",
            "targetport",
            "dstport",
            "destport",
            "destinationport",
            "toport",
            "port2",
            "remoteport",
            "binterface",
            "interfaceb",
            "targetinterface",
            "remoteinterface");
    static final List<String> LINK_ID = List.of("link", "linkid", "id", "circuitid");
    static final List<String> TAGS = List.of("tags", "tag");
    static final List<String> COST = List.of(
            "cost",
            "linkcost",
            "weight",
            "metric",
            "igpmetric",
            "metric1",
            "tedefaultmetric",
            "temetric",
            "dist",
            "distance",
            "length",
            "km");
    static final List<String> NODE_NAME = List.of("name", "label");
    static final List<String> LONGITUDE = List.of("lon", "longitude", "lng", "long");
    static final List<String> LATITUDE = List.of("lat", "latitude");

    private Names() {}
}
