package dev.uncross.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.uncross.format.Json;
import dev.uncross.format.Link;
import dev.uncross.format.Receipt;
import dev.uncross.format.Signatures;
import dev.uncross.testing.Mangler;
import dev.uncross.testing.Release;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Plants faults in the journal of the first release, and sees each found. */
class VerifierTest {
  private static final Release RELEASE = Release.numbered(1);
  private static final SigningKey KEY = new SigningKey();

  /** Up to the end of its third round, which is quick to check again and again. */
  private static final List<String> export =
      RELEASE
          .export()
          .subList(
              0,
              1
                  + IntStream.range(0, RELEASE.export().size())
                      .filter(i -> RELEASE.export().get(i).contains("\"RoundSettled\""))
                      .skip(2)
                      .findFirst()
                      .orElseThrow());

  private static final Verifier.Trust trust =
      new Verifier.Trust(
          Signatures.publicKeysIn(RELEASE.text("checkpoint.pub")),
          Set.of(
              new Link(
                  export.size(),
                  Json.STORED.readTree(export.get(export.size() - 1)).get("hash").asString())));

  @ParameterizedTest
  @MethodSource("dev.uncross.testing.Release#all")
  void whatAReleaseExportedIsSound(Release release) throws IOException {
    List<Receipt.Signed> receipts =
        release.folder("keepsakes").containsKey("receipt.jws")
            ? Receipt.Signed.allIn(release.text("keepsakes/receipt.jws"))
            : List.of();
    Verification result =
        verify(
            release.export(),
            new Verifier.Trust(
                Signatures.publicKeysIn(release.text("checkpoint.pub")),
                Set.of(),
                receipts,
                Verifier.Trust.SKEW));

    assertThat(result.findings()).isEmpty();
    assertThat(result.events()).isEqualTo(release.export().size());
  }

  @Test
  void anEditedRemovedOrReorderedEventBreaksTheChain() throws IOException {
    int at = Forgery.indexOf(export, "OrderPlaced");
    var edited = new ArrayList<>(export);
    edited.set(at, export.get(at).replace("operator:", "operator:x"));
    var removed = new ArrayList<>(export);
    removed.remove(at);
    var reordered = new ArrayList<>(export);
    Collections.swap(reordered, at, at + 1);

    assertThat(verify(edited).findings())
        .extracting(Finding::position, Finding::rule)
        .containsExactly(tuple(at + 1L, "chain"));
    for (List<String> lines : List.of(removed, reordered)) {
      assertThat(verify(lines).findings())
          .extracting(Finding::position, Finding::rule)
          .startsWith(tuple(at + 2L, "chain"));
    }
  }

  @Test
  void aTruncatedExportMissesAKnownCheckpoint() throws IOException {
    assertThat(verify(export.subList(0, Forgery.indexOf(export, "RulesChanged"))).findings())
        .extracting(Finding::rule)
        .containsExactly("checkpoint");
    assertThat(verify(List.of()).sound()).isFalse();
  }

  @Test
  void aRecomputedChainNoLongerFitsTheSignedCheckpoints() throws IOException {
    UnaryOperator<String> renamed = payload -> payload.replace("\"name\":\"", "\"name\":\"x");
    assertThat(verify(Forgery.of(export, "MemberAdmitted", renamed, null)).findings())
        .extracting(Finding::rule)
        .containsOnly("checkpoint");
    List<String> resigned = Forgery.of(export, "MemberAdmitted", renamed, KEY);
    assertThat(verify(resigned, new Verifier.Trust(Set.of(), Set.of())).sound())
        .as("with nothing to trust")
        .isTrue();
    assertThat(verify(resigned, new Verifier.Trust(trust.keys(), Set.of())).sound()).isFalse();
    assertThat(verify(resigned, new Verifier.Trust(Set.of(), trust.links())).sound()).isFalse();
  }

