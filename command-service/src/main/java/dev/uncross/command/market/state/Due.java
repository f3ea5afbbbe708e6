package dev.uncross.command.market.state;

import dev.uncross.command.machinery.job.Job;
import dev.uncross.shared.market.MarketEvent.CancellationOrdered;
import dev.uncross.shared.market.MarketEvent.DividendCancelled;
import dev.uncross.shared.market.MarketEvent.DividendRecorded;
import dev.uncross.shared.market.MarketEvent.RoundRevoked;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.market.Pending;
import java.time.Instant;

/** A piece of a market's scheduled work, and when it falls due. */
public sealed interface Due {
  Instant at();

  Job job(Jobs jobs);

  /** The job for each kind of work, so that a new kind does not compile without one. */
  interface Jobs {
    Job of(RuleChange due);

    Job of(Exclusion due);

    Job of(Cancellation due);

    Job of(Expiry due);

    Job of(Round due);

    Job of(DividendRecord due);

    Job of(DividendPayment due);

    Job of(DividendTakeBack due);

    Job of(Revocation due);

    Job of(OfferingStep due);

    Job of(IdleCash due);

    Job of(Opening due);
  }

  record RuleChange(Instant at, RuleChangeAnnounced change) implements Due {
    @Override
    public Job job(Jobs jobs) {
      return jobs.of(this);
    }
  }

  record Exclusion(Instant at, String memberId) implements Due {
    @Override
    public Job job(Jobs jobs) {
      return jobs.of(this);
    }
  }

  record Cancellation(Instant at, CancellationOrdered ordered) implements Due {
    @Override
    public Job job(Jobs jobs) {
      return jobs.of(this);
    }
  }

  record Expiry(Instant at) implements Due {
    @Override
    public Job job(Jobs jobs) {
      return jobs.of(this);
    }
  }

  record Round(Instant at) implements Due {
    @Override
    public Job job(Jobs jobs) {
      return jobs.of(this);
    }
  }

  record DividendRecord(Instant at, Pending.Dividend dividend) implements Due {
    @Override
    public Job job(Jobs jobs) {
      return jobs.of(this);
    }
  }

  record DividendPayment(Instant at, DividendRecorded dividend) implements Due {
    @Override
    public Job job(Jobs jobs) {
      return jobs.of(this);
    }
  }

  record DividendTakeBack(Instant at, DividendCancelled dividend) implements Due {
    @Override
    public Job job(Jobs jobs) {
      return jobs.of(this);
    }
  }

  record Revocation(Instant at, RoundRevoked round) implements Due {
    @Override
    public Job job(Jobs jobs) {
      return jobs.of(this);
    }
  }

  record OfferingStep(Instant at, int offering) implements Due {
    @Override
    public Job job(Jobs jobs) {
      return jobs.of(this);
    }
  }

  record IdleCash(Instant at) implements Due {
    @Override
    public Job job(Jobs jobs) {
      return jobs.of(this);
    }
  }

  record Opening(Instant at) implements Due {
    @Override
    public Job job(Jobs jobs) {
      return jobs.of(this);
    }
  }
}
