package dev.uncross.query.venue.task;

import static dev.uncross.query.venue.task.Task.Scope.MARKET;

import dev.uncross.plumbing.document.OperatorDetails;
import dev.uncross.query.trading.depth.Depth;
import dev.uncross.query.trading.depth.DepthQueries;
import dev.uncross.shared.market.Phase;
import dev.uncross.shared.rules.MarketRules;
import dev.uncross.shared.rules.OrderLimits;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** What the operator does to a market's register, trading and rules. */
@Component
@Order(4)
class MarketTasks implements Tasks.Source {
  /** No member can have this id. */
  private static final String OWN_MEMBER = "*";

  private static final String REGISTER = "Holders";
  private static final String TRADING = "Trading";
  private static final String RULES = "Rules and settings";

  private final Places places;
  private final DepthQueries depth;

  private final OperatorDetails operator;

  MarketTasks(Places places, DepthQueries depth, OperatorDetails operator) {
    this.operator = operator;
    this.places = places;
    this.depth = depth;
  }

  @Override
  public List<Task> tasks() {
    return Stream.of(register(), trading(), rules()).flatMap(List::stream).toList();
  }

  private List<Task> register() {
    return List.of(
        new Task(MARKET, "register", "Import a register", "POST M/register-imports")
            .under(REGISTER)
            .asks(
                Field.of("file", "CSV or a workbook", Kind.FILE)
                    .hint(
                        "With a column each for the account, name, IBAN and certificates, and any other details. You see how they were read before anything is imported."),
                Field.choice("memberId", "Member")
                    .among(place -> membersOrFile())
                    .now(place -> onlyMember()),
                Field.text("country", "Country of the addresses that name none").optional(),
                Field.of("openingCash", "Its column of cash", Kind.YES_NO)
                    .among(
                        "",
                        "Leave it out",
                        "true",
                        "Book it as opening cash, which awaits the bank")
                    .optional())
            .shows("Accounts", "{accounts:count}")
            .shows("Certificates", "{certificates:count}")
            .shows("Opening cash", "{cash:money}")
            .checks(
                (review, place) -> {
                  if (review.body.path("memberId").asString().equals(OWN_MEMBER)) {
                    review.body.remove("memberId");
                  }
                })
            .lists(
                "The first rows",
                "preview",
                "{account} · {name} · {certificates:count} certificates · {iban} · {address} · {email} · {cash:money}")
            .readsTable(
                "account",
                "Account",
                "name",
                "Name",
                "firstName",
                "First name",
                "initials",
                "Initials",
                "namePrefix",
                "Prefix, such as van der",
                "surname",
                "Surname",
                "secondSurname",
                "Second surname",
                "iban",
                "IBAN",
                "certificates",
                "Certificates",
                "street",
                "Street",
                "houseNumber",
                "House number",
                "addition",
                "Addition to the number",
                "postalCode",
                "Postal code",
                "city",
                "City",
                "country",
                "Country",
                "language",
                "Language",
                "email",
                "E-mail address",
                "member",
                "Member",
                "cash",
                "Opening cash",
                "frozen",
                "Frozen")
            .says("Import", "Accounts opened: {accounts:count}. Next, invite their holders."),
        new Task(MARKET, "mailing", "Make a file of invitation codes", "POST M/invitation-files?")
            .under(REGISTER)
            .intro(
                "You get a file for a mailing, with a code for each holder. Keep it as you would keep keys.")
            .asks(
                Field.of("renew", "For whom", Kind.YES_NO)
                    .among(
                        "false",
                        "Those without access or an invitation",
                        "true",
                        "All without access; their earlier codes stop working"))
            .shows("Invitations", "{invitations:count}")
            .says("Make the file", "The file is saved. It cannot be fetched again."),
        new Task(MARKET, "dividend", "Declare a dividend", "POST M/dividends")
            .under(REGISTER)
            .asks(
                Field.of("amountPerCertificate", "Per certificate", Kind.RATE),
                Field.of("withholdingRate", "Tax to withhold", Kind.PERCENT)
                    .ofAnySign()
                    .hint("Write 0 for none. Dutch dividend tax is 15."),
                Field.of("recordAt", "For the holders at", Kind.MOMENT)
                    .hint(
                        "This may be in the past. The holdings then count as they have been corrected since."),
                Field.of("payAt", "Pay at", Kind.MOMENT),
                Field.of("whenFunded", "If the issuer's money is late", Kind.YES_NO)
                    .among("true", "Wait for it", "false", "Pay on time all the same"),
                Field.of("payOut", "It goes", Kind.YES_NO)
                    .among("", "Into the holders' accounts", "true", "Straight on to their banks")
                    .optional())
            .shows("The issuer must pay", "{totalToFund:money}")
            .says(
                "Declare the dividend",
                "The dividend is declared. When the issuer's {totalToFund:money} is on a statement, assign that line to it.")
            .backTo("/markets/{market}/dividends"),
        new Task(
                MARKET,
                "cancel-dividend",
                "Cancel a dividend",
                "POST M/dividends/{of}/cancellation")
            .asks(Field.reason())
            .shows("Dividend", "{number}")
            .shows("Holders who give it back", "{holders:count}")
            .shows("Taken back", "{takenBack:money}")
            .says("Cancel the dividend", "The dividend is cancelled.")
            .backTo("/markets/{market}/dividends"),
        new Task(MARKET, "issued", "Set the number issued", "PUT M/issued-certificates")
            .under(REGISTER)
            .asks(
                Field.of("certificates", "Certificates issued", Kind.WHOLE)
                    .now(place -> place.theMarket().issuedCertificates()),
                Field.reason().optional())
            .shows("The accounts hold", "{held:count}")
            .says("The number is set."));
  }

