package dev.coppice.service.http.route;

import dev.coppice.plan.Plan;
import dev.coppice.service.http.AtOwner;
import dev.coppice.service.kafka.InstallationLog;
import dev.coppice.service.live.LiveNetwork;
import dev.coppice.status.Heartbeat;
import dev.coppice.status.Installation;
import dev.coppice.status.Installation.State;
import dev.coppice.status.Traffic;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Whether the current plans are on the devices, as {@code coppice control} reports it. */
@Path("/v1/networks/{network}/installed")
@AtOwner
public final class InstalledResource {

    private static final String ANY = "any";

    private final Lookup lookup;
    private final InstallationLog log;

    /** The {@code control} that holds the network, or held it last. */
    public record ControlState(
            boolean running,
            String host,
            String target,
            String heard,
            @Nullable String problem) {}

    public record InstalledPage(
            @Nullable ControlState control,
            List<Installation> groups,
            long total,
            @Nullable String next) {}

    public record InstalledGroup(
            @Nullable ControlState control,
            @com.fasterxml.jackson.annotation.JsonUnwrapped Installation installation) {}

    InstalledResource(InstallationLog log, Lookup lookup) {
        this.lookup = lookup;
        this.log = log;
    }

    @GET
    @Operation(summary = "List the version of each group that the devices have, or why they lack the current one")
    public InstalledPage list(
            @RestPath String network,
            @RestQuery @Nullable String state,
            @RestQuery @Nullable String problem,
            @RestQuery @Nullable String after,
            @RestQuery @Nullable String limit) {
        State wanted =
                state == null || state.isEmpty() ? null : Parameters.choice("state", state, List.of(State.values()));
        Predicate<Installation> troubled = having(problem);
        LiveNetwork live = lookup.network(network);
        InstallationLog.Reports reports =
                log.of(network, live.read(view -> view.plans().map(Plan::group).toList()));
        ControlState control = control(reports);
        Page page = Page.of(
                live,
                plan -> {
                    Installation found = judge(plan, reports, control);
                    return (wanted == null || found.state() == wanted) && troubled.test(found);
                },
                after,
                limit);
        return new InstalledPage(
                control,
                page.plans().stream().map(plan -> judge(plan, reports, control)).toList(),
                page.total(),
                page.next());
    }

    @GET
    @Path("{group}")
    @Operation(summary = "Show the version of one group that the devices have, or why they lack the current one")
    public InstalledGroup show(@RestPath String network, @RestPath String group) {
        InstallationLog.Reports reports = log.of(network, List.of(group));
        ControlState control = control(reports);
        return new InstalledGroup(control, judge(lookup.plan(lookup.network(network), group), reports, control));
    }

    private static Predicate<Installation> having(@Nullable String problem) {
        if (problem == null || problem.isEmpty()) {
            return group -> true;
        }
        List<String> kinds = Stream.concat(
                        Stream.of(ANY), Stream.of(Traffic.ProblemKind.values()).map(Object::toString))
                .toList();
        String kind = Parameters.choice("problem", problem, kinds);
        return group -> group.traffic() != null
                && group.traffic().problems().stream()
                        .anyMatch(found ->
                                kind.equals(ANY) || kind.equals(found.kind().toString()));
    }

    static @Nullable ControlState control(InstallationLog.Reports reports) {
        Heartbeat beat = reports.heartbeat();
        if (beat == null) {
            return null;
        }

        return new ControlState(
                reports.running(), beat.host(), beat.target(), reports.heard().toString(), beat.problem());
    }

    private static Installation judge(Plan plan, InstallationLog.Reports reports, @Nullable ControlState control) {
        Installation reported = reports.groups().get(plan.group());
        // What was measured by a control that has stopped says nothing of now.
        Traffic traffic = reported != null && reports.running() ? reported.traffic() : null;
        if (reported != null && reported.version() == plan.version()) {
            return reported.with(traffic);
        }
        String reason = control == null || !control.running()
                ? "no coppice control runs for this network"
                : Objects.toString(control.problem(), Installation.UNDER_WAY);
        return new Installation(
                plan.group(),
                plan.version(),
                State.PENDING,
                reported == null ? null : reported.installed(),
                reason,
                traffic);
    }
}
