package dev.coppice.controller.transition;

import static dev.coppice.export.SamplePlans.plan;
import static dev.coppice.export.SamplePlans.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.controller.driver.Abilities.TransitionKind;
import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.EntryKey;
import dev.coppice.event.Source;
import dev.coppice.plan.Hop;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Served;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;

/** What viewers wait for is done in the running version, with no device but those on their way. */
class RegraftTest {
    private final SimulatedNetwork network = new SimulatedNetwork(TransitionKind.VERSIONED);

    private static Plan tv(String links, String members) {
        return plan("tv", "232.1.1.1", tree("1", "10.0.0.1", links, members));
    }

    @Test
    void graftsAndPrunesTouchOnlyTheirBranch() {
        network.settle(tv("1>2 2>3", "3:50"));

        assertThat(network.settle(tv("1>2 2>3 2>4 4>5", "3:50 5:51"))).containsExactly("4 5", "2");
        assertThat(network.settle(tv("1>2 2>4 4>5", "5:51"))).containsExactly("2 3");
        assertThat(network.settle(tv("1>2 2>4 4>5 4>6", "5:51 6:52"))).containsExactly("6", "4");
    }

    @Test
    void aCutMemberDoesNotWaitForALeafOnAnotherBranch() {
        network.settle(tv("1>2 2>3 1>4 4>5", "3:50 5:51"));
        network.away.add("3");
        network.cut("4", "5");
        Plan repaired = tv("1>2 2>3 1>6 6>5", "3:50 5:51");

        assertThat(network.settle(repaired)).hasSize(2);
        assertThat(network.copies()).containsExactlyInAnyOrder("3:50", "5:51");
        assertThat(network.next(repaired).isDone()).isTrue();
    }

    @Test
    void norForTheSourcesSwitchOrOneThatItsPathPassesUnchanged() {
        network.settle(tv("1>2 2>3 3>4 4>5", "5:50"));
        network.away.addAll(List.of("1", "5"));
        network.cut("2", "3");
        network.settle(tv("1>2 2>6 6>4 4>5", "5:50"));

        assertThat(network.copies()).containsExactly("5:50");
    }

    @Test
    void aRepairGoesAheadOfTheMoveThatCameWithIt() {
        network.settle(tv("1>2 2>3 1>4 4>5", "3:50 5:51"));
        network.away.add("3");
        network.cut("4", "5");
        Plan both = tv("1>6 6>5 6>3", "3:50 5:51");
        network.settle(both);

        assertThat(network.copies()).containsExactlyInAnyOrder("3:50", "5:51");
        assertThat(network.next(both).blockers()).containsEntry("tv", Blocker.waiting("3 is away"));

        network.away.clear();
        network.finish(both);
        assertThat(network.entries).hasSize(4);
    }

    @Test
    void aMemberThatCannotBeRepairedKeepsItsOldPathForTheLinksReturn() {
        network.settle(tv("1>2 2>3", "3:50"));
        network.away.add("4");
        network.cut("1", "2");
        network.finish(tv("1>4 4>3", "3:50"));
        network.links.down().clear();

        assertThat(network.copies()).containsExactly("3:50");
    }

    @Test
    void aMemberThatChangesItsAttachmentDoesNotWaitForASwitchOnAnotherBranch() {
        network.settle(RandomPlans.withMembersByPort(tv("1>2 1>3 3>4", "2:50 4:51")));
        network.away.add("2");
        network.settle(RandomPlans.withMembersByPort(tv("1>2 1>3", "2:50 3:51")));
        assertThat(network.copies()).containsExactlyInAnyOrder("2:50", "3:51");
    }

    @Test
    void aGraftThatHasToWaitKeepsWhatItHasBuilt() {
        network.settle(tv("1>2", "2:50"));
        Plan joined = tv("1>2 2>3 3>4", "2:50 4:51");
        network.apply(network.next(joined).changes().stream()
                .filter(change -> change.entry().device().equals("3"))
                .findFirst()
                .orElseThrow());
        network.away.add("4");
        assertThat(network.settle(joined)).isEmpty();
    }

    @Test
    void eachVlanOfAPortIsGraftedAndPrunedByItself() {
        network.settle(tv("1>2", "2:50.35"));
        assertThat(network.settle(tv("1>2", "2:50.35 2:50.36 2:50"))).containsExactly("2");
        assertThat(network.copies()).containsExactlyInAnyOrder("2:50.35", "2:50.36", "2:50");
        network.settle(tv("1>2", "2:50.36"));
        assertThat(network.copies()).containsExactly("2:50.36");
    }

    @Test
    void aSourceThatFeedsNobodyDropsItsPacketsUnlessThatWouldTakeThemFromATree() {
        network.sources.addAll(
                List.of(new Source("1", "10.0.0.1", "99", null, null), new Source("2", "10.0.0.2", "99", null, null)));
        network.finish(tv("1>3", "3:50"));
        network.finish(plan("tv", "232.1.1.1"));
        assertThat(network.entries.values())
                .hasSize(2)
                .allMatch(entry -> entry.key().isPlain() && entry.drops());
        network.finish(plan("tv", "232.1.1.1"), plan("any", "232.1.1.1", tree("1", null, "1>3", "3:50")));
        assertThat(network.entries.keySet())
                .filteredOn(key -> key.device().equals("1"))
                .singleElement()
                .matches(key -> key.channel().source() == null);
    }

