package dev.coppice.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.controller.packet.HostFrames;
import dev.coppice.event.Event;
import dev.coppice.event.EventFile;
import dev.coppice.event.EventJson;
import dev.coppice.event.Rearrange;
import dev.coppice.event.RejectedEventException;
import dev.coppice.export.Exporter;
import dev.coppice.export.Exporters;
import dev.coppice.export.PlanJson;
import dev.coppice.io.benchmark.StpReader;
import dev.coppice.io.benchmark.TsplibReader;
import dev.coppice.io.topology.ImportedTopology;
import dev.coppice.io.topology.TopologyReader;
import dev.coppice.plan.Plan;
import dev.coppice.planner.core.NetworkPlanner;
import dev.coppice.planner.core.PlannerListener;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.service.config.Logs;
import dev.coppice.text.InputException;
import dev.coppice.text.Json;
import dev.coppice.text.TextInput;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** The readers of users' input. Whatever the bytes, each must return or throw {@link InputException}. */
public enum Parser {
    /** Also plans what it reads, and checks that each event reads back as it is written. */
    EVENTS {
        @Override
        void read(byte[] input) throws IOException {
            NetworkPlanner planner =
                    new NetworkPlanner("eu", PlannerOptions.of(Rearrange.BALANCED, 0), new PlannerListener() {
                        @Override
                        public void failed(String group, RuntimeException fault) {
                            throw new AssertionError("the repair of " + group + " threw", fault);
                        }
                    });
            new EventFile("eu", new EventFile.Handler() {
                        @Override
                        public void accept(Event event, int number, int line) {
                            String written = EventJson.write(event);
                            if (!EventJson.write(EventJson.read(written)).equals(written)) {
                                throw new AssertionError("does not read back: " + written);
                            }
                            planner.apply(event);
                            planner.plan();
                        }

                        @Override
                        public void reject(RejectedEventException reason, int line) {}
                    })
                    .read(open(input));
        }
    },
    TOPOLOGY {
        @Override
        void read(byte[] input) throws IOException {
            new TopologyReader(warning -> {})
                    .read(new ByteArrayInputStream(input))
                    .topology()
                    .changesFrom(ImportedTopology.EMPTY)
                    .inBatches("eu");
        }
    },
    /** Also exports what it reads. */
    PLANS {
        @Override
        void read(byte[] input) throws IOException {
            Plan plan = PlanJson.read(Json.MAPPER.readTree(input));
            for (Exporter exporter : Exporters.all()) {
                refusing(() -> Exporters.exportOne(exporter, plan, List.of()));
            }
        }
    },
    /** What hosts send to the controller: IGMP, MLD, probes and streams, tagged or not. */
    PACKETS {
        @Override
        void read(byte[] input) {
            if (HostFrames.recordsIn(input) == 0) {
                throw new InputException("the frame says nothing");
            }
        }
    },
    STP {
        @Override
        void read(byte[] input) {
            StpReader.read(new String(input, UTF_8));
        }
    },
    TSPLIB {
        @Override
        void read(byte[] input) {
            TsplibReader.read(new String(input, UTF_8));
        }
    };

    private interface Reading {
        void run() throws IOException;
    }

    private static Parser chosen;

    abstract void read(byte[] input) throws IOException;

    /** Jazzer calls this once, with the parser's name. */
    public static void fuzzerInitialize(String[] args) {
        Logs.silenceUntilConfigured();
        chosen = valueOf(args[0].toUpperCase(Locale.ROOT));
    }

    public static void fuzzerTestOneInput(byte[] input) {
        chosen.survive(input);
    }

    void survive(byte[] input) {
        refusing(() -> read(input));
    }

    private static void refusing(Reading reading) {
        try {
            reading.run();
        } catch (InputException | IOException refused) {
            if (refused instanceof InputException && refused.getMessage() == null) {
                throw new AssertionError("refused with no reason", refused);
            }
        }
    }

    private static BufferedReader open(byte[] input) throws IOException {
        return TextInput.open(new ByteArrayInputStream(input), warning -> {});
    }
}
