package dev.uncross.command.machinery.usecase;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.plumbing.access.Caller;

/** Puts a proposal in the place of a write that needs a second operator. */
public interface Approvals {
  /** How a write was asked for, and how that route answers. */
  record Route(String name, int status) {}

  /** What to carry out: the use case itself, or one that proposes it. */
  <Q> UseCase<Q, ?> inPlaceOf(UseCase<Q, ?> useCase, Caller caller, Q request, Route route);

  /** What a dry run tries: the use case, which warns too if a proposal like it waits. */
  <Q> UseCase<Q, ?> previewOf(UseCase<Q, ?> useCase, Caller caller, Q request, Route route);

  /**
   * Stops a write that was let through on old news: another node may have started with approvals
   * on.
   */
  <Q> void requireNoneNeeded(
      Transaction transaction, UseCase<Q, ?> useCase, Caller caller, Q request);

  /** Whether an answer is that of a proposal, whichever attempt made it. */
  boolean isProposal(String answer);
}
