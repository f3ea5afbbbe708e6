package dev.uncross.standalone;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.format.Times;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.venue.ReadModel;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.data.CheckpointKeyFiles;
import dev.uncross.standalone.data.DataDirectory;
import dev.uncross.standalone.data.DatabaseAddress;
import dev.uncross.standalone.data.LocalKey;
import dev.uncross.testing.Eventually;
import dev.uncross.testing.TestDatabase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** A sandbox on a database of its own, used over HTTP. {@code -Dvenue.log=warn} shows its log. */
public final class TestVenue implements AutoCloseable {
  /** A Monday in trading hours, whose week has no holiday. */
  public static final String MONDAY = "2027-01-04T10:00:00+01:00";

  public static final String WEDNESDAY = "2027-01-06T14:00:00+01:00";
  public static final String THURSDAY = "2027-01-07T09:00:00+01:00";
  public static final String MEMBER = "broker";

  public static final DataDirectory KEYS = temporaryDirectory();
  public static final LocalKey KEY = LocalKey.in(KEYS);

  public final DatabaseAddress database;
  public final JdbcTemplate sql;
  public final PlantedFault fault;
  public Client operator;
  private final Map<String, Object> properties = new HashMap<>();
  private Venue venue;
  private int markets;

  public TestVenue(DatabaseAddress database, String time, Object... settings) {
    this.database = database;
    this.fault = new PlantedFault(database.dataSource());
    this.sql = new JdbcTemplate(database.dataSource());
    properties.putAll(
        Map.of(
            "logging.level.root",
            System.getProperty("venue.log", "off"),
            "spring.datasource.hikari.minimum-idle",
            2));
    start(time, settings);
  }

  /** With one member admitted; the settings are names and values in turn. */
  public static TestVenue at(String time, Object... settings) {

    var venue = new TestVenue(emptyDatabase(), time, settings);
    venue.operator.post("/api/members", "memberId", MEMBER, "name", "Sample Broker").ok();
    return venue;
  }

  public static DatabaseAddress emptyDatabase() {
    TestDatabase empty = TestDatabase.create();
    return new DatabaseAddress(empty.jdbcUrl(), empty.user(), empty.password());
  }

  /** Another node on the same database. */
  public TestVenue secondNode() {
    return new TestVenue(database, Amsterdam.format(now()));
  }

  /** Stops, and starts again as if it had been down until then. */
  public void restart(String time, Object... settings) {
    close();
    start(time, settings);
  }

  public void start(String time, Object... settings) {
    properties.putAll(Client.object(settings));
    venue =
        Venue.start(
            new Venue.Settings(
                database,
                KEY,
                CheckpointKeyFiles.in(KEYS.path()),
                0,
                Times.parse(time),
                properties));
    operator = as(new Caller(Role.OPERATOR, "test", null, null, null));
  }

  public Client as(Caller caller) {
    return (operator == null ? anonymous() : operator.at(url()))
        .as(KEY.token(caller, Duration.ofHours(1)));
  }

  public Client asMember(String memberId) {
    return as(new Caller(Role.MEMBER, "test", memberId, null, null));
  }

  public Client asPerson(String subject) {
    return as(new Caller(Role.PERSON, subject, null, null, null));
  }

  public Client compliance() {
    return as(new Caller(Role.COMPLIANCE, "test", null, null, null));
  }

  public Client anonymous() {
    return new Client(url()).checkedBy(AnswerSchemas::check);
  }

  public URI url() {
    return venue.url();
  }

  public <T> T bean(Class<T> type) {
    return venue.bean(type);
  }

  public Instant now() {
    return bean(Clock.class).instant();
  }

  public void moveTo(String time) {
    operator.post("/api/sandbox/clock", "to", time).ok();
  }

  /** Waits for what is due, and for the read models. */
  public void settle() {
    moveTo(Amsterdam.format(now()));
  }

  /** A new market; its rules are names and values in turn. */
  public TestMarket market(Object... rules) {
    String id = "m" + ++markets;
    operator
        .post(
            "/api/markets",
            "marketId",
            id,
            "name",
            "Sample Market",
            "custodianIban",
            existing(id).custodian(),
            "rules",
            Client.object(rules))
        .ok();
    return existing(id);
  }

  public TestMarket existing(String marketId) {
    return new TestMarket(() -> operator, marketId);
  }

  /** Every route of the venue's own, as its method and pattern. */
  public Set<String> routes() {
    Set<String> routes = new TreeSet<>();
    bean(DispatcherServlet.class)
        .getWebApplicationContext()
        .getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class)
        .getHandlerMethods()
        .forEach(
            (mapping, handler) -> {
              if (handler.getBeanType().getName().startsWith("dev.uncross.")) {
                String method =
                    mapping.getMethodsCondition().getMethods().stream()
                        .map(Enum::name)
                        .findFirst()
                        .orElse("GET");
                mapping.getPatternValues().forEach(pattern -> routes.add(method + " " + pattern));
              }
            });
    return routes;
  }

  public long count(String eventType) {
    return sql.queryForObject(
        "select count(*) from journal.event where type = ?", Long.class, eventType);
  }

  public void rebuild(ReadModel projection) {
    operator.post("/api/projections/" + projection + "/rebuild").ok();
    Eventually.until(
        "the rebuild is done",
        () ->
            operator.list("/api/projections").stream()
                .noneMatch(each -> each.get("rebuilding").asBoolean()));
  }

  @Override
  public void close() {
    venue.close();
  }

  private static DataDirectory temporaryDirectory() {
    try {
      return DataDirectory.open(Files.createTempDirectory(Path.of("target"), "keys"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void assertThatRebuildsChangeNothing() {
    List<String> tables =
        sql.queryForList(
            "select tablename from pg_tables where schemaname = 'query' and tablename not in ('progress', 'rebuild', 'payout_download',  'flyway_schema_history')",
            String.class);
    // Asking for a rebuild is itself an act.
    String acts =
        "(select key, position from query.act, unnest(positions) position where position <= %s)"
            .formatted(sql.queryForObject("select position from journal.head", Long.class));
    Supplier<Map<String, List<String>>> contents =
        () ->
            tables.stream()
                .collect(
                    toMap(
                        table -> table,
                        table ->
                            sql.queryForList(
                                "select t::text from "
                                    + (table.equals("act") ? acts : "query." + table)
                                    + " t order by 1",
                                String.class)));
    Map<String, List<String>> live = contents.get();
    tables.forEach(table -> sql.execute("truncate query." + table));
    Arrays.stream(ReadModel.values()).forEach(this::rebuild);
    assertThat(contents.get()).isEqualTo(live);
  }
}
