package dev.uncross.standalone.message;

import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.fields;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.plumbing.personal.Language;
import dev.uncross.standalone.TestMarket;
import dev.uncross.standalone.TestVenue;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What holders get from a real SMTP server, and what they do with it. */
class MailTest {
  @AutoClose private static final MailHost host = new MailHost();
  @AutoClose private static final TestVenue venue = TestVenue.at(TestVenue.MONDAY, host.settings());

  private final TestMarket market = venue.market();
  private final Holders holders = new Holders(market).mailed("ann", Language.nl);
  private final String ann = holders.email("ann");

  @Test
  void aSaleComesInTheHoldersLanguageWithItsFiguresALinkAndTheInvoice() {
    market.open("bob", 0, "500.00").buy("bob", 20, "10.00");
    market.sell("ann", 50, "10.00");
    market.runRound();

    Received mail = host.await(ann, 1).get(0);
    assertThat(mail.subject()).isEqualTo("Sample Market – Verkoop: 20 × € 10,00");
    assertThat(mail.text())
        .containsSubsequence(
            "Beste Holder ann,",
            "Het restant van 30 is in het orderboek gebleven",
            "Bijgeschreven: € 194,40",
            "Bijlage: Factuur");
    assertThat(mail.link()).isEqualTo("/markets/" + market.id() + "/accounts/ann");
    assertThat(mail.html())
        .contains(
            "<html lang=\"nl\">", "194,40", "href=\"https://venue.example" + mail.link() + "\"");
    assertThat(mail.parts().get("application/pdf"))
        .isEqualTo(market.operator().get(holders.inbox("ann", "document").get(0)).bytes());
    assertThat(mail.headers())
        .containsEntry(
            "Message-ID", "<" + holders.inbox("ann", "messageId").get(0) + "@venue.example>")
        .doesNotContainKey("List-Unsubscribe");
    holders.awaitInbox("ann", "EXECUTION EMAILED");
    assertThat(holders.toDo("NO_ADDRESS")).containsExactly("NO_ADDRESS 1 [\"bob\"]");

    holders.amend(market.operator(), "bob", "email", holders.email("bob")).ok();
    assertThat(host.await(holders.email("bob"), 2))
        .extracting(Received::subject)
        .contains("Sample Market – Purchase: 20 × €10.00");
  }

  @Test
  void namesAndAnnouncementsStayText() {
    String markup = "<img src=x>\"&amp; %s {0}";
    String title = "=?utf-8?q?a=0D=0ABcc:_x@example.org?= " + markup + " é😀";
    holders.amend(market.operator(), "ann", "name", markup).ok();
    market.post("/announcements", "title", title, "text", markup + "\r\n.\r\nQUIT").ok();

    Received mail = host.await(ann, 1).get(0);
    assertThat(mail.subject()).isEqualTo("Sample Market – " + title);
    assertThat(mail.text()).contains("Beste " + markup + ",", markup + "\n.\nQUIT");
    assertThat(mail.html())
        .doesNotContain("<img")
        .contains("Beste &lt;img src=x&gt;&quot;&amp;amp; %s {0},");
    assertThat(mail.headers()).doesNotContainKey("Bcc");
  }

  @Test
  void oneClickStopsMailOfThatTopicAndNothingThatMustReachTheHolder() {
    market.deposit("ann", "1.00").ok();
    Map<String, String> headers = host.await(ann, 1).get(0).headers();
    assertThat(headers).containsEntry("List-Unsubscribe-Post", "List-Unsubscribe=One-Click");
    String link = headers.get("List-Unsubscribe").replaceFirst("<https://venue.example(.*)>", "$1");
    Client program = venue.anonymous().with("Content-Type", "application/x-www-form-urlencoded");
    byte[] click = "List-Unsubscribe=One-Click".getBytes(UTF_8);

    assertThat(venue.anonymous().get(link).ok().text()).contains("Afmelden");
    assertThat(program.send("POST", link.replaceFirst("\\.\\w{8}", ".00000000"), click).status())
        .isEqualTo(404);
    assertThat(market.account("ann", "optionalEmails/money")).isEqualTo("true");
    assertThat(
            List.of(
                program.send("POST", link, click).status(),
                program.send("POST", link, click).status()))
        .containsOnly(200);

    market.deposit("ann", "2.00").ok();
    market.post("/announcements", "title", "News", "text", "News.").ok();
    market.post("/accounts/ann/freeze", "reason", "A check").ok();
    holders.awaitInbox(
        "ann", "DEPOSIT EMAILED", "DEPOSIT INBOX", "ANNOUNCEMENT EMAILED", "FREEZE EMAILED");
  }

