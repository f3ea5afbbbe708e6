package dev.uncross.command.machinery.usecase;

import dev.uncross.command.machinery.journal.Committed;
import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.machinery.journal.KeyTaken;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.plumbing.access.AccountOwners.AccountKey;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.text.Formats;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Carries use cases out on the journal. */
@Component
public class UseCases {
  private static final Logger log = LoggerFactory.getLogger(UseCases.class);

  private final Journal journal;
  private final JournalReader reader;
  private final FirstAnswers firstAnswers;
  private final WriteAccess access;
  private final List<Lookout> lookouts;
  private final Narrator narrator;
  private final Approvals approvals;

  UseCases(
      Journal journal,
      JournalReader reader,
      FirstAnswers firstAnswers,
      WriteAccess access,
      List<Lookout> lookouts,
      Narrator narrator,
      Approvals approvals) {
    this.approvals = approvals;
    this.narrator = narrator;
    this.access = access;
    this.lookouts = lookouts;
    this.journal = journal;
    this.reader = reader;
    this.firstAnswers = firstAnswers;
  }

  /** Returns the answer as JSON once it is durable; with a key, the first answer under that key. */
  public <Q> Committed<String> carryOut(
      UseCase<Q, ?> useCase,
      Caller caller,
      @Nullable AccountKey account,
      Q request,
      @Nullable IdempotencyKey key) {
    Function<Transaction, String> work =
        transaction -> {
          approvals.requireNoneNeeded(transaction, useCase, caller, request);
          Object answer = decide(useCase, transaction, caller, account, request);
          String json = Warnings.json(answer, Warnings.of(transaction));
          if (key != null) {
            firstAnswers.keep(transaction, caller, key, request, json);
          }
          return json;
        };
    Committed<String> committed;
    try {
      useCase.prepare(request);
      committed = journal.transact(caller.actor(), work);
    } catch (Refusal | KeyTaken stopped) {
      // A repeat is often refused because of its own first success, so a refusal looks here too.
      Optional<Committed<String>> first = firstAnswer(caller, key);
      if (first.isEmpty() && stopped instanceof Refusal refusal) {
        useCase.recordOf(refusal, request).ifPresent(record -> journal.run(caller.actor(), record));
      }
      committed = first.orElseThrow(() -> stopped);
    }
    return after(useCase.dueWork(request), committed);
  }

  /** Empty unless the key has been used. */
  public Optional<Committed<String>> firstAnswer(Caller caller, @Nullable IdempotencyKey key) {
    return Optional.ofNullable(key).flatMap(known -> firstAnswers.find(caller, known));
  }

  /**
   * Answers as {@link #carryOut} would, and stores nothing. With a language, it also says what it
   * would do, unless its key shows that it has been done.
   */
  public <Q> Committed<String> dryRun(
      UseCase<Q, ?> useCase,
      Caller caller,
      @Nullable AccountKey account,
      Q request,
      @Nullable IdempotencyKey key,
      @Nullable Formats f) {
    Function<Transaction, String> work =
        transaction -> {
          Object answer = decide(useCase, transaction, caller, account, request);
          return f == null
              ? Warnings.json(answer, Warnings.of(transaction))
              : Warnings.json(
                  Narrator.with(answer, narrator.tellByName(transaction, f)),
                  Warnings.of(transaction, f));
        };
    return firstAnswer(caller, key)
        .orElseGet(
            () -> {
              useCase.prepare(request);
              String answer =
                  journal.read(transaction -> transaction.dryRun(() -> work.apply(transaction)));
              return new Committed<>(answer, reader.head());
            });
  }

  private <Q> Object decide(
      UseCase<Q, ?> useCase,
      Transaction transaction,
      Caller caller,
      @Nullable AccountKey account,
      Q request) {
    access.requireMayWrite(transaction, caller, account);
    Object answer = useCase.decide(transaction, caller, request);
    access.requireOwn(transaction, caller);
    lookouts.forEach(lookout -> lookout.look(transaction, caller));
    return answer;
  }

  /** Holds the answer back, so that its position covers the work. */
  private Committed<String> after(Optional<Runnable> dueWork, Committed<String> committed) {
    if (dueWork.isEmpty()) {
      return committed;
    }
    try {
      dueWork.get().run();
      return new Committed<>(committed.result(), reader.head());
    } catch (RuntimeException e) {
      log.warn("Work that followed from a write is left to the schedule", e);
      return committed;
    }
  }
}
