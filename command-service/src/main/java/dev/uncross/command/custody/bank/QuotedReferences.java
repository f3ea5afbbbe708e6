package dev.uncross.command.custody.bank;

import static java.util.stream.Collectors.toSet;

import dev.uncross.shared.account.AccountState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the accounts whose payment references some texts quote, or nearly do. */
final class QuotedReferences {
  private static final int PREFIX = "RF00".length();
  private static final int BLOCK = 4;
  private static final int MAX_SLIPS = 2;

  /**
   * Two slips leave one of a reference's three blocks whole, so that block leads to the account.
   */
  private final Map<String, List<AccountState>> byBlock = new HashMap<>();

  /** Each list is by id. */
  record Quoted(List<String> exactly, List<String> nearly) {}

  QuotedReferences(Stream<String> texts, Stream<AccountState> accounts) {
    Set<String> wanted = texts.flatMap(text -> blocks(plain(text), 1)).collect(toSet());
    accounts.forEach(
        account ->
            blocks(account.paymentReference().substring(PREFIX), BLOCK)
                .filter(wanted::contains)
                .forEach(
                    block ->
                        byBlock.computeIfAbsent(block, unused -> new ArrayList<>()).add(account)));
  }

  Quoted in(String text) {
    String plain = plain(text);
    Set<String> exactly = new TreeSet<>();
    Set<String> nearly = new TreeSet<>();
    blocks(plain, 1)
        .flatMap(block -> byBlock.getOrDefault(block, List.of()).stream())
        .distinct()
        .forEach(
            account -> {
              String reference = account.paymentReference();
              if (plain.contains(reference)) {
                exactly.add(account.accountId());
              } else if (slips(reference.substring(PREFIX), plain) <= MAX_SLIPS) {
                nearly.add(account.accountId());
              }
            });
    return new Quoted(List.copyOf(exactly), List.copyOf(nearly));
  }

  /** Without punctuation, and with digits for the letters that no reference has. */
  private static String plain(String text) {
    return text.toUpperCase(Locale.ROOT)
        .replaceAll("[^A-Z0-9]", "")
        .replace('O', '0')
        .replace('I', '1')
        .replace('L', '1');
  }

  private static Stream<String> blocks(String text, int step) {
    return IntStream.iterate(0, at -> at + BLOCK <= text.length(), at -> at + step)
        .mapToObj(at -> text.substring(at, at + BLOCK));
  }

  /** The fewest characters to add, drop or change for the word to stand somewhere in the text. */
  private static int slips(String word, String text) {
    int[] row = new int[text.length() + 1];
    for (int i = 1; i <= word.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int changed = diagonal + (word.charAt(i - 1) == text.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(changed, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return Arrays.stream(row).min().orElseThrow();
  }
}
