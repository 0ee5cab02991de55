package dev.dmlw.compiler.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Words for failed file operations, whose exceptions often carry only the path. */
public final class FileErrors {
    private FileErrors() {}

    public static String describe(IOException failure) {
        return switch (failure) {
            case FileSystemException e when e.getReason() != null -> e.getReason();
            case NoSuchFileException e -> "its folder does not exist";
            case AccessDeniedException e -> "permission is denied";
            case FileAlreadyExistsException e -> "the file " + e.getFile() + " is in the way";
            default ->
                Objects.requireNonNullElse(
                        failure.getMessage(), failure.getClass().getSimpleName());
        };
    }
}
