package dev.coppice.export.rules;

/** Whether the devices that rules are made for can be told about VLANs. */
public enum Vlans {
    SUPPORTED,
    /** A source or a member that has one is a fault, and is left out. */
    REFUSED
}
