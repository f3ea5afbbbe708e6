package dev.uncross.query;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import dev.uncross.format.Chain;
import dev.uncross.format.EventCodec;
import dev.uncross.format.Pem;
import dev.uncross.format.Signatures;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.access.AuthSettings;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.query.machinery.projection.ReadModels;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.EventType;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.MarketCreated;
import dev.uncross.shared.market.Schedule;
import dev.uncross.shared.member.MemberEvent.MemberAdmitted;
import dev.uncross.shared.rules.MarketRules;
import dev.uncross.shared.venue.VenueDetails;
import dev.uncross.shared.venue.VenueEvent.VenueDetailsPublished;
import dev.uncross.testing.Eventually;
import dev.uncross.testing.TestDatabase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.flywaydb.core.Flyway;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.web.server.context.WebServerApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;

/**
 * The query service alone, on a database of its own. A test writes events into its journal, as the
 * command service would have, and then asks a query or fetches a page.
 */
public final class QueryFixture implements AutoCloseable {
  /** Monday 4 January 2027, 10:00 in Amsterdam, where its clock stands. */
  public static final Instant NOW = Instant.parse("2027-01-04T09:00:00Z");

  public static final String MEMBER = "broker";

  /** The journal's schemas are the command service's, which this module does not depend on. */
  private static final String SCHEMAS = "filesystem:../command-service/src/main/resources/db/";

  private static final KeyPair TOKEN_KEY = Pem.generate("RSA");

  private final JdbcTemplate jdbc;
  private final ConfigurableApplicationContext context;
  private final Chain chain = new Chain(Chain.ORIGIN);
  private final Map<String, Long> sequences = new HashMap<>();
  private long position;
  private int markets;

  public QueryFixture() {
    TestDatabase database = TestDatabase.create();
    for (String schema : List.of("journal", "personal")) {
      Flyway.configure()
          .schemas(schema)
          .locations(SCHEMAS + schema)
          .dataSource(database.dataSource())
          .load()
          .migrate();
    }
    jdbc = new JdbcTemplate(database.dataSource());
    context =
        new SpringApplicationBuilder(QueryService.class)
            .registerShutdownHook(false)
            .initializers(
                beans ->
                    beans
                        .getBeanFactory()
                        .registerSingleton("fixedClock", Clock.fixed(NOW, ZoneOffset.UTC)))
            .run(
                "--logging.level.root=off",
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--spring.datasource.url=" + database.jdbcUrl(),
                "--spring.datasource.username=" + database.user(),
                "--spring.datasource.password=" + database.password(),
                "--uncross.auth.public-key-file=" + fileOf(TOKEN_KEY),
                "--uncross.checkpoint.public-keys-file="
                    + fileOf(Pem.generate(Signatures.ALGORITHM)));
    given(
        new VenueDetailsPublished(
            new VenueDetails(
                "Sample Venue", "Street 1", "0000 AA", "Town", "NL", "NL000B00", "0", "XXXX"),
            NOW),
        new MemberAdmitted(MEMBER, "Sample Broker", null, NOW));
  }

  /** Appends events, and returns once the read models show them. */
  public void given(Event... events) {
    for (Event event : events) {
      EventType type = EventCodec.typeOf(event.getClass());
      var stored =
          new StoredEvent(
              ++position,
              event.stream(),
              sequences.merge(event.stream(), 0L, (last, first) -> last + 1),
              type.value(),
              type.revision(),
              "test",
              EventCodec.encode(event));
      String hash = chain.add(stored);
      jdbc.update(
          """
          with moved as (update journal.head set position = ?, hash = decode(?, 'hex') returning position, hash)
          insert into journal.event select position, ?, ?, ?, ?, ?, ?, hash from moved""",
          position,
          hash,
          stored.stream(),
          stored.sequence(),
          stored.type(),
          stored.revision(),
          stored.actor(),
          stored.payload());
    }
    Eventually.until(
        "the read models show it", () -> bean(ReadModels.class).position() == position);
  }

  /** Keeps a piece of personal data, and returns its reference. */
  public String keep(String owner, String kind, String value) {
    String ref = UUID.randomUUID().toString();
    jdbc.update("insert into personal.detail values (?, ?, ?, ?)", ref, owner, kind, value);
    return ref;
  }

  /** A new market under the default rules, with a bank account of its own. Returns its id. */
  public String market() {
    String id = "m" + ++markets;
    String ibanRef = keep(Streams.market(id), "IBAN", "NL00TEST000000000" + markets);
    given(
        new MarketCreated(
            id,
            "Sample Market",
            null,
            ibanRef,
            null,
            MarketRules.DEFAULTS,
            Schedule.first(NOW, MarketRules.DEFAULTS),
            NOW));
    return id;
  }

  /** Opens an account, and returns the reference of its contra IBAN. */
  public String open(String marketId, String accountId, long certificates) {
    String stream = Streams.account(marketId, accountId);
    String ibanRef = keep(stream, "IBAN", "NL85TEST0000000101");
    String holderRef =
        keep(stream, "HOLDER", new Holder("Holder " + accountId, null, Language.en).toJson());
    given(
        new AccountOpened(
            marketId, accountId, MEMBER, holderRef, ibanRef, "RF-" + accountId, certificates, NOW));
    return ibanRef;
  }

  public <T> T bean(Class<T> type) {
    return context.getBean(type);
  }

  /** The words on a page, as the operator sees it, with single spaces between them. */
  public String page(String path) throws Exception {
    var token =
        new SignedJWT(
            new JWSHeader(JWSAlgorithm.RS256),
            new JWTClaimsSet.Builder()
                .subject("test")
                .audience(AuthSettings.DEFAULT_AUDIENCE)
                .claim("role", Role.OPERATOR.toString())
                .expirationTime(Date.from(Instant.now().plusSeconds(600)))
                .build());
    token.sign(new RSASSASigner(TOKEN_KEY.getPrivate()));
    int port = ((WebServerApplicationContext) context).getWebServer().getPort();
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
            .header("Authorization", "Bearer " + token.serialize())
            .build();
    HttpResponse<String> answer =
        HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    return answer.body().replaceAll("(<[^>]*>|\\s)+", " ");
  }

  @Override
  public void close() {
    context.close();
  }

  private static Path fileOf(KeyPair key) {
    try {
      return Files.writeString(
          Files.createTempFile(Path.of("target"), "key", ".pub"), Pem.of(key.getPublic()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