  @Test
  void aHoldersNewAddressCountsOnceItIsConfirmedAndTheOldOneIsTold() {
    String other = holders.email("new");
    holders.amend(market.participant("ann"), "ann", "email", other).ok();
    String link = host.await(other, 1).get(0).link();
    String code = link.replaceFirst(".*code=(\\w+).*", "$1");
    market.deposit("ann", "1.00").ok();

    assertThat(host.await(ann, 2))
        .extracting(Received::subject)
        .containsExactly(
            "Sample Market – Er is een ander e-mailadres voor u opgegeven",
            "Sample Market – Storting: € 1,00");
    assertThat(
            venue
                .sql
                .queryForList(
                    "select m::text from personal.message m union all select d::text from personal.detail d")
                .toString())
        .doesNotContain(code);
    assertThat(submit(link.replace(code, "0".repeat(32)))).endsWith("failed");
    assertThat(market.account("ann", "email", "unconfirmedEmail")).isEqualTo(ann + " " + other);

    assertThat(List.of(submit(link), submit(link))).allMatch(page -> page.endsWith("done"));
    assertThat(host.await(ann, 3).get(2).text())
        .contains("E-mailadres: n" + "\u2026@" + market.id(), "Meld het dan meteen");
    market.deposit("ann", "2.00").ok();
    assertThat(host.await(other, 2).get(1).subject()).endsWith("Storting: € 2,00");
    assertThat(host.to(ann)).hasSize(3);
    assertThat(venue.operator.get("/api/audit/journal").text()).doesNotContain(".example");
    assertThat(fields(market.read("/audit/verification"), "findings")).isEqualTo("[]");
  }

  @Test
  void aRefusedAddressFallsBackToPostUntilItIsGivenAgain() {
    host.answers.put(ann, "550 5.1.1 No such user");
    market.deposit("ann", "1.00").ok();
    market.post("/accounts/ann/freeze", "reason", "A check").ok();
    holders.awaitInbox("ann", "DEPOSIT INBOX", "FREEZE LETTER_WAITING");
    assertThat(holders.toDo("EMAIL_REFUSED")).containsExactly("EMAIL_REFUSED 1 [\"ann\"]");

    host.answers.clear();
    holders.amend(market.operator(), "ann", "email", ann).ok();
    market.operator().delete(market.path("ann") + "/freeze").ok();
    market.deposit("ann", "1.00").ok();
    holders.awaitInbox(
        "ann", "DEPOSIT INBOX", "FREEZE LETTER_WAITING", "FREEZE EMAILED", "DEPOSIT EMAILED");
    assertThat(holders.toDo("EMAIL_REFUSED")).isEmpty();

    market.post("/accounts/ann/bounces").ok();
    holders.awaitInbox(
        "ann", "DEPOSIT INBOX", "FREEZE LETTER_WAITING", "FREEZE LETTER_WAITING", "DEPOSIT INBOX");
  }

  @Test
  void anInvitationLinksItsReaderAndAReminderGoesToTheRestWithTheSameCode() {
    holders.mailed("bob", Language.en).open("cas", "address", Holders.HOME).open("dan");
    assertThat(
            fields(market.post("/invitation-mailings").ok().json(), "emails", "letters", "leftOut"))
        .isEqualTo("2 0 2");
    assertThat(market.post("/invitation-mailings").code()).isEqualTo("WRONG_PHASE");
    String code = codeIn(host.await(ann, 1).get(0).link());
    assertThat(venue.sql.queryForList("select m::text from personal.message m").toString())
        .doesNotContain(code);
    venue.asPerson("ann of " + market.id()).post("/api/me/accounts", "code", code).ok();
    host.await(holders.email("bob"), 1);

    assertThat(
            fields(
                market.post("/invitation-mailings", "remind", true, "post", true).ok().json(),
                "emails",
                "letters",
                "leftOut",
                "warnings/0"))
        .isEqualTo("1 1 1 The last mailing is less than a week old.");
    List<Received> bobs = host.await(holders.email("bob"), 2);
    assertThat(bobs.get(1).subject()).contains("A reminder");
    assertThat(bobs.get(1).link()).isEqualTo(bobs.get(0).link());
    assertThat(host.to(ann)).hasSize(1);
    venue
        .asPerson("cas of " + market.id())
        .post(
            "/api/me/accounts",
            "code",
            codeIn(Received.textOf(market.post("/letter-files").ok().bytes())))
        .ok();
    assertThat(
            fields(
                market.read("/invitations"),
                "accounts",
                "joined",
                "invited",
                "notInvited",
                "withoutEmail"))
        .isEqualTo("4 2 1 1 1");
    assertThat(fields(market.read("/audit/verification"), "findings")).isEqualTo("[]");
  }

