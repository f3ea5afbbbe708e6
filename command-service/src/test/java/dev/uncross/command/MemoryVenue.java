package dev.uncross.command;

import static java.util.Comparator.naturalOrder;

import dev.uncross.audit.Finding;
import dev.uncross.audit.Verifier;
import dev.uncross.command.account.state.NoStoredAccounts;
import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.machinery.journal.MemoryJournal;
import dev.uncross.command.machinery.journal.MemoryReader;
import dev.uncross.command.machinery.personal.MemoryPersonalData;
import dev.uncross.command.machinery.usecase.Approvals;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.UseCases;
import dev.uncross.command.market.operator.VenueSettings;
import dev.uncross.command.market.state.Agenda;
import dev.uncross.command.market.state.MarketCache;
import dev.uncross.command.message.outbox.MailSettings;
import dev.uncross.command.trading.round.InlineSaga;
import dev.uncross.command.venue.schedule.Timekeeper;
import dev.uncross.format.Json;
import dev.uncross.format.Pem;
import dev.uncross.format.Signatures;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.custody.HoldFacts;
import dev.uncross.plumbing.database.Primary;
import dev.uncross.plumbing.journal.JournalHead;
import dev.uncross.plumbing.journal.ReplicationGuard;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.journal.Subscriptions;
import dev.uncross.plumbing.keys.CheckpointKeys;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.plumbing.worker.Workers;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.venue.VenueEvent;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.env.MapPropertySource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.support.TransactionOperations;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.JsonNode;

/**
 * The command service's use cases, aggregates, saga and schedule, without a server, a database or a
 * thread of its own. The verifier can be asked about all that it has stored.
 */
public final class MemoryVenue {
  public static final Caller OPERATOR = new Caller(Role.OPERATOR, "clerk", null, null, null);

  public static final Caller SECOND_OPERATOR = new Caller(Role.OPERATOR, "boss", null, null, null);

  private static final Set<String> REPLACED =
      Set.of(
          "Journal",
          "CommandConfiguration",
          "SagaProcessing",
          "RoundProcessors",
          "RoundWatch",
          "Surveillance",
          "StoredAccounts",
          "VenuePublisher");
  private static final Approvals.Route ROUTE = new Approvals.Route("POST /test", 200);
  private static final List<Class<?>> COMPONENTS = components();
  public static final CheckpointKeys KEYS = keys();

  private final AnnotationConfigApplicationContext context =
      new AnnotationConfigApplicationContext();
  private final MemoryReader reader = new MemoryReader();
  private Instant now = Given.MONDAY;
  private JsonNode lastAnswer = Json.API.createObjectNode();

  public MemoryVenue() {
    InstantSource time = () -> now;
    Stream.of(
            reader,
            new MemoryPersonalData(),
            new NoStoredAccounts(),
            time.withZone(ZoneOffset.UTC),
            new SimpleMeterRegistry(),
            new JdbcTemplate(),
            TransactionOperations.withoutTransaction(),
            new MailSettings(null, 1),
            new ReplicationGuard(new Primary(null)),
            KEYS,
            new VenueSettings(
                "Sample Venue", "Street 1", "0000 AA", "Town", "NL", "NL000B00", "0", "XXXX"),
            new Workers() {
              @Override
              public void start() {}
            })
        .forEach(
            bean -> context.getBeanFactory().registerSingleton(bean.getClass().getName(), bean));
    // Lazily, so that what needs a server or a database is never made.
    Stream.concat(
            COMPONENTS.stream(),
            Stream.of(
                MemoryJournal.class,
                InlineSaga.class,
                JournalHead.class,
                Subscriptions.class,
                HoldFacts.class))
        .forEach(type -> context.registerBean(type, bean -> bean.setLazyInit(true)));
    context
        .getEnvironment()
        .getPropertySources()
        .addFirst(new MapPropertySource("test", Map.of("uncross.approvals", true)));
    context.refresh();
  }

  public <T> T bean(Class<T> type) {
    return context.getBean(type);
  }

  public <Q> JsonNode run(Class<? extends UseCase<Q, ?>> useCase, Q request) {
    return run(OPERATOR, useCase, request);
  }

