# promtool test rules alerts.test.yml
rule_files: [alerts.yml]
tests:
  - interval: 1m
    input_series:
      - series: uncross_round_overdue_seconds{market="m"}
        values: 0 60 120 180
      - series: uncross_reconciliation_difference_euros{market="m"}
        values: -0.01+0x20
      - series: uncross_reconciliation_shortfall_euros{market="m"}
        values: 0 12500+0x20
      - series: uncross_to_do{market="m",kind="PAYMENT_IN_DOUBT"}
        values: 1+0x250
      - series: uncross_to_do{market="m",kind="DEBT"}
        values: 1+0x250
      - series: uncross_journal_lost
        values: 0 1
    alert_rule_test:
      - eval_time: 241m
        alertname: UncrossPaymentsStuck
        exp_alerts:
          - exp_labels: { severity: ticket, market: m, kind: PAYMENT_IN_DOUBT }
            exp_annotations: { summary: "Payments of m wait for the operator: PAYMENT_IN_DOUBT" }
      - eval_time: 1m
        alertname: UncrossJournalLost
        exp_alerts:
          - exp_labels: { severity: page }
            exp_annotations: { summary: "The database has lost events, and the venue has stopped" }
      - eval_time: 5m
        alertname: UncrossShortfall
      - eval_time: 6m
        alertname: UncrossShortfall
        exp_alerts:
          - exp_labels: { severity: page, market: m }
            exp_annotations: { summary: The custodian of m holds less than its participants are owed }
      - eval_time: 2m
        alertname: UncrossRoundOverdue
      - eval_time: 3m
        alertname: UncrossRoundOverdue
        exp_alerts:
          - exp_labels: { severity: page, market: m }
            exp_annotations: { summary: The round of m is not settled }
      - eval_time: 16m
        alertname: UncrossReconciliationDifference
        exp_alerts:
          - exp_labels: { severity: ticket, market: m }
            exp_annotations: { summary: The custodian's account of m differs from the books }

  - interval: 1m
    input_series:
      - series: 'uncross_mail_queue_age_seconds{instance="a"}'
        values: 0+60x70
    alert_rule_test:
      - eval_time: 60m
        alertname: UncrossMailStuck
      - eval_time: 67m
        alertname: UncrossMailStuck
        exp_alerts:
          - exp_labels: { severity: ticket }
            exp_annotations: { summary: An e-mail has waited for the mail server for over an hour }
  - interval: 1m
    input_series:
      - series: up{job="pods",instance="venue"}
        values: 1 0+0x10
      - series: uncross_workers_troubled{job="pods",instance="venue"}
        values: 0 stale
      - series: up{job="pods",instance="something-else"}
        values: 1 0+0x10
      - series: uncross_issuer_unreachable
        values: 1+0x10
      - series: uncross_projection_lag
        values: 0+0x10
    alert_rule_test:
      - eval_time: 10m
        alertname: UncrossNodeDown
        exp_alerts:
          - exp_labels: { severity: page, job: pods, instance: venue }
            exp_annotations: { summary: venue does not answer }
      - eval_time: 5m
        alertname: UncrossIssuerUnreachable
        exp_alerts:
          - exp_labels: { severity: page }
            exp_annotations: { summary: "The token issuer cannot be reached, so nobody can sign in" }
      - eval_time: 5m
        alertname: UncrossNoCommandNode
        exp_alerts:
          - exp_labels: { severity: page }
            exp_annotations: { summary: No node takes orders or runs rounds }
      - eval_time: 5m
        alertname: UncrossNoQueryNode
