package dev.coppice.planner.repair.admit;

import static dev.coppice.solver.graph.Graph.NONE;
import static dev.coppice.text.Wording.number;
import static dev.coppice.text.Wording.quote;

import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.Source;
import dev.coppice.plan.Hop;
import dev.coppice.plan.Reason;
import dev.coppice.plan.Unserved;
import dev.coppice.planner.repair.draft.GroupDraft;
import dev.coppice.planner.state.Member;
import dev.coppice.planner.state.Topology;
import dev.coppice.text.Wording;
import java.util.BitSet;
import java.util.Objects;

/** Says why a member is not served: the contract's reason, and a sentence that names what stands in the way. */
public final class UnservedReasons {
    private final GroupDraft draft;
    private final Admission admission;
    private final Topology topology;
    private final GroupUpsert spec;

    /** The admission must have had the last word on the draft. */
    public UnservedReasons(GroupDraft draft, Admission admission) {
        this.draft = draft;
        this.admission = admission;
        this.topology = draft.constraints().topology();
        this.spec = draft.constraints().spec();
    }

    public Unserved of(int member) {
        Member stored = draft.members().get(member);
        MemberJoin join = stored.spec();
        boolean nowhere = draft.members().candidates(member).length == 0;
        if (join.prize() != null) {
            String unpaid =
                    "It is optional, and no way to serve it is worth its prize of " + number(join.prize()) + ".";
            return new Unserved(join.member(), Reason.DECLINED, nowhere ? noPlace(member) : unpaid);
        }
        if (admission.isStillOutOfReach(member)) {
            return Objects.requireNonNull(stored.unserved());
        }
        return nowhere
                ? new Unserved(join.member(), Reason.UNREACHABLE, noPlace(member))
                : of(join, admission.prospect(member));
    }

    private Unserved of(MemberJoin join, Reachability.Prospect prospect) {
        if (prospect.leastDelayMs == Double.POSITIVE_INFINITY) {
            return new Unserved(join.member(), Reason.UNREACHABLE, noPath(join));
        }
        if (spec.maxDelayMs() != null
                && prospect.leastDelayMs > draft.constraints().delayBound()) {
            String late = "The fastest path takes " + number(prospect.leastDelayMs) + " ms, and the limit is "
                    + number(spec.maxDelayMs()) + " ms.";
            return new Unserved(join.member(), Reason.DELAY, late);
        }
        return prospect.trees.isEmpty()
                ? new Unserved(join.member(), Reason.BANDWIDTH, fullLink(prospect.fullArc))
                : new Unserved(join.member(), Reason.SOURCE_LOAD, noRoom(join, prospect.trees));
    }

    private String noPlace(int member) {
        Member stored = draft.members().get(member);
        String address = stored.spec().sourceAddress();
        if (address == null || !draft.members().lacksSource(member)) {
            return deadAttachments(stored.spec());
        }
        return spec.sources().stream()
                .filter(stored.sources()::admits)
                .findFirst()
                .map(source -> "No source for the address " + quote(address) + " is up: " + deadSource(source) + ".")
                .orElseGet(() -> "No source has the address " + quote(address) + ", which it asks for.");
    }

    private String deadSource(Source source) {
        return topology.liveVertex(source.node()) == NONE
                ? deadNode(source.node())
                : "the source at " + quote(source.node()) + " is down";
    }

    private String deadAttachments(MemberJoin join) {
        String first = deadNode(join.attachments().get(0).node());
        return join.attachments().size() == 1 ? "Its " + first + "." : "None of its attachments is up: " + first + ".";
    }

    private String noPath(MemberJoin join) {
        if (draft.treeCount() == 0) {
            return "No source is up: " + deadSource(spec.sources().get(0)) + ".";
        }
        String place = join.attachments().size() == 1
                ? "node " + quote(join.attachments().get(0).node())
                : "any of its attachments";
        return "No path of working links" + (spec.avoid().isEmpty() ? "" : " without an avoided tag")
                + " leads from a source"
                + (join.sourceAddress() == null ? "" : " for the address " + quote(join.sourceAddress())) + " to "
                + place + ".";
    }

    private String deadNode(String node) {
        return "node " + quote(node) + (topology.node(node) == null ? " is not in the topology" : " is down");
    }

    private String fullLink(int arc) {
        String need = number(spec.bandwidthMbps()) + " Mbit/s";
        if (arc == NONE) {
            return "No path has room for " + need + ".";
        }
        Hop hop = topology.hop(arc);
        return "Link " + quote(hop.link()) + " from " + quote(hop.from()) + " to " + quote(hop.to())
                + " has no room for " + need + ", nor has any other path"
                + (spec.maxDelayMs() == null ? "." : " within the delay limit.");
    }

    private String noRoom(MemberJoin join, BitSet trees) {
        for (int tree : trees.stream().toArray()) {
            if (draft.treeDraft(tree).hasRoom(join.demand())) {
                return "Source " + quote(draft.treeDraft(tree).source().node()) + " has room, but maxTrees allows only "
                        + Wording.count(draft.constraints().maxTrees(), "tree") + ".";
            }
        }
        String first = quote(draft.treeDraft(trees.nextSetBit(0)).source().node());
        String demand = " room for its demand of " + number(join.demand()) + ".";
        return trees.cardinality() == 1
                ? "Only source " + first + " can reach it, and that has no" + demand
                : "None of the " + trees.cardinality() + " sources that can reach it has" + demand;
    }
}
