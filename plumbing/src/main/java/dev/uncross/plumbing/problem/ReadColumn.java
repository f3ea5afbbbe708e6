package dev.uncross.plumbing.problem;

import org.jspecify.annotations.Nullable;

/** A column of an uploaded table, and what it was taken to be: null if it was not read. */
public record ReadColumn(String header, @Nullable String readAs) {}
