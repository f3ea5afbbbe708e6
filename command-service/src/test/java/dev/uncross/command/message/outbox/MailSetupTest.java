package dev.uncross.command.message.outbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.plumbing.problem.CannotStart;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.support.StaticListableBeanFactory;
import org.springframework.mail.javamail.JavaMailSenderImpl;

class MailSetupTest {
  private final StaticListableBeanFactory beans = new StaticListableBeanFactory();

  private MailSetup setup(String host, String from, String siteUrl) {
    var smtp = new JavaMailSenderImpl();
    smtp.setHost(host);
    beans.addBean("smtp", smtp);
    return new MailSetup(
        beans.getBeanProvider(JavaMailSenderImpl.class),
        beans.getBeanProvider(MailServer.class),
        new MailSettings(from, 60),
        siteUrl);
  }

  @ParameterizedTest
  @CsvSource({
    "mail.example, market@venue.example, '', uncross.site-url",
    "mail.example, market@venue.example, venue.example, uncross.site-url",
    "'', , https://venue.example/markets, uncross.site-url",
    "mail.example, , https://venue.example, uncross.mail.from",
    "mail.example, market, https://venue.example, uncross.mail.from"
  })
  void aPartOfTheSettingsStopsTheStartAndNamesWhatIsMissing(
      String host, String from, String siteUrl, String missing) {
    assertThatThrownBy(() -> setup(host, from, siteUrl))
        .isInstanceOf(CannotStart.class)
        .hasMessageStartingWith("Set " + missing + " ");
  }

  @Test
  void allOfThemOrNoneWillDo() {
    assertThat(setup("", null, "").mails()).isFalse();

    MailSetup whole =
        setup("mail.example", "Venue <market@venue.example>", "https://venue.example/");
    assertThat(whole.mails()).isTrue();
    assertThat(whole.urlOf("/inbox")).contains("https://venue.example/inbox");
  }
}