  private List<Task> trading() {
    return List.of(
        new Task(MARKET, "suspend", "Suspend the market", "POST M/suspension")
            .under(TRADING)
            .when(place -> place.theMarket().suspension() == null)
            .intro("It takes no orders and holds no rounds. Orders can be cancelled.")
            .asks(Field.reason().hint("Everybody can read this."))
            .says("The market is suspended."),
        new Task(MARKET, "resume", "End the suspension", "DELETE M/suspension")
            .under(TRADING)
            .when(place -> place.theMarket().suspension() != null)
            .says("The market is no longer suspended."),
        new Task(MARKET, "close", "Close the book early", "POST M/book/close")
            .under(TRADING)
            .when(in(Phase.OPEN))
            .intro(
                "Nobody can place or cancel, and the scheduled round still trades. To halt trading, suspend the market.")
            .asks(Field.reason())
            .says("Close the book", "The book is closed."),
        new Task(MARKET, "open", "Open the book", "POST M/book/open")
            .under(TRADING)
            .when(in(Phase.CLOSED, Phase.AWAITING_OPEN))
            .asks(Field.reason())
            .says("The book is open."),
        new Task(MARKET, "round", "Run a round now", "POST M/rounds")
            .under(TRADING)
            .when(in(Phase.CLOSED))
            .barredBy(Bars.SUSPENDED)
            .intro("It trades and settles at once.")
            .about(this::lastShown)
            .shows("Round", "{number}")
            .says("Run the round", "The round has started."),
        new Task(MARKET, "revoke", "Revoke a round", "POST M/rounds/{of}/revocation")
            .intro(
                "Every trade of the round is undone, with a credit note, and what is left of those orders is cancelled. A seller who has used the money loses waiting payments and bids first, and owes the rest. This cannot be undone.")
            .asks(Field.reason().hint("Everybody can read this."))
            .shows("Round", "{number}: {volume:count} certificates at {price:money}")
            .shows("Executions undone", "{executions:count}")
            .shows("Fees refunded", "{feesRefunded:money}")
            .shows(
                "The last price",
                "{previousPrice:money}",
                place -> place.theMarket().references().previousPrice())
            .says("Revoke the round", "The round is revoked.")
            .backTo("/markets/{market}"),
        new Task(MARKET, "mid-price", "Set the technical mid price", "PUT M/technical-mid-price")
            .under(TRADING)
            .intro("Until the first trade, it breaks ties and centres the collar.")
            .asks(
                Field.of("price", "Price", Kind.MONEY)
                    .now(place -> place.theMarket().references().technicalMidPrice()))
            .says("Set the price", "The price is set."));
  }

