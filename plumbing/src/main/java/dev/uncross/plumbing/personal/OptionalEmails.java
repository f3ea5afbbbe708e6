package dev.uncross.plumbing.personal;

import org.jspecify.annotations.Nullable;

/**
 * Whether a holder wants the e-mails of each {@link Topic}. In a request, null leaves one as it is.
 */
public record OptionalEmails(
    @Nullable Boolean orders,
    @Nullable Boolean money,
    @Nullable Boolean details,
    @Nullable Boolean news) {
  public static OptionalEmails of(Holder holder) {
    return new OptionalEmails(
        holder.wants(Topic.orders),
        holder.wants(Topic.money),
        holder.wants(Topic.details),
        holder.wants(Topic.news));
  }

  public Holder applyTo(Holder holder) {
    Holder chosen = holder;
    for (Topic topic : Topic.values()) {
      Boolean wanted =
          switch (topic) {
            case orders -> orders;
            case money -> money;
            case details -> details;
            case news -> news;
          };
      chosen = wanted == null ? chosen : chosen.wanting(topic, wanted);
    }
    return chosen;
  }
}