    @Test
    void aPlanOverALinkThatIsDownIsNotInstalled() {
        Plan plan = tv("1>2 2>3", "3:50");
        network.settle(plan);
        network.cut("2", "3");

        assertThat(network.settle(plan)).isEmpty();
        assertThat(network.next(plan).blockers())
                .containsEntry("tv", Blocker.waiting("the link at port 3 of 2 is down"));
    }

    @Test
    void zappingNeverRelabelsEvenWhereATreeEmptiesOrAJoinerTakesALeaversSwitch() {
        Random random = new Random(3);
        network.mayMove = false;
        network.settle(tv("1>2", "2:50"));
        Set<Integer> labels = network.labels();
        for (int zap = 0; zap < 2000; zap++) {
            boolean stays = zap < 1000;
            List<Integer> way = new ArrayList<>(List.of(3, 4, 5, 6, 7, 8));
            Collections.shuffle(way, random);
            StringJoiner links = new StringJoiner(" ").add(stays ? "1>2" : "");
            int at = stays ? 1 + random.nextInt(2) : 1;
            for (int next : way.subList(0, random.nextInt(5))) {
                links.add(at + ">" + next);
                at = next;
            }
            Plan plan = RandomPlans.withMembersByPort(
                    tv(links.toString(), (stays ? "2:50 " : "") + at + ":" + (60 + zap % 30)));
            if (!stays && random.nextBoolean()) {
                network.settle(plan("tv", "232.1.1.1"));
            }
            network.settle(plan);

            assertThat(network.next(plan).isDone()).isTrue();
            assertThat(network.copies()).containsExactlyInAnyOrderElementsOf(RandomPlans.outlets(plan));
            assertThat(network.labels()).isEqualTo(labels);
        }
    }

    @Test
    void amidCutsAndLostChannelsNothingIsDoubledOrLostAndWhoeverCanBeServedIs() {
        Random random = new Random(4);
        int repaired = 0;
        for (int round = 0; round < 6000; round++) {
            Plan plan = RandomPlans.next(random, 1);
            List<Hop> hops =
                    plan.trees().stream().flatMap(tree -> tree.links().stream()).toList();
            network.links.down().clear();
            assertThat(network.copies()).as("once the links have returned").doesNotHaveDuplicates();
            List<String> before = network.copies();
            network.entries.keySet().stream()
                    .map(EntryKey::arrival)
                    .sorted()
                    .filter(port -> !port.port().equals("99") && random.nextInt(5) == 0)
                    .filter(port -> hops.stream()
                            .noneMatch(hop -> Set.of(hop.from(), hop.to()).equals(Set.of(port.device(), port.port()))))
                    .forEach(port -> network.cut(port.device(), port.port()));
            network.away.clear();
            random.ints(random.nextInt(3), 1, RandomPlans.NODES + 1).forEach(device -> network.away.add("" + device));
            network.mayMove = random.nextBoolean();
            if (random.nextInt(10) == 0) {
                network.restartControl();
            }
            List<String> staying = network.copies();
            staying.retainAll(RandomPlans.outlets(plan));

            int steps = 0;
            for (Step step = network.next(plan); !step.changes().isEmpty(); step = network.next(plan)) {
                assertThat(steps++).isLessThan(20);
                Collections.shuffle(step.changes(), random);
                for (EntryChange change : step.changes()) {
                    network.apply(change);
                    List<String> copies = network.copies();
                    assertThat(copies).doesNotHaveDuplicates();
                    assertThat(copies.containsAll(staying))
                            .as("%s includes %s", copies, staying)
                            .isTrue();
                }
            }

            List<String> copies = network.copies();
            for (Served member : plan.trees().stream()
                    .flatMap(tree -> tree.members().stream())
                    .toList()) {
                if (Collections.disjoint(wayTo(member.node(), hops), network.away)) {
                    // At its former attachment, if its move is still to come.
                    assertThat(copies).anyMatch(copy -> copy.endsWith(":" + member.port()));
                    String outlet = member.node() + ":" + member.port();
                    repaired += before.contains(outlet) && !staying.contains(outlet) && !network.away.isEmpty() ? 1 : 0;
                }
            }
            if (random.nextBoolean()) {
                network.deleteObsolete(plan);
                assertThat(network.copies()).containsExactlyInAnyOrderElementsOf(copies);
            }
        }
        assertThat(repaired).isGreaterThan(200);
    }

    private static List<String> wayTo(String node, List<Hop> hops) {
        List<String> way = new ArrayList<>(List.of(node));
        for (int i = hops.size() - 1; i >= 0; i--) {
            if (way.contains(hops.get(i).to())) {
                way.add(hops.get(i).from());
            }
        }
        return way;
    }
}
