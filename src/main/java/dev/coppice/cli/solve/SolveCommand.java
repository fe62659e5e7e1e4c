package dev.coppice.cli.solve;

import dev.coppice.solver.search.Budget;
import dev.coppice.text.InputException;
import dev.coppice.text.TextInput;
import dev.coppice.text.Wording;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Solves instance files one after another. A bad file is reported and does not stop the rest. */
@Command(
        name = "solve",
        description = "Finds a cheap tree or forest for STP, PACE and TSPLIB files.",
        footer = "%nCtrl-C prints the best answer so far.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class SolveCommand implements Callable<Integer> {
    private static final int MOST_CHARACTERS = 500_000_000;
    private static final int MOST_THREADS = 256;

    private final List<ProblemKind> kinds = ProblemKinds.create();
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Plain or gzipped; - is standard input.")
    private List<Path> files;

    @Option(
            names = "--algorithm",
            paramLabel = "NAME",
            completionCandidates = Algorithms.class,
            description = "One of ${COMPLETION-CANDIDATES} (default: auto).")
    private String algorithm = "auto";

    @Option(
            names = "--time",
            paramLabel = "TIME",
            converter = TimeLimit.class,
            description = "The limit for each file, such as 200ms or 5m (default: 10s).")
    private Duration time = Duration.ofSeconds(10);

    @Option(names = "--threads", paramLabel = "N", description = "Threads that search (default: one for each core).")
    private int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the random choices (default: 1).")
    private long seed = 1;

    @Option(names = "--json", description = "Prints one line of JSON for each file.")
    private boolean json;

    @Option(names = "--svg", paramLabel = "FILE", description = "Also draws the answer, for one instance.")
    private @Nullable Path svg;

    @Spec
    void setSpec(CommandSpec commandSpec) {
        spec = commandSpec;
        for (ProblemKind kind : kinds) {
            spec.addMixin(kind.getClass().getSimpleName(), CommandSpec.forAnnotatedObjectLenient(kind));
        }
    }

    @Override
    public Integer call() {
        checkOptions();
        PrintWriter out = spec.commandLine().getOut();
        int status = ExitCode.OK;
        try (Interruption interruption = new Interruption()) {
            for (int i = 0; i < files.size() && !interruption.isRequested(); i++) {
                try {
                    Report report = solve(files.get(i), interruption);
                    out.println(json ? report.json() : report.summary());
                    out.flush();
                    if (svg != null) {
                        save(svg, Drawing.of(report));
                    }
                } catch (InputException failure) {
                    warn(String.valueOf(failure.getMessage()));
                    status = InputException.EXIT_STATUS;
                }
            }
        }
        return status;
    }

    private void checkOptions() {
        algorithm = algorithm.toLowerCase(Locale.ROOT);
        if (!Algorithms.names().contains(algorithm)) {
            throw wrongCall("unknown algorithm " + Wording.quote(algorithm) + "; "
                    + Wording.suggest(algorithm, Algorithms.names()));
        }
        if (threads < 1 || threads > MOST_THREADS) {
            throw wrongCall("--threads must be from 1 to " + MOST_THREADS + ", not " + threads);
        }
        if (svg != null) {
            checkDrawing(svg);
        }
    }

    /** Finds out before the search, which may be long, that its picture would be lost or would destroy its input. */
    private void checkDrawing(Path target) {
        if (files.size() > 1) {
            throw wrongCall("--svg draws one instance, not " + files.size());
        }
        Path folder = target.toAbsolutePath().getParent();
        if (folder == null
                || Files.isDirectory(target)
                || !Files.isDirectory(folder)
                || !Files.isWritable(Files.exists(target) ? target : folder)) {
            throw wrongCall(
                    "--svg " + target + " cannot be written; name a file in a folder that exists and is writable");
        }
        if (isSameFile(target, files.get(0))) {
            throw wrongCall("--svg " + target + " would overwrite the instance");
        }
    }

    private static boolean isSameFile(Path a, Path b) {
        try {
            return Files.isSameFile(a, b);
        } catch (IOException missing) {
            return false;
        }
    }

    private static void save(Path target, String drawing) {
        try {
            Files.writeString(target, drawing);
        } catch (IOException e) {
            throw new InputException(target + ": cannot be written: " + e.getMessage(), e);
        }
    }

    private Report solve(Path file, Interruption interruption) {
        long startNanos = System.nanoTime();
        Budget budget = Budget.ofTime(time).orWhen(interruption::isRequested);
        String text = read(file);
        try (ProgressLine progress = new ProgressLine(spec.commandLine().getErr(), Ansi.AUTO.enabled())) {
            Job job = new Job(text, algorithm, budget, threads, seed, progress, note -> warn(file + ": " + note));
            Answer answer = kindOf(text).solve(job);
            return new Report(file.toString(), answer, (System.nanoTime() - startNanos) / 1e9);
        } catch (InputException failure) {
            throw new InputException(file + ": " + failure.getMessage(), failure);
        }
    }

    private ProblemKind kindOf(String text) {
        ProblemKind kind = kinds.stream()
                .filter(candidate -> candidate.recognises(text))
                .findFirst()
                .orElseThrow(
                        () -> new InputException(text.isBlank() ? "is empty" : "is not an STP, PACE or TSPLIB file"));
        if (!kind.algorithms().contains(algorithm)) {
            throw new InputException(
                    algorithm + " does not solve this problem; use one of " + String.join(", ", kind.algorithms()));
        }
        return kind;
    }

    private String read(Path file) {
        try (Reader reader = TextInput.open(file, this::warn)) {
            StringBuilder text = new StringBuilder();
            char[] block = new char[1 << 16];
            for (int length = reader.read(block); length >= 0; length = reader.read(block)) {
                if (text.length() + length > MOST_CHARACTERS) {
                    throw new InputException(file + ": is over the limit of 500 million characters");
                }
                text.append(new String(block, 0, length));
            }
            return text.toString();
        } catch (IOException e) {
            throw TextInput.unreadable(file, e);
        }
    }

    private void warn(String message) {
        spec.commandLine().getErr().println("coppice: " + message);
    }

    private ParameterException wrongCall(String message) {
        return new ParameterException(spec.commandLine(), message);
    }

    /** The algorithms of all kinds, for the help text. */
    static final class Algorithms implements Iterable<String> {
        static List<String> names() {
            return ProblemKinds.create().stream()
                    .flatMap(kind -> kind.algorithms().stream())
                    .distinct()
                    .toList();
        }

        @Override
        public Iterator<String> iterator() {
            return names().iterator();
        }
    }
}