  private List<Task> rules() {
    List<Field> settings =
        List.of(
            rule("standardFee", Kind.MONEY, MarketRules::standardFee).ofAnySign(),
            rule("executionFeeRate", Kind.PERCENT, MarketRules::executionFeeRate).ofAnySign(),
            rule("standardFeeAt", Kind.CHOICE, MarketRules::standardFeeAt)
                .among(
                    "FIRST_EXECUTION", "@value.FIRST_EXECUTION", "PLACEMENT", "@value.PLACEMENT"),
            rule("transferFee", Kind.MONEY, MarketRules::transferFee).ofAnySign(),
            rule("tick", Kind.MONEY, MarketRules::tick),
            rule("priceCandidates", Kind.CHOICE, MarketRules::priceCandidates)
                .among("LIMIT_PRICES", "@value.LIMIT_PRICES", "EVERY_TICK", "@value.EVERY_TICK"),
            rule("priceBand", Kind.PERCENT, MarketRules::priceBand).optional(),
            rule("idleCashWorkingDays", Kind.WHOLE, MarketRules::idleCashWorkingDays).optional(),
            rule("tradingDay", Kind.CHOICE, MarketRules::tradingDay)
                .among(
                    "MONDAY",
                    "Monday",
                    "TUESDAY",
                    "Tuesday",
                    "WEDNESDAY",
                    "Wednesday",
                    "THURSDAY",
                    "Thursday",
                    "FRIDAY",
                    "Friday"),
            rule("tradingTime", Kind.TIME, MarketRules::tradingTime),
            rule("weeksBetweenRounds", Kind.WHOLE, MarketRules::weeksBetweenRounds),
            rule("addedHolidays", Kind.DATES, MarketRules::addedHolidays)
                .optional()
                .hint("As 2027-12-24, 2027-12-31."),
            rule("removedHolidays", Kind.DATES, MarketRules::removedHolidays).optional());
    return List.of(
        new Task(MARKET, "rules", "Change the rules", "POST M/rule-changes")
            .under(RULES)
            .intro(
                "These are the rules as they will be once all announced changes are in effect. Only what you change is announced.")
            .asks(settings.toArray(Field[]::new))
            .asks(
                Field.of("effectiveDate", "Takes effect on", Kind.DATE)
                    .optional()
                    .hint("At least 30 days from now."),
                Field.text("urgentGround", "Or at once, on this urgent ground").optional())
            .checks((review, place) -> keepOnlyChanges(settings, review, place))
            .says(
                "Announce the change",
                "The change is announced to members and holders. It takes effect on its date, or at once if it is urgent."),
        new Task(
                MARKET,
                "withdraw-change",
                "Withdraw a rule change",
                "POST M/rule-changes/{of}/withdrawal")
            .intro("It will not take effect. A member who has objected to it stays terminated.")
            .about(MemberTasks::ruleChange)
            .asks(Field.reason().hint("Everybody can read this."))
            .says("Withdraw the change", "The change is withdrawn.")
            .backTo("/markets/{market}"),
        new Task(MARKET, "limits", "Set the order limits", "PUT M/order-limits")
            .under(RULES)
            .intro("They apply to new orders, at once. An empty field is no limit.")
            .asks(
                limit("collar", Kind.PERCENT, OrderLimits::collar),
                limit("maxQuantity", Kind.WHOLE, OrderLimits::maxQuantity),
                limit("maxValue", Kind.MONEY, OrderLimits::maxValue),
                limit("maxHolding", Kind.WHOLE, OrderLimits::maxHolding))
            .says("Set the limits", "The limits are set."),
        new Task(MARKET, "custodian", "Change the custodian's IBAN", "PUT M/custodian-iban")
            .under(RULES)
            .intro("Holders are told to pay into this account, and payouts leave from it.")
            .about(
                (review, place) ->
                    review.row(
                        "Until now", place.f().iban(operator.custodianIban(place.theMarket()))))
            .asks(Field.of("iban", "IBAN", Kind.IBAN), Field.reason().optional())
            .says("The IBAN is set."),
        new Task(MARKET, "custodian-name", "Change the custodian's name", "PUT M/custodian-name")
            .under(RULES)
            .intro(
                "Holders are told to pay to this name, and payout files carry it. Their banks warn them if it is not the one that your bank has for the account.")
            .about(
                (review, place) ->
                    review.row("Until now", operator.custodianName(place.theMarket())))
            .asks(Field.text("name", "Name of the account's holder"))
            .says("The name is set. Payout files that exist already keep the old one."));
  }

  private void lastShown(Review review, Place place) {
    Depth book = depth.depth(place.theMarket().marketId());
    review.row(
        "Indicative on " + place.f().time(book.asOf()),
        place
            .f()
            .say(
                "round.point",
                place.f().count(book.indicativeVolume()),
                place.f().euros(book.indicativePrice())));
  }

  /** An emptied field turns its setting off. */
  private static void keepOnlyChanges(List<Field> settings, Review review, Place place) {
    ObjectNode rules = review.body.withObjectProperty("rules");
    for (Field setting : settings) {
      String name = setting.name().substring("rules.".length());
      if (setting.show(rules.path(name), place).equals(setting.showCurrent(place))) {
        rules.remove(name);
        review.hide(setting.label());
      } else if (!rules.has(name)) {
        rules.set(name, setting.kind() == Kind.DATES ? rules.arrayNode() : rules.nullNode());
      }
    }
    if (rules.isEmpty()) {
      review.mistakes.put(settings.get(0).name(), "Change at least one rule.");
    } else if (review.body.has("effectiveDate") == review.body.has("urgentGround")) {
      review.mistakes.put("effectiveDate", "Give either a date or an urgent ground.");
    }
  }

  private static Field rule(
      String name, Kind kind, Function<MarketRules, @Nullable Object> setting) {
    return Field.of("rules." + name, "@setting." + name, kind)
        .now(place -> setting.apply(place.theMarket().rulesAt(Instant.MAX)));
  }

  private static Field limit(
      String name, Kind kind, Function<OrderLimits, @Nullable Object> setting) {
    return Field.of(name, "@setting." + name, kind)
        .optional()
        .now(place -> setting.apply(place.theMarket().orderLimits()));
  }

  private static Predicate<Place> in(Phase... phases) {
    return place -> List.of(phases).contains(place.theMarket().phase());
  }

  private @Nullable String onlyMember() {
    Set<String> members = places.activeMembers().keySet();
    return members.size() == 1 ? members.iterator().next() : null;
  }

  private Map<String, String> membersOrFile() {
    Map<String, String> choices = new LinkedHashMap<>(places.activeMembers());
    choices.put(OWN_MEMBER, "Each row names its own");
    return choices;
  }
}
