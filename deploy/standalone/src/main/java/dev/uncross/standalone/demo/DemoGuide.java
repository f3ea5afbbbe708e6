package dev.uncross.standalone.demo;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.data.DataDirectory;
import dev.uncross.standalone.data.LocalKey;
import java.net.URI;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;

/** The tokens and first steps that the demo hands a newcomer. */
public final class DemoGuide {
  private final URI url;
  private final DataDirectory data;
  private final String secondOperator;
  private final Map<Role, String> tokens = new EnumMap<>(Role.class);

  public DemoGuide(URI url, LocalKey key, DataDirectory data) {
    this.url = url;
    this.data = data;
    this.secondOperator =
        key.token(new Caller(Role.OPERATOR, "second", null, null, null), Duration.ofDays(1));
    for (Role role : EnumSet.complementOf(EnumSet.of(Role.PERSON))) {
      var caller =
          new Caller(
              role, LocalKey.SUBJECT, DemoStory.MEMBER_ID, DemoStory.MARKET_ID, DemoStory.NEWCOMER);
      tokens.put(role, key.token(caller, Duration.ofDays(30)));
    }
  }

  public Client operator() {
    return new Client(url).as(requireNonNull(tokens.get(Role.OPERATOR))).approvedBy(secondOperator);
  }

  /** Writes {@code demo.env} and returns the text to print. */
  public String write() {
    String variables =
        tokens.entrySet().stream()
            .map(token -> token.getKey().name() + "=" + token.getValue() + "\n")
            .collect(joining());
    String nextRound = operator().read(DemoStory.MARKET).required("nextRoundAt").asString();
    data.writeSecret(
        "demo.env",
        variables
            + "URL=%s\nM=$URL%s\nA=$M/accounts/%s\nWEDNESDAY=%s\n"
                .formatted(url, DemoStory.MARKET, DemoStory.NEWCOMER, nextRound));
    return """

        A token for each role:

        %s
        The clock stands at %s. Open %s in a browser, or in another terminal:

          . '%s'
          curl $M/depth
          curl $A/orders -H "Authorization: Bearer $PARTICIPANT" --json '{"side":"BUY","quantity":10,"limitPrice":"70.00"}'
          curl $URL/api/sandbox/clock -H "Authorization: Bearer $OPERATOR" --json '{"to":"%s"}'
          curl $M
          curl $A -H "Authorization: Bearer $PARTICIPANT"
          curl $A/invoices -H "Authorization: Bearer $PARTICIPANT"

        The e-mails that holders get are under "Mail" at the top of each page. None leaves this machine.
        The market "orchard" is empty: import samples/register.csv and samples/statement.xml into it as the operator.
        Ctrl-C stops it."""
        .formatted(
            variables,
            operator().read("/api/sandbox/clock").required("now").asString(),
            url,
            data.path().resolve("demo.env"),
            nextRound);
  }
}
