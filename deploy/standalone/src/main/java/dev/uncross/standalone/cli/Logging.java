package dev.uncross.standalone.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import java.nio.file.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the terminal for what the user must read. The log goes to a file. */
public final class Logging {
  private Logging() {}

  public static void toFile(Path file) {
    // Until Spring takes logging over, Logback would print every library's debug lines.
    ((LoggerContext) LoggerFactory.getILoggerFactory())
        .getLogger(Logger.ROOT_LOGGER_NAME)
        .setLevel(Level.OFF);
    System.setProperty("logging.file.name", file.toString());
    System.setProperty("logging.console.enabled", "false");
    System.setProperty("logging.register-shutdown-hook", "false");
  }
}