  /** Chained and signed with the venue's own key: what a bug in the venue would leave. */
  @ParameterizedTest(name = "{0}: {1} -> {2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          RoundPriced             | "price":"62.00"             | "price":"61.00"             | 6.3    | 62.00      | 61.00
          RoundPriced             | "price":"62.00"             | "price":"60.00"             | 6.1    | 62.00      | 60.00
          RoundPriced             | "volume":101                | "volume":100                | 6.1    | 101        | 100
          AllocationsRecorded     | "quantity":34               | "quantity":33               | 6.2    | 34         | 33
          OrderExecuted           | "executionFee":"6.32"       | "executionFee":"6.33"       | 8.1    | 6.32       | 6.33
          OrderExecuted           | "standardFee":"5.00"        | "standardFee":"0.00"        | 8.3    | 5.00       | 0.00
          OrderExecuted           | "amount":"2108.00"          | "amount":"2108.01"          | 2.3(1) | 0          | -0.01
          OrderPlaced             | "at":"2027-01-04T09:00:00Z" | "at":"2027-01-06T13:00:00Z" | 5.2(3) | before     | 13:00:00Z
          OrderPlaced             | "quantity":100              | "quantity":101              | 3.1(7) | at least 101 | 100
          OrderPlaced             | "2027-02-28"                | "2027-03-31"                | 3.2    | 2027-02-28 | 2027-03-31
          CashDeposited           | "10000.00"                  | "100.00"                    | 4.1(6) | at least 6285.79 | 100.00
          CertificatesReceived    | "quantity":7                | "quantity":8                | 8.2    | quantity=7 | quantity=8
          CertificatesTransferred | "fee":"50.00"               | "fee":"5.00"                | 8.2    | 50.00      | 5.00
          DividendPaid            | "tax":"0.00"                | "tax":"1.00"                | 2.2(4) | tax=0.00   | tax=1.00
          RulesChanged            | "standardFee":"5.00"        | "standardFee":"6.00"        | 1.6    | 5.00       | 6.00
          """)
  void aWrongResultInAValidChainIsFound(
      String type, String from, String to, String rule, String expected, String recorded)
      throws IOException {
    List<String> lines = Forgery.of(export, type, payload -> payload.replace(from, to), KEY);
    List<Finding> findings = verify(lines, KEY.trust()).findings();
    assertThat(findings)
        .noneMatch(
            finding -> finding.rule().equals("chain") || finding.rule().equals("checkpoint"));
    assertThat(findings)
        .anyMatch(
            finding ->
                finding.rule().equals(rule)
                    && finding.expected().contains(expected)
                    && finding.recorded().contains(recorded));
  }

  @Test
  void aSecondOrderOnOneAccountIsFound() throws IOException {
    String second = "\"accountId\":\"s2\"";
    List<String> lines =
        Forgery.of(
            export,
            "OrderPlaced",
            payload -> payload.replace("\"accountId\":\"s1\"", second),
            null);
    assertThat(verify(lines).findings())
        .anyMatch(finding -> finding.rule().equals("3.1(2)") && finding.recorded().equals("mine"));
  }

  @Test
  void noMangledExportCrashesTheVerifierOrPassesIt() throws IOException {
    byte[] whole = (String.join("\n", export) + "\n").getBytes(UTF_8);
    var random = new Random(4);
    for (int i = 0; i < 150; i++) {
      byte[] mangled = Mangler.mangle(whole, random);
      Verification result = Export.verify(new ByteArrayInputStream(mangled), trust, bytes -> {});
      List<String> lines =
          new String(mangled, UTF_8)
              .lines()
              .map(String::stripTrailing)
              .filter(line -> !line.isEmpty())
              .toList();
      assertThat(result.sound()).isEqualTo(lines.equals(export));
    }

    for (String type :
        List.of(
            "MarketCreated",
            "AccountOpened",
            "OrderPlaced",
            "RoundPriced",
            "AllocationsRecorded",
            "OrderExecuted",
            "DividendDeclared")) {
      for (String number : List.of("-1", "0", "9223372036854775807")) {
        List<String> lines =
            Forgery.of(
                export,
                type,
                payload ->
                    payload.replaceAll("\":\\d+|$", "\":" + number).replaceAll("\":-?\\d+$", " "),
                KEY);
        assertThat(verify(lines, KEY.trust()).sound()).isFalse();
      }
    }
  }

  private static Verification verify(List<String> lines) throws IOException {
    return verify(lines, trust);
  }

  private static Verification verify(List<String> lines, Verifier.Trust trusted)
      throws IOException {
    return Export.verify(
        new ByteArrayInputStream(String.join("\r\n", lines).getBytes(UTF_8)), trusted, bytes -> {});
  }
}
