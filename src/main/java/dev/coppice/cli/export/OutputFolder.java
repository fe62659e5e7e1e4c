package dev.coppice.cli.export;

import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes all files under temporary names before it renames any, so a full disk leaves the old export whole. */
final class OutputFolder {
    private static final int STALE_NAMED = 5;

    private OutputFolder() {}

    static void write(Map<Path, String> files, Path root, Consumer<String> warnings) {
        Map<Path, Path> drafts = new LinkedHashMap<>();
        try {
            try {
                Files.createDirectories(root);
                for (Map.Entry<Path, String> file : files.entrySet()) {
                    Path draft = draftFor(file.getKey(), root);
                    drafts.put(file.getKey(), draft);
                    Files.writeString(draft, file.getValue());
                }
                // A rename replaces a symbolic link, where a write would follow it.
                for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
                    Files.move(draft.getValue(), draft.getKey(), StandardCopyOption.ATOMIC_MOVE);
                }
            } finally {
                for (Path draft : drafts.values()) {
                    Files.deleteIfExists(draft);
                }
            }
            reportStale(files.keySet(), root, warnings);
        } catch (IOException e) {
            throw new InputException("cannot write to " + root + ": " + describe(e), e);
        }
        if (files.keySet().stream()
                        .map(path -> path.toString().toLowerCase(Locale.ROOT))
                        .distinct()
                        .count()
                < files.size()) {
            warnings.accept(
                    "some names differ only in letter case; a file system that ignores case keeps only one of them");
        }
    }

    private static Path draftFor(Path file, Path root) throws IOException {
        Path folder = Objects.requireNonNull(file.getParent());
        if ((!folder.equals(root) && Files.isSymbolicLink(folder))
                || Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new IOException((Files.isSymbolicLink(folder) ? folder : file) + " is in the way");
        }
        return Files.createDirectories(folder).resolve("." + UUID.randomUUID());
    }

    /** Files of an earlier export look as good as new ones, but they are not ours to delete. */
    private static void reportStale(Set<Path> written, Path root, Consumer<String> warnings) throws IOException {
        List<String> stale = new ArrayList<>();
        for (Path folder : written.isEmpty()
                ? Set.of(root)
                : written.stream().map(Path::getParent).collect(Collectors.toSet())) {
            try (Stream<Path> present = Files.list(folder)) {
                present.filter(path -> !written.contains(path))
                        .sorted()
                        .forEach(path ->
                                stale.add(Wording.quote(root.relativize(path).toString())));
            }
        }
        if (!stale.isEmpty()) {
            warnings.accept("%s also holds %s, not part of this export: %s"
                    .formatted(
                            root,
                            Wording.count(stale.size(), "file"),
                            String.join(", ", stale.subList(0, Math.min(STALE_NAMED, stale.size())))));
        }
    }

    private static String describe(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        return failure instanceof FileAlreadyExistsException
                ? failure.getMessage() + " is not a folder"
                : String.valueOf(failure.getMessage());
    }
}
