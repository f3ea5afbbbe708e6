package dev.uncross.plumbing.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.format.Chain;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.net.URLEncoder;
import java.sql.Timestamp;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/**
 * The browsers' sessions. Every request looks its own up in the database, so one that has ended is
 * refused by every node at once. Their times are real time, whatever the business clock says.
 */
@Component
public class Sessions {
  /** A session that nothing has renewed for this long is over. */
  private static final String LONGEST = "interval '30 days'";

  /** Longer than the issuer is waited for. */
  private static final String LEASE = "interval '15 seconds'";

  private static final Duration POLL = Duration.ofMillis(50);

  private final JdbcOperations jdbc;

  Sessions(JdbcOperations jdbc) {
    this.jdbc = jdbc;
  }

  @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
  private record Row(byte[] sealed, boolean renewing) {}

  /** Takes the place of any session that the browser has. */
  public void begin(
      HttpServletRequest request,
      HttpServletResponse response,
      SessionTokens tokens,
      @Nullable IssuerSession atIssuer) {
    jdbc.update(
        "delete from personal.session where id = ? or renewed_at < now() - " + LONGEST,
        (Object) SessionCookie.OPEN.in(request).map(SessionKey::id).orElse(null));
    SessionKey key = SessionKey.random();
    Optional<IssuerSession> there = Optional.ofNullable(atIssuer);
    jdbc.update(
        "insert into personal.session (id, tokens, client_id, subject, sid, issued_at) values (?, ?, ?, ?, ?, ?)",
        key.id(),
        key.seal(tokens),
        there.map(session -> session.clientIds().get(0)).orElse(null),
        there.map(IssuerSession::subject).map(Sessions::digestOf).orElse(null),
        there.map(IssuerSession::sid).orElse(null),
        there.map(session -> Timestamp.from(session.issuedAt())).orElse(null));
    SessionCookie.OPEN.set(request, response, key);
  }

  Optional<SessionTokens> find(SessionKey key) {
    return read(key).map(row -> key.open(row.sealed()));
  }

  /**
   * An issuer may let a refresh token work only once. So one request of all nodes asks, and the
   * others wait for what it gets.
   */
  Optional<SessionTokens> renew(SessionKey key, SessionTokens stale, Renewal renewal) {
    Optional<Row> row = read(key);
    if (row.isPresent()
        && key.open(row.get().sealed()).equals(stale)
        && jdbc.update(
                "update personal.session set renewing_until = now() + "
                    + LEASE
                    + " where id = ? and tokens = ? and (renewing_until > now()) is not true",
                key.id(),
                row.get().sealed())
            == 1) {
      try {
        renewal
            .renew(stale)
            .ifPresentOrElse(
                fresh ->
                    jdbc.update(
                        "update personal.session set tokens = ?, renewed_at = now() where id = ?",
                        key.seal(fresh),
                        key.id()),
                () -> jdbc.update("delete from personal.session where id = ?", (Object) key.id()));
      } finally {
        jdbc.update(
            "update personal.session set renewing_until = null where id = ?", (Object) key.id());
      }
    }
    while (read(key).filter(Row::renewing).isPresent()) {
      LockSupport.parkNanos(POLL.toNanos());
    }
    return find(key);
  }

  /**
   * The session counts no more. Its tokens stay for {@link #takeEnded}, since only a query node can
   * hand them back to the issuer.
   */
  void end(HttpServletRequest request, HttpServletResponse response) {
    // The browser forgets it even if the database is away.
    SessionCookie.OPEN.clear(request, response);
    SessionCookie.OPEN
        .in(request)
        .ifPresent(
            key -> {
              jdbc.update(
                  "update personal.session set ended = true where id = ?", (Object) key.id());
              SessionCookie.ENDED.set(request, response, key);
            });
  }

  /** The tokens of the session that this browser has just ended, once. */
  public Optional<SessionTokens> takeEnded(
      HttpServletRequest request, HttpServletResponse response) {
    return SessionCookie.ENDED
        .in(request)
        .flatMap(
            key -> {
              SessionCookie.ENDED.clear(request, response);
              return jdbc
                  .query(
                      "delete from personal.session where id = ? and ended returning tokens",
                      (row, n) -> key.open(row.getBytes(1)),
                      (Object) key.id())
                  .stream()
                  .findAny();
            });
  }

  /**
   * Ends those that began with this session of the issuer's, or with any of its subject's if it
   * names none. One that began later stays, so a repeated logout does no harm.
   */
  void endAll(IssuerSession named) {
    jdbc.update(
        """
        delete from personal.session
        where client_id = any(?) and issued_at <= ? and subject = coalesce(?, subject) and sid is not distinct from coalesce(?, sid)""",
        named.clientIds().toArray(String[]::new),
        Timestamp.from(named.issuedAt()),
        named.subject() == null ? null : digestOf(named.subject()),
        named.sid());
  }

  private Optional<Row> read(SessionKey key) {
    return jdbc
        .query(
            "select tokens, (renewing_until > now()) is true from personal.session where id = ? and not ended and renewed_at > now() - "
                + LONGEST,
            (row, n) -> new Row(row.getBytes(1), row.getBoolean(2)),
            (Object) key.id())
        .stream()
        .findAny();
  }

  /** Of the subject as {@code personal.alias} has it, so that an erasure finds its sessions. */
  private static byte[] digestOf(String subject) {
    return Chain.sha256().digest(URLEncoder.encode(subject, UTF_8).getBytes(UTF_8));
  }
}
