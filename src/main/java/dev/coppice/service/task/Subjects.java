package dev.coppice.service.task;

import dev.coppice.event.Action;
import dev.coppice.event.MembershipAction;
import dev.coppice.event.MembershipAction.GroupRemove;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import dev.coppice.event.MembershipAction.SourceDown;
import dev.coppice.event.MembershipAction.SourceUp;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkDrain;
import dev.coppice.event.TopologyAction.LinkRemove;
import dev.coppice.event.TopologyAction.LinkUndrain;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeDown;
import dev.coppice.event.TopologyAction.NodeDrain;
import dev.coppice.event.TopologyAction.NodeRemove;
import dev.coppice.event.TopologyAction.NodeUndrain;
import dev.coppice.event.TopologyAction.NodeUp;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.event.TopologyAction.PortRemove;
import dev.coppice.event.TopologyAction.PortUpsert;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an action is about, as hashes of 64 bits. The store keeps them, so the letters and the hash must not change.
 *
 * @param stated the things of which the action states a fact
 * @param undoneBy the removals that would wipe that fact out
 */
record Subjects(List<Long> stated, List<Long> undoneBy) {
    private static final Subjects NONE = new Subjects(List.of(), List.of());
    private static final long FNV_START = 0xcbf29ce484222325L;
    private static final long FNV_PRIME = 0x100000001b3L;

    private enum Aspect {
        DEFINITION('d'),
        REMOVAL('r'),
        STATE('s'),
        DRAIN('m'),
        SOURCE('f'),
        PORT('p');

        final char letter;

        Aspect(char letter) {
            this.letter = letter;
        }
    }

    static Subjects of(String network, Action action) {
        long scope = hash(FNV_START, network);
        if (action instanceof MembershipAction membership) {
            return ofGroup(hash(hash(scope, "g"), membership.group()), membership);
        }
        Subjects ofLink = ofLink(hash(scope, "l"), hash(scope, "n"), action);
        return ofLink == null ? ofNode(hash(scope, "n"), action) : ofLink;
    }

    private static Subjects ofGroup(long group, MembershipAction action) {
        if (action instanceof MemberJoin join) {
            return member(group, join.member());
        } else if (action instanceof MemberLeave leave) {
            return member(group, leave.member());
        } else if (action instanceof SourceDown down) {
            return part(group, Aspect.SOURCE, down.node());
        } else if (action instanceof SourceUp up) {
            return part(group, Aspect.SOURCE, up.node());
        } else if (action instanceof GroupUpsert) {
            return fact(group, Aspect.DEFINITION);
        }
        return action instanceof GroupRemove ? removal(group) : NONE;
    }

    private static @Nullable Subjects ofLink(long links, long nodes, Action action) {
        if (action instanceof LinkUpsert upsert) {
            return new Subjects(
                    List.of(hash(hash(links, upsert.link()), Aspect.DEFINITION)),
                    List.of(
                            hash(hash(nodes, upsert.a()), Aspect.REMOVAL),
                            hash(hash(nodes, upsert.b()), Aspect.REMOVAL)));
        } else if (action instanceof LinkDown down) {
            return fact(hash(links, down.link()), Aspect.STATE);
        } else if (action instanceof LinkUp up) {
            return fact(hash(links, up.link()), Aspect.STATE);
        } else if (action instanceof LinkDrain drain) {
            return fact(hash(links, drain.link()), Aspect.DRAIN);
        } else if (action instanceof LinkUndrain undrain) {
            return fact(hash(links, undrain.link()), Aspect.DRAIN);
        }
        return action instanceof LinkRemove remove ? removal(hash(links, remove.link())) : null;
    }

    private static Subjects ofNode(long nodes, Action action) {
        if (action instanceof NodeUpsert upsert) {
            return fact(hash(nodes, upsert.node()), Aspect.DEFINITION);
        } else if (action instanceof NodeDown down) {
            return fact(hash(nodes, down.node()), Aspect.STATE);
        } else if (action instanceof NodeUp up) {
            return fact(hash(nodes, up.node()), Aspect.STATE);
        } else if (action instanceof NodeDrain drain) {
            return fact(hash(nodes, drain.node()), Aspect.DRAIN);
        } else if (action instanceof NodeUndrain undrain) {
            return fact(hash(nodes, undrain.node()), Aspect.DRAIN);
        } else if (action instanceof PortUpsert port) {
            return part(hash(nodes, port.node()), Aspect.PORT, port.port());
        } else if (action instanceof PortRemove port) {
            return part(hash(nodes, port.node()), Aspect.PORT, port.port());
        }
        return action instanceof NodeRemove remove ? removal(hash(nodes, remove.node())) : NONE;
    }

    private static Subjects fact(long thing, Aspect aspect) {
        return new Subjects(List.of(hash(thing, aspect)), List.of(hash(thing, Aspect.REMOVAL)));
    }

    private static Subjects member(long group, String member) {
        return new Subjects(List.of(hash(group, member)), List.of(hash(group, Aspect.REMOVAL)));
    }

    /** The zero after the letter keeps a source apart from a member whose id starts with that letter. */
    private static Subjects part(long owner, Aspect kind, String id) {
        return new Subjects(List.of(hash(hash(hash(owner, kind), ""), id)), List.of(hash(owner, Aspect.REMOVAL)));
    }

    private static Subjects removal(long thing) {
        return new Subjects(List.of(hash(thing, Aspect.DEFINITION), hash(thing, Aspect.REMOVAL)), List.of());
    }

    private static long hash(long start, Aspect aspect) {
        return (start ^ aspect.letter) * FNV_PRIME;
    }

    // FNV-1a. The last step stands for a zero, which ends the text as no id can.
    private static long hash(long start, String text) {
        long hash = start;
        for (int i = 0; i < text.length(); i++) {
            hash = (hash ^ text.charAt(i)) * FNV_PRIME;
        }
        return hash * FNV_PRIME;
    }
}
