package dev.uncross.plumbing.journal;

import java.util.List;
import java.util.Map;

/** A stream as it stood after the event with this sequence number; -1 before its first. */
public record StreamVersion(String stream, long sequence) {
  public static List<StreamVersion> of(Map<String, Long> byStream) {
    return byStream.entrySet().stream()
        .map(each -> new StreamVersion(each.getKey(), each.getValue()))
        .toList();
  }
}
