package dev.uncross.standalone.data;

import dev.uncross.plumbing.problem.CannotStart;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Supplier;

/** The folder in which a standalone venue keeps everything. One process at a time has it. */
public final class DataDirectory implements Closeable {
  private static final String LOCK = "uncross.lock";

  private final Path path;
  private final FileChannel lock;

  private DataDirectory(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
  }

  /** The operating system holds the lock, so it is gone the moment that a process is killed. */
  public static DataDirectory open(Path given) {
    Path path = given.toAbsolutePath().normalize();
    try {
      Secrets.folder(path);
      FileChannel lock =
          FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (lock.tryLock() == null) {
        lock.close();
        throw new CannotStart(
            "The data directory "
                + path
                + " is in use by another Uncross. Stop that one, or pass another --data.");
      }
      return new DataDirectory(path, lock);
    } catch (IOException e) {
      throw new CannotStart(
          "Cannot use "
              + path
              + " as the data directory: it must be a folder that you can write to.",
          e);
    }
  }

  public Path path() {
    return path;
  }

  public void writeSecret(String name, String content) {
    Secrets.write(path.resolve(name), content);
  }

  /** A secret's text, which is made the first time. */
  public String secret(String name, Supplier<String> create) {
    if (!Files.exists(path.resolve(name))) {
      writeSecret(name, create.get());
    }
    return Secrets.read(path.resolve(name));
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
