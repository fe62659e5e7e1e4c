package dev.coppice.service.config;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.coppice.text.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;

/** The folder in which one process keeps its data. The system frees its lock however the process ends. */
public final class DataFolder implements AutoCloseable {
    /** Less than a broker needs for its next batch. */
    private static final long FULL_BELOW_BYTES = 1 << 20;

    private final Path root;
    private final FileChannel lock;
    private final String instanceId;

    private DataFolder(Path root, FileChannel lock, String instanceId) {
        this.root = root;
        this.lock = lock;
        this.instanceId = instanceId;
    }

    public static DataFolder lock(Path folder) {
        Path root = folder.toAbsolutePath().normalize();
        try {
            if (!Files.isDirectory(root)) {
                Files.createDirectories(root);
            }
            FileChannel lock = FileChannel.open(root.resolve("lock"), CREATE, WRITE);
            if (lock.tryLock() == null) {
                lock.close();
                throw new InputException(
                        "the data folder " + root + " is in use by another process; stop it, or give another --data");
            }
            return new DataFolder(root, lock, readOrInventId(root.resolve("instance-id")));
        } catch (IOException e) {
            throw new InputException("the data folder " + root + " cannot be used: " + describe(e), e);
        }
    }

    /** The log of the embedded broker: the only copy of events, state and plans. */
    public Path broker() {
        return root.resolve("kafka");
    }

    /** The scratch folder of Kafka Streams. */
    public Path state() {
        return root.resolve("state");
    }

    /** The same on every start, so that a restarted process takes its partitions back without waiting. */
    public String instanceId() {
        return instanceId;
    }

    public long freeBytes() {
        return root.toFile().getUsableSpace();
    }

    /** What keeps anything from being written here, if that can be told. */
    public Optional<String> findFault() {
        // A file system that does not know its size, and a folder that has gone, give 0 for both.
        if (root.toFile().getTotalSpace() > 0 && freeBytes() < FULL_BELOW_BYTES) {
            return Optional.of("the disk of the data folder " + root + " is full; make room, and start again");
        }
        try {
            Files.delete(Files.writeString(root.resolve("probe"), instanceId));
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of("the data folder " + root + " cannot be written to: " + describe(e));
        }
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String readOrInventId(Path file) throws IOException {
        if (!Files.exists(file) || Files.size(file) == 0) {
            Files.writeString(file, UUID.randomUUID() + "\n");
        }
        return Files.readString(file).strip();
    }

    private static String describe(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof NoSuchFileException) {
            return "it has gone";
        }
        return failure instanceof FileAlreadyExistsException ? "it is a file" : String.valueOf(failure.getMessage());
    }
}
