package dev.dmlw.compiler.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.UUID;

/** Replaces a file so that, whatever fails and whenever, it holds either all the old bytes or all the new ones. */
public final class AtomicWriter {
    /** The steps of a save, in order. */
    public enum Step {
        CREATE_COPY,
        KEEP_PERMISSIONS,
        WRITE,
        FLUSH,
        RENAME
    }

    /** Told before each step, so that a test can make it fail. */
    public interface Observer {
        void before(Step step) throws IOException;
    }

    private final Observer observer;

    public AtomicWriter() {
        this(step -> {});
    }

    public AtomicWriter(Observer observer) {
        this.observer = observer;
    }

    /** Writes through symbolic links, and refuses a read-only file although its folder would allow the swap. */
    public void write(Path file, byte[] bytes) throws IOException {
        boolean exists = Files.exists(file);
        Path target = exists ? file.toRealPath() : file;
        if (exists && isReadOnly(target)) {
            throw new AccessDeniedException(file.toString(), null, "the file is read-only");
        }
        observer.before(Step.CREATE_COPY);
        Path copy = Files.createFile(target.resolveSibling(".dmlw-" + UUID.randomUUID() + ".tmp"));
        try (FileChannel channel = FileChannel.open(copy, StandardOpenOption.WRITE)) {
            observer.before(Step.KEEP_PERMISSIONS);
            if (exists && isPosix(target)) {
                Files.setPosixFilePermissions(copy, Files.getPosixFilePermissions(target));
            }
            observer.before(Step.WRITE);
            for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
                channel.write(rest);
            }
            observer.before(Step.FLUSH);
            channel.force(true);
            observer.before(Step.RENAME);
            Files.move(copy, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    /** The mark counts for root too, whom the system would let through. */
    private static boolean isReadOnly(Path file) throws IOException {
        return !Files.isWritable(file)
                || (isPosix(file)
                        && !PosixFilePermissions.toString(Files.getPosixFilePermissions(file))
                                .contains("w"));
    }

    private static boolean isPosix(Path file) {
        return file.getFileSystem().supportedFileAttributeViews().contains("posix");
    }
}
