package dev.uncross.command.machinery.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.command.Given;
import dev.uncross.command.MemoryVenue;
import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.shared.dividend.Entitlement;
import dev.uncross.shared.dividend.EntitlementEvent.EntitlementsPaid;
import dev.uncross.shared.dividend.EntitlementEvent.EntitlementsRecorded;
import dev.uncross.shared.dividend.EntitlementEvent.EntitlementsTakenBack;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class JobTest {
  private final MemoryVenue venue = new MemoryVenue();
  private final Journal journal = venue.bean(Journal.class);
  private final List<String> done = new ArrayList<>();
  private final Job paying =
      stage(
          "paid",
          EntitlementsRecorded.class,
          (plan, now) -> new EntitlementsPaid(Given.M, 1, plan.chunk(), now));
  private final Job takingBack =
      stage(
          "taken back",
          EntitlementsPaid.class,
          (plan, now) -> new EntitlementsTakenBack(Given.M, 1, plan.chunk(), now));
  private final Job overlappedPaying =
      Job.overlapped(
          3,
          chunk -> Streams.entitlements(Given.M, 1, chunk),
          new Stage<>(
              EntitlementsRecorded.class,
              EntitlementsRecorded.class,
              (plan, now) -> new EntitlementsPaid(Given.M, 1, plan.chunk(), now),
              (transaction, plan) -> {}));

  @BeforeEach
  void planThreeChunks() {
    journal.run(
        transaction ->
            Stage.<Entitlement>plan(
                transaction,
                List.of(List.of(), List.of(), List.of()),
                (chunk, due) -> new EntitlementsRecorded(Given.M, 1, chunk, due, Given.MONDAY)));
  }

  @Test
  void aJobThatWasCutShortGoesOnWhereItWasLeft() {
    paying.run(journal, forSteps(1));
    paying.run(journal, transaction -> true);
    paying.run(journal, transaction -> true);

    assertThat(done).containsExactly("paid 1", "paid 2", "paid 3");
  }

  @Test
  void aLaterStagePassesOverChunksThatNeverHadTheEarlierOne() {
    paying.run(journal, forSteps(2));
    takingBack.run(journal, transaction -> true);
    takingBack.run(journal, transaction -> true);

    assertThat(done).containsExactly("paid 1", "paid 2", "taken back 1", "taken back 2");
  }

  @Test
  void aJobThatWasOnceNotDueIsNotConcluded() {
    var asked = new AtomicInteger();

    paying
        .then(Job.step(transaction -> done.add("concluded")))
        .run(journal, transaction -> asked.incrementAndGet() != 2);

    assertThat(done).containsExactly("paid 1");
  }

  @Test
  void anOverlappedJobThatIsNoLongerDueStoresNothingAndIsNotConcluded() {
    Job job = overlappedPaying.then(Job.step(transaction -> done.add("concluded")));

    job.run(journal, transaction -> false);
    assertThat(venue.events(EntitlementsPaid.class)).isEmpty();
    assertThat(done).isEmpty();
  }

  @Test
  void aChunkThatWasDueWhenItBeganIsNotStoredAfterOneThatWasNot() throws Exception {
    var ahead = new CompletableFuture<Thread>();
    Thread caller = Thread.currentThread();
    Predicate<Transaction> onlyAhead =
        transaction -> {
          if (!Thread.currentThread().equals(caller)) {
            ahead.complete(Thread.currentThread());
          }
          return ahead.join().equals(Thread.currentThread());
        };

    overlappedPaying.run(journal, onlyAhead);
    ahead.join().join();

    assertThat(venue.events(EntitlementsPaid.class)).isEmpty();
  }

  @Test
  void overlappingChunksAreStoredInOrderAndNoneAfterOneThatFailed() {
    var overlapping = new Overlapping(journal);
    var broken = new AtomicBoolean(true);
    var decided = new Semaphore(0);
    var stage =
        new Stage<>(
            EntitlementsRecorded.class,
            EntitlementsRecorded.class,
            (plan, now) -> new EntitlementsPaid(Given.M, 1, plan.chunk(), now),
            (transaction, plan) -> {
              if (plan.chunk() == 2) {
                decided.release();
              } else if (plan.chunk() == 1 && broken.get()) {
                decided.acquireUninterruptibly();
                decided.release();
                throw new IllegalStateException("Broken");
              }
            });
    IntConsumer run =
        chunk ->
            overlapping.run(
                stage,
                Streams.entitlements(Given.M, 1, chunk),
                chunk < 3 ? Streams.entitlements(Given.M, 1, chunk + 1) : null);

    assertThatThrownBy(() -> run.accept(1)).hasMessage("Broken");
    assertThat(venue.events(EntitlementsPaid.class)).isEmpty();

    broken.set(false);
    IntStream.of(1, 2, 3, 2, 3).forEach(run);
    assertThat(venue.events(EntitlementsPaid.class))
        .extracting(EntitlementsPaid::chunk)
        .containsExactly(1, 2, 3);
  }

  private Job stage(
      String name,
      Class<? extends Event> follows,
      BiFunction<EntitlementsRecorded, Instant, Event> mark) {
    return Job.planned(
        3,
        chunk -> Streams.entitlements(Given.M, 1, chunk),
        new Stage<>(
            EntitlementsRecorded.class,
            follows,
            mark,
            (transaction, plan) -> done.add(name + " " + plan.chunk())));
  }

  private static Predicate<Transaction> forSteps(int steps) {
    var asked = new AtomicInteger();
    return transaction -> asked.incrementAndGet() <= steps;
  }
}
