package org.heatflux.core.input;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.nio.file.attribute.PosixFilePermission.GROUP_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Collections;
import java.util.List;

/** Writes a file whole or not at all: a failure leaves what was there before. */
public final class OutputFile {
  /** Produces a file's bytes. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private static final String DRAFT = ".heatflux-" + Long.toHexString(System.nanoTime()) + "-";

  private OutputFile() {}

  /** Refuses, before any long work, a target that cannot be written or is one of the inputs. */
  public static void check(Path target, Path... inputs) {
    if (Files.isDirectory(target)) {
      throw new BadInputException(target + ": this is a folder. Name a file in it.");
    }
    Path folder = target.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw new BadInputException(target + ": its folder does not exist. Create the folder first.");
    }
    if (isReadOnly(target)) {
      throw new BadInputException(
          target + ": this file is read-only. Choose another name, or make it writable.");
    }
    for (Path input : inputs) {
      if (isSameFile(target, input)) {
        throw new BadInputException(
            target + ": this command also reads or writes that file. Choose another name.");
      }
    }
  }

  public static void write(Path target, byte[] bytes) {
    write(target, out -> out.write(bytes));
  }

  public static void write(Path target, Content content) {
    check(target);
    try {
      if (Files.isRegularFile(target)) {
        replace(target.toRealPath(), content);
      } else if (Files.exists(target)) {
        // A pipe or a device must be written to, never replaced.
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(target))) {
          content.writeTo(out);
        }
      } else {
        replace(target, content);
      }
    } catch (AccessDeniedException e) {
      throw new BadInputException(target + ": permission denied. Choose another folder.", e);
    } catch (IOException e) {
      throw new UncheckedIOException(target + ": cannot be written (" + e.getMessage() + ").", e);
    }
  }

  private static void replace(Path target, Content content) throws IOException {
    Path draft = newDraft(target);
    try {
      try (FileChannel channel = FileChannel.open(draft, WRITE)) {
        if (Files.exists(target)
            && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel));
        content.writeTo(out);
        out.flush();
        channel.force(true);
      }
      Files.move(draft, target, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /**
   * An empty file beside the target, which Ctrl-C removes. Names are used again, as Java remembers
   * each one until it exits.
   */
  private static Path newDraft(Path target) throws IOException {
    for (int number = 0; ; number++) {
      Path draft = target.resolveSibling(DRAFT + number + ".part");
      draft.toFile().deleteOnExit();
      try {
        return Files.createFile(draft);
      } catch (FileAlreadyExistsException inUse) {
        // Another output of this process is being written there.
      }
    }
  }

  /** The mode is asked too, since nothing is read-only to root. */
  private static boolean isReadOnly(Path file) {
    try {
      return Files.isRegularFile(file)
          && (!Files.isWritable(file)
              || Collections.disjoint(
                  Files.getPosixFilePermissions(file),
                  List.of(OWNER_WRITE, GROUP_WRITE, OTHERS_WRITE)));
    } catch (IOException | UnsupportedOperationException noMode) {
      return false;
    }
  }

  private static boolean isSameFile(Path a, Path b) {
    try {
      return Files.isSameFile(a, b);
    } catch (IOException oneIsMissing) {
      return a.toAbsolutePath().normalize().equals(b.toAbsolutePath().normalize());
    }
  }
}
