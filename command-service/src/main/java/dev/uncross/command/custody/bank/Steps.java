package dev.uncross.command.custody.bank;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparing;

import dev.uncross.command.custody.bankfile.BankStatement;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.plumbing.personal.LineDetails;
import dev.uncross.shared.bank.BankEvent.LineBooked;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.money.Money;
import java.security.GeneralSecurityException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Turns booked lines and a statement's into {@link Step}s that can be compared. */
final class Steps {
  private static final String HMAC = "HmacSHA256";

  private final BankStatement statement;

  /** For the lines of revision 1, which kept keyed digests in the place of their words. */
  private final Map<String, String> byDigest = new HashMap<>();

  Steps(BankStatement statement, Optional<String> digestKey) {
    this.statement = statement;
    digestKey.ifPresent(this::learnDigests);
  }

  /** Each one's id is its index in the statement. */
  List<Step> seen() {
    List<BankStatement.Line> lines = statement.lines();
    List<Step> steps = new ArrayList<>();
    Money balance = statement.opening();
    for (int index :
        IntStream.range(0, lines.size())
            .boxed()
            .sorted(comparing(i -> lines.get(i).bookedOn()))
            .toList()) {
      BankStatement.Line line = lines.get(index);
      LineDetails said = line.details();
      steps.add(
          new Step(
              "" + index,
              line.bookedOn(),
              balance,
              line.amount(),
              said.iban(),
              wording(said),
              said.bankReference(),
              false));
      balance = balance.plus(line.amount());
    }
    return steps;
  }

  Step of(BankLine line, LocalDate day, LineDetails said) {
    LineBooked booked = line.booked();
    String wording = wording(said);
    String reference = said.bankReference();
    String iban = said.iban();
    String alike = byDigest.get(line.lineId().replaceFirst("-.*", ""));
    if (alike != null) {
      wording = alike;
      iban = alike.substring(0, alike.indexOf('\n'));
    }
    if (booked.bankReference() != null && !byDigest.isEmpty()) {
      reference = byDigest.getOrDefault(booked.bankReference(), booked.bankReference());
    }
    return new Step(
        line.lineId(),
        day,
        booked.balanceBefore(),
        line.amount(),
        iban,
        wording,
        reference,
        line.waits());
  }

  private static String wording(LineDetails said) {
    return said.iban() + "\n" + said.endToEndId() + "\n" + Identifiers.compact(said.text());
  }

  private void learnDigests(String key) {
    try {
      Mac mac = Mac.getInstance(HMAC);
      mac.init(new SecretKeySpec(key.getBytes(UTF_8), HMAC));
      UnaryOperator<String> digest =
          text -> HexFormat.of().formatHex(mac.doFinal(text.getBytes(UTF_8)), 0, 16);
      for (BankStatement.Line line : statement.lines()) {
        String wording = wording(line.details());
        byDigest.put(
            digest.apply(line.bookedOn() + "\n" + line.amount() + "\n" + wording), wording);
        byDigest.put(digest.apply(line.details().bankReference()), line.details().bankReference());
      }
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java runtime has " + HMAC, e);
    }
  }
}