  @Test
  void correctingAWrongAddressEndsItsInvitationAndItsBounceSendsWhatStillHoldsToTheRightOne() {
    market.post("/invitation-mailings").ok();
    String code = codeIn(host.await(ann, 1).get(0).link());
    market.post("/accounts/ann/freeze", "reason", "A check").ok();
    market.post("/announcements", "title", "Wrong", "text", "Wrong.").ok();
    holders.awaitInbox("ann", "INVITATION EMAILED", "FREEZE EMAILED", "ANNOUNCEMENT EMAILED");
    market.post("/announcements/1/withdrawal", "reason", "A mistake").ok();
    host.await(ann, 4);

    String right = holders.email("right");
    assertThat(
            fields(
                holders.amend(market.operator(), "ann", "email", right).ok().json(), "warnings/0"))
        .contains("no longer works");
    assertThat(venue.asPerson("stranger").post("/api/me/accounts", "code", code).status())
        .isEqualTo(409);
    assertThat(host.await(ann, 5).get(4).text()).doesNotContain(right);
    holders.awaitInbox(
        "ann",
        "INVITATION EMAILED",
        "FREEZE EMAILED",
        "ANNOUNCEMENT EMAILED",
        "ANNOUNCEMENT EMAILED",
        "EMAIL_CHANGED EMAILED");
    market.post("/accounts/ann/bounces").ok();

    holders.awaitInbox(
        "ann",
        "INVITATION EMAILED",
        "FREEZE EMAILED",
        "ANNOUNCEMENT EMAILED",
        "ANNOUNCEMENT EMAILED",
        "EMAIL_CHANGED LETTER_WAITING");
    assertThat(host.await(right, 2)).hasSize(2);
    assertThat(holders.toDo("EMAIL_REFUSED")).isEmpty();
  }

  @Test
  void aMemberIsMailedOfItsSuspension() {
    venue
        .operator
        .post("/api/members", "memberId", "south", "name", "South", "email", "old@south.example")
        .ok();
    venue
        .asMember("south")
        .put("/api/members/south/contact", "email", "desk@south.example", "language", "fr")
        .ok();
    venue.operator.post("/api/members/south/suspension", "reason", "A check").ok();

    assertThat(host.await("desk@south.example", 1).get(0).subject())
        .isEqualTo("Vous êtes suspendu en tant que membre");
    assertThat(fields(venue.operator.read("/api/members/south"), "email"))
        .isEqualTo("desk@south.example");
  }

  private static String codeIn(String text) {
    return text.replaceFirst("(?s).*?((\\w{4}-){4}\\w{4}).*", "$1");
  }

  /** Sends the form of a link's page, and returns where that leads. */
  private static String submit(String link) {
    Reply page = venue.anonymous().get(link).ok();
    String cookie =
        page.headers().allValues("Set-Cookie").stream()
            .map(each -> each.replaceFirst(";.*", ""))
            .collect(joining("; "));
    String form =
        Pattern.compile("type=\"hidden\" name=\"(\\w+)\" value=\"([^\"]*)\"")
            .matcher(page.text().replaceFirst("(?s).*<main", ""))
            .results()
            .map(field -> field.group(1) + "=" + field.group(2))
            .collect(joining("&"));
    return venue
        .anonymous()
        .with("Cookie", cookie)
        .with("Content-Type", "application/x-www-form-urlencoded")
        .send("POST", link.replaceFirst("\\?.*", ""), form.getBytes(UTF_8))
        .headers()
        .firstValue("Location")
        .orElseThrow();
  }
}
