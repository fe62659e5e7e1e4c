package dev.coppice.controller.packet;

/** The versions of IGMP and of MLD, the oldest first. Hosts answer in the oldest that they have been asked in. */
public enum QueryVersion {
    IGMP_V1,
    IGMP_V2,
    IGMP_V3,
    MLD_V1,
    MLD_V2;

    public boolean isV6() {
        return this == MLD_V1 || this == MLD_V2;
    }
}
