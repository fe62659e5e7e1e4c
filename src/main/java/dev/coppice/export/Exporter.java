package dev.coppice.export;

import dev.coppice.plan.Plan;
import java.util.List;

/** A format of configuration. Implementations are plug-ins, and must be safe to share between threads. */
public interface Exporter {
    /** What {@code --format} calls it. */
    String name();

    /** One line for people. */
    String description();

    /**
     * Whether a plug-in's files honour the {@code vlan} of trees and members, or have no use for it. One that does not say so
     * is warned of when it is given a plan with a VLAN, since its rules may drop the tag.
     */
    default boolean knowsVlans() {
        return false;
    }

    /**
     * Writes some plans of one network. The same input must give the same files.
     *
     * @param plans the latest plan of each group, none of them removed
     * @throws IllegalArgumentException if the plans lack what the format needs; the message is shown as it is
     */
    List<ExportedFile> export(List<Plan> plans, TreeNumbers numbers);
}
