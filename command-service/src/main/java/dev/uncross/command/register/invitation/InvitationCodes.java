package dev.uncross.command.register.invitation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.uncross.format.Chain;
import dev.uncross.plumbing.keys.Signer;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountEvent.InvitationIssued;
import dev.uncross.shared.event.Streams;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An invitation's code is 100 bits that follow from a random seed, its account and the signing key.
 * The database has the seed and a digest, so a repeat of the request can be given the code again,
 * and nobody who reads the database can.
 */
public final class InvitationCodes {
  /** Crockford's Base32, without the letters that are mistaken for digits. */
  private static final String ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";

  private static final int LENGTH = 20;

  private final Signer key;
  private final String seed;

  public InvitationCodes(Signer key, String seed) {
    this.key = key;
    this.seed = seed;
  }

  /** The code of an account's stored invitation. Empty unless this seed and this key made it. */
  public Optional<String> find(String accountStream, String codeRef) {
    return Optional.of(
            codeFor(requireNonNull(Streams.marketOf(accountStream)), Streams.idIn(accountStream)))
        .filter(code -> refOf(code).equals(codeRef));
  }

  /** In five groups of four. */
  public String codeFor(String marketId, String accountId) {
    byte[] bytes = key.derive(String.join("\n", "uncross invitation", seed, marketId, accountId));
    return IntStream.range(0, LENGTH)
        .mapToObj(i -> (i > 0 && i % 4 == 0 ? "-" : "") + ALPHABET.charAt(bytes[i] & 31))
        .collect(joining());
  }

  /** Refuses if the key is no longer the one that it was made with. */
  String codeOf(InvitationIssued invitation) {
    return find(invitation.stream(), invitation.codeRef())
        .orElseThrow(
            () ->
                new Refusal(
                    Code.WRONG_PHASE,
                    "The signing key has changed since the first request, so its code cannot be given again. Invite anew."));
  }

  /** The same however it was typed. */
  static String refOf(String typed) {
    String plain =
        typed
            .toUpperCase(Locale.ROOT)
            .replaceAll("[^A-Z0-9]", "")
            .replace('O', '0')
            .replaceAll("[IL]", "1");
    return "invitation/" + HexFormat.of().formatHex(Chain.sha256().digest(plain.getBytes(UTF_8)));
  }
}
