package dev.uncross.audit.cli;

import static java.util.Objects.requireNonNullElse;

import picocli.CommandLine;

/** The version in the manifest of the jar that this came from. */
public final class Version implements CommandLine.IVersionProvider {
  @Override
  public String[] getVersion() {
    String version = Version.class.getPackage().getImplementationVersion();
    return new String[] {"Uncross " + requireNonNullElse(version, "(not packaged)")};
  }
}
