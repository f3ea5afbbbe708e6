package dev.uncross.command.machinery.file;

import dev.uncross.plumbing.problem.Refusal;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;

/** Stops a parser that gathers one endless piece, such as a row or a comment, in memory. */
public final class PieceLimit extends FilterReader {
  static final int MAX_CHARACTERS = 256 * 1024;

  private final String piece;
  private int characters;

  /** The piece is what the error calls it, as in "A row". */
  public PieceLimit(Reader text, String piece) {
    super(text);
    this.piece = piece;
  }

  /** To be called whenever the parser has come up with something. */
  public void nextPiece() {
    characters = 0;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int read = super.read(buffer, offset, length);
    characters += Math.max(read, 0);
    if (characters > MAX_CHARACTERS) {
      throw Refusal.invalidFile(
          piece + " goes on for more than " + MAX_CHARACTERS + " characters.");
    }
    return read;
  }
}
