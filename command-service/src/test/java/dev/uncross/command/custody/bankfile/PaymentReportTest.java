package dev.uncross.command.custody.bankfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class PaymentReportTest {
  private static final String PAYMENT = "<TxInfAndSts><TxSts>RJCT</TxSts></TxInfAndSts>";

  @TempDir private Path folder;

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aReportMayHaveAHundredThousandRejections() throws IOException {
    String most = batch(PAYMENT.repeat(100_000));

    assertThat(read(most).payments())
        .hasSize(100_000)
        .endsWith(new PaymentReport.Status("", "RJCT", List.of(), ""));
    assertThatThrownBy(() -> read(most + batch(PAYMENT)))
        .hasMessageContaining("more than 100000 rejections");
  }

  @Test
  void aReportMayBeAboutAHundredBatches() throws IOException {
    assertThat(read(batch(PAYMENT).repeat(100)).payments()).hasSize(100);
    assertThatThrownBy(() -> read(batch(PAYMENT).repeat(101)))
        .hasMessageContaining("more than 100 batches");
  }

  private static String batch(String payments) {
    return "<OrgnlPmtInfAndSts><StsRsnInf><Rsn><Cd>AC04</Cd></Rsn></StsRsnInf>"
        + payments
        + "</OrgnlPmtInfAndSts>";
  }

  private PaymentReport read(String batches) throws IOException {
    return PaymentReport.read(
        Files.writeString(
            folder.resolve("file"),
            "<Document><CstmrPmtStsRpt><GrpHdr/><OrgnlGrpInfAndSts/>"
                + batches
                + "</CstmrPmtStsRpt></Document>"));
  }
}
