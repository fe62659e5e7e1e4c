package dev.coppice.service.http.route;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Status;
import dev.coppice.planner.core.NetworkView;
import dev.coppice.planner.core.Totals;
import dev.coppice.service.http.AtOwner;
import dev.coppice.service.live.LiveNetwork;
import dev.coppice.service.live.RecentPlans;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The groups of a network, as people want to see them. */
@Path("/v1/networks/{network}/groups")
@AtOwner
public final class GroupsResource {
    private final Lookup lookup;

    public record GroupPage(
            List<GroupSummary> groups, long total, @Nullable String next) {}

    public record GroupSummary(
            String group,
            @Nullable String address,
            long version,
            Status status,
            int served,
            int unserved,
            @Nullable String twin,
            int exposed,
            int trees,
            double cost,
            double shortestPathCost,
            @Nullable Double lowerBound) {}

    public record GroupState(
            GroupSummary summary,
            @Nullable GroupUpsert definition,
            List<MemberJoin> members,
            List<RecentPlans.Entry> recent,
            List<UnknownTag> unknownTags,
            @JsonInclude(JsonInclude.Include.ALWAYS) List<String> downSources,
            @JsonInclude(JsonInclude.Include.ALWAYS) Map<String, String> downReasons,
            @JsonInclude(JsonInclude.Include.ALWAYS) List<String> unpairedMembers) {}

    GroupsResource(Lookup lookup) {
        this.lookup = lookup;
    }

    @GET
    @Operation(summary = "List a summary of each group")
    public GroupPage list(
            @RestPath String network,
            @RestQuery @Nullable String search,
            @RestQuery @Nullable String status,
            @RestQuery @Nullable String after,
            @RestQuery @Nullable String limit) {
        LiveNetwork live = lookup.network(network);
        Page page = Page.of(live, containing(search).and(having(status)), after, limit);
        // Each summary takes the lock anew, so that events get in between the shortest-path searches.
        List<GroupSummary> groups = page.plans().stream()
                .flatMap(listed ->
                        live.read(view -> view.plan(listed.group()).map(plan -> summary(view, plan))).stream())
                .toList();
        return new GroupPage(groups, page.total(), page.next());
    }

    @GET
    @Path("{group}")
    @Operation(summary = "Show a group's definition, members and recent plans")
    public GroupState show(@RestPath String network, @RestPath String group) {
        LiveNetwork live = lookup.network(network);
        return live.read(view -> {
            Plan plan = lookup.plan(live, group);
            return new GroupState(
                    summary(view, plan),
                    view.definition(group).orElse(null),
                    view.members(group),
                    live.recentPlans(plan),
                    UnknownTag.in(view, group),
                    view.downSources(group),
                    view.downReasons(group),
                    view.unpairedMembers(group));
        });
    }

    private static GroupSummary summary(NetworkView view, Plan plan) {
        Totals totals = Totals.of(List.of(plan));
        return new GroupSummary(
                plan.group(),
                plan.address(),
                plan.version(),
                plan.status(),
                totals.served(),
                totals.unserved(),
                plan.twin() == null ? null : plan.twin().group(),
                plan.twin() == null ? 0 : plan.twin().exposed().size(),
                plan.trees().size(),
                plan.cost(),
                view.shortestPathCost(plan.group()),
                plan.lowerBound());
    }

    private static Predicate<Plan> containing(@Nullable String text) {
        if (text == null || text.isBlank()) {
            return plan -> true;
        }
        Pattern wanted =
                Pattern.compile(text.strip(), Pattern.LITERAL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
        return plan -> wanted.matcher(plan.group()).find()
                || (plan.address() != null && wanted.matcher(plan.address()).find());
    }

    private static Predicate<Plan> having(@Nullable String status) {
        if (status == null || status.isEmpty()) {
            return plan -> true;
        }
        Status wanted = Parameters.choice("status", status, List.of(Status.COMPLETE, Status.PARTIAL, Status.UNROUTED));
        return plan -> plan.status() == wanted;
    }
}
