package dev.uncross.query.venue.pages;

/** A strip above every page, for an installation that has something to add. */
public interface Toolbar {
  /** The name of the template that draws it; that gets this object as {@code page.toolbar}. */
  String template();

  /** Whether the business clock stands still, so that a countdown must too. */
  boolean stopsTheClock();
}