  public <Q> JsonNode run(Caller caller, Class<? extends UseCase<Q, ?>> useCase, Q request) {
    String answer =
        bean(UseCases.class).carryOut(bean(useCase), caller, null, request, null).result();
    bean(InlineSaga.class).finishRounds();
    lastAnswer = Json.API.readTree(answer);
    return lastAnswer;
  }

  /** Has a write wait for a second operator, as its route would. Returns the proposal's id. */
  public <Q> String propose(Class<? extends UseCase<Q, ?>> useCase, Q request) {
    UseCase<Q, ?> proposing =
        bean(Approvals.class).inPlaceOf(bean(useCase), OPERATOR, request, ROUTE);
    lastAnswer =
        Json.API.readTree(
            bean(UseCases.class).carryOut(proposing, OPERATOR, null, request, null).result());
    return lastAnswer.get("approvalId").asString();
  }

  /** As when a node starts with that setting. Until then, {@link #run} goes round them. */
  public void requireApprovals(boolean required) {
    bean(Journal.class)
        .run(transaction -> transaction.record(new VenueEvent.ApprovalsSet(required, now)));
  }

  /** What a write would answer, with approvals on. */
  public <Q> JsonNode dryRun(Class<? extends UseCase<Q, ?>> useCase, Q request) {
    UseCase<Q, ?> preview =
        bean(Approvals.class).previewOf(bean(useCase), OPERATOR, request, ROUTE);
    return Json.API.readTree(
        bean(UseCases.class).dryRun(preview, OPERATOR, null, request, null, null).result());
  }

  /** What a review would say that a write does, each as "name: words". */
  public <Q> List<String> review(
      Caller caller, Formats f, Class<? extends UseCase<Q, ?>> useCase, Q request) {
    return Json.API
        .readTree(
            bean(UseCases.class).dryRun(bean(useCase), caller, null, request, null, f).result())
        .required("effects")
        .valueStream()
        .map(effect -> effect.get("name").asString("") + ": " + effect.get("text").asString())
        .toList();
  }

  /** Those of the last write that was run. */
  public List<String> warnings() {
    return warningsIn(lastAnswer);
  }

  public static List<String> warningsIn(JsonNode answer) {
    return answer.path("warnings").valueStream().map(JsonNode::asString).toList();
  }

  /** As if it had been down until then. */
  public void skipTo(Instant time) {
    now = time;
  }

  public Instant now() {
    return now;
  }

  /** Through everything that falls due on the way. */
  public void moveTo(Instant target) {
    while (true) {
      bean(Timekeeper.class).catchUpAll();
      bean(InlineSaga.class).finishRounds();
      Instant next =
          bean(MarketCache.class).all().stream()
              .map(bean(Agenda.class)::next)
              .min(naturalOrder())
              .orElse(Instant.MAX);
      if (next.isAfter(target)) {
        now = target;
        return;
      }
      now = next.isAfter(now) ? next : now;
    }
  }

  public <E extends Event> List<E> events(Class<E> type) {
    return reader.read(0, reader.head(), Selection.of(type), 0).events().stream()
        .map(stored -> type.cast(stored.decode()))
        .toList();
  }

  public List<Finding> findings() {
    var verifier = new Verifier(new Verifier.Trust(KEYS.trusted(), Set.of()), marketId -> true);
    reader.readChain(0, reader.head(), verifier::accept);
    return verifier.finish().findings();
  }

  private static List<Class<?>> components() {
    return new ClassPathScanningCandidateComponentProvider(true)
        .findCandidateComponents("dev.uncross.command").stream()
            .<Class<?>>map(bean -> ClassUtils.resolveClassName(bean.getBeanClassName(), null))
            .filter(type -> !REPLACED.contains(type.getSimpleName()))
            .filter(type -> !DisposableBean.class.isAssignableFrom(type))
            .toList();
  }

  private static CheckpointKeys keys() {
    try {
      KeyPair pair = Pem.generate(Signatures.ALGORITHM);
      Path folder = Files.createTempDirectory(Path.of("target"), "keys");
      return new CheckpointKeys(
          Files.writeString(folder.resolve("public"), Pem.of(pair.getPublic())).toString(),
          Files.writeString(folder.resolve("private"), Pem.of(pair.getPrivate())).toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
