package dev.uncross.query.trading.feed;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.uncross.format.EventCodec;
import dev.uncross.format.Json;
import dev.uncross.plumbing.view.OrderView;
import dev.uncross.plumbing.view.RuleChangeView;
import dev.uncross.query.account.balance.AccountView;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.AccountMoved;
import dev.uncross.shared.account.CorrectionCause;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.dividend.DividendTerms;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.market.MarketEvent.BookClosed;
import dev.uncross.shared.market.MarketEvent.BookOpened;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.offering.Offer;
import dev.uncross.shared.rules.MarketRules;
import dev.uncross.shared.rules.OrderLimits;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * Something that happened to a member's participant, or a notice. It has only the facts that its
 * type has, and no personal data.
 *
 * @param type the event's name, as in {@code ORDER_PLACED}
 * @param marketId null for a notice about the member itself
 * @param cashChange what it adds to the account's cash less what that owes, after fees and tax
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record FeedItem(
    long position,
    String type,
    Instant at,
    @Nullable String marketId,
    @Nullable String accountId,
    @Nullable Money cashChange,
    @Nullable Long certificatesChange,
    @Nullable Money fees,
    @Nullable Money tax,
    @Nullable String orderId,
    @Nullable Side side,
    @Nullable Long quantity,
    @Nullable Long remaining,
    @Nullable BigDecimal limitPrice,
    @Nullable LocalDate validUntil,
    @Nullable Money reservedCash,
    @Nullable String ground,
    @Nullable String code,
    @Nullable Integer round,
    @Nullable Price price,
    @Nullable Long volume,
    @Nullable Money amount,
    @Nullable Long invoiceNumber,
    @Nullable String paymentReference,
    @Nullable String depositId,
    @Nullable String paymentId,
    @Nullable Integer dividend,
    @Nullable CorrectionCause cause,
    @Nullable String reference,
    @Nullable String bankCode,
    @Nullable String from,
    @Nullable String to,
    @Nullable OrderView openOrder,
    @Nullable Instant frozenAt,
    @Nullable Instant roundAt,
    @Nullable Instant opensAt,
    @Nullable String reason,
    @Nullable OrderLimits limits,
    @Nullable DividendTerms terms,
    @Nullable MarketRules rules,
    @Nullable RuleChangeView ruleChange,
    @Nullable String ruleChangeId,
    @Nullable Price previousPrice,
    @Nullable Long creditNoteNumber,
    @Nullable Integer offering,
    @Nullable Offer offer) {
  private static final List<String> FACTS =
      Stream.of(FeedItem.class.getRecordComponents()).map(RecordComponent::getName).toList();
  private static final Pattern WORD_START = Pattern.compile("(?<=.)(?=[A-Z])");

  /** Of an event's fields it takes those that this record names. */
  static FeedItem of(long position, Event event) {
    ObjectNode facts = factsOf(position, event);
    if (event instanceof AccountEvent change) {
      facts
          .put("cashChange", change.cashChange().toString())
          .put("certificatesChange", change.certificatesChange());
      Map.of("fees", change.fees(), "tax", change.tax())
          .forEach(
              (name, amount) -> {
                if (amount.signum() != 0) {
                  facts.put(name, amount.toString());
                }
              });
    } else if (event instanceof RoundPriced priced) {
      facts.setAll(Json.STORED.<ObjectNode>valueToTree(priced.pricing()).retain(FACTS));
    } else if (event instanceof RuleChangeAnnounced change) {
      facts.set(
          "ruleChange", Json.STORED.valueToTree(RuleChangeView.of(change, /* inEffect= */ false)));
    } else if (event instanceof BookClosed || event instanceof BookOpened) {
      // The operator's reason is not public.
      facts.remove("reason");
    }
    return Json.STORED.treeToValue(facts, FeedItem.class);
  }

  /** All that the account holds arrives with it, or leaves, so that a member's sums stay right. */
  static FeedItem ofMove(long position, AccountMoved moved, AccountView account, boolean arrives) {
    Money balance = account.position().cash().minus(account.position().feesOwed());
    long certificates = account.position().certificates();
    ObjectNode facts =
        factsOf(position, moved)
            .put("type", arrives ? "ACCOUNT_ARRIVED" : "ACCOUNT_LEFT")
            .put("cashChange", (arrives ? balance : balance.negated()).toString())
            .put("certificatesChange", arrives ? certificates : -certificates);
    if (arrives) {
      facts.setAll(
          Json.STORED
              .<ObjectNode>valueToTree(account)
              .retain("paymentReference", "reservedCash", "openOrder", "frozenAt"));
    }
    return Json.STORED.treeToValue(facts, FeedItem.class);
  }

  private static ObjectNode factsOf(long position, Event event) {
    String name = EventCodec.typeOf(event.getClass()).value();
    return Json.STORED
        .<ObjectNode>valueToTree(event)
        .retain(FACTS)
        .put("position", position)
        .put("type", WORD_START.matcher(name).replaceAll("_").toUpperCase(Locale.ROOT));
  }
}
