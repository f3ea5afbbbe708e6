# docs/operations.md says what to do on each.
groups:
  - name: uncross
    rules:
      - alert: UncrossNodeDown
        # A node is known by what it has reported, whatever its job is called. The name finds one that never started.
        expr: |
          up{job=~"uncross-.+"} == 0
          or (up == 0 and on (job, instance) count_over_time(uncross_workers_troubled[1d]))
        for: 1m
        labels: { severity: page }
        annotations:
          summary: "{{ $labels.instance }} does not answer"

      # Where targets are discovered, a node that is gone is not down: it is no target any more.
      - alert: UncrossNoCommandNode
        expr: absent(uncross_journal_append_batch_size_count)
        for: 2m
        labels: { severity: page }
        annotations:
          summary: No node takes orders or runs rounds

      - alert: UncrossNoQueryNode
        expr: absent(uncross_projection_lag)
        for: 2m
        labels: { severity: page }
        annotations:
          summary: No node serves pages or answers queries

      - alert: UncrossIssuerUnreachable
        expr: max(uncross_issuer_unreachable) > 0
        for: 5m
        labels: { severity: page }
        annotations:
          summary: The token issuer cannot be reached, so nobody can sign in

      - alert: UncrossRoundOverdue
        expr: max by (market) (uncross_round_overdue_seconds) > 120
        labels: { severity: page }
        annotations:
          summary: "The round of {{ $labels.market }} is not settled"

      - alert: UncrossWorkStuck
        expr: uncross_workers_troubled > 0
        for: 2m
        labels: { severity: page }
        annotations:
          summary: "A saga, scheduler or projection on {{ $labels.instance }} is failing"

      - alert: UncrossCommandsFailing
        expr: sum(rate(uncross_command_refusals_total{code=~"UNAVAILABLE|INTERNAL_ERROR"}[5m])) > 0.1
        for: 2m
        labels: { severity: page }
        annotations:
          summary: Commands are being answered with 500 or 503

      - alert: UncrossProjectionLag
        expr: uncross_projection_lag > 10000
        for: 5m
        labels: { severity: ticket }
        annotations:
          summary: "The read models on {{ $labels.instance }} are behind the journal"

      - alert: UncrossOrdersSlow
        expr: histogram_quantile(0.99, sum by (le) (rate(uncross_command_seconds_bucket{route=~"POST .*/orders"}[5m]))) > 0.5
        for: 10m
        labels: { severity: ticket }
        annotations:
          summary: One order in a hundred takes over half a second

      - alert: UncrossReconciliationDifference
        expr: max by (market) (abs(uncross_reconciliation_difference_euros)) > 0
        for: 15m
        labels: { severity: ticket }
        annotations:
          summary: "The custodian's account of {{ $labels.market }} differs from the books"

      - alert: UncrossShortfall
        expr: max by (market) (uncross_reconciliation_shortfall_euros) > 0
        for: 5m
        labels: { severity: page }
        annotations:
          summary: "The custodian of {{ $labels.market }} holds less than its participants are owed"

      - alert: UncrossPaymentsStuck
        expr: max by (market, kind) (uncross_to_do{kind=~"MONEY_MISSING|PAYMENT_IN_DOUBT|PAYMENT_CONTESTED|PAYMENT_OVERDUE|FILE_NOT_DOWNLOADED"}) > 0
        for: 4h
        labels: { severity: ticket }
        annotations:
          summary: "Payments of {{ $labels.market }} wait for the operator: {{ $labels.kind }}"

      - alert: UncrossMailStuck
        expr: max(uncross_mail_queue_age_seconds) > 3600
        for: 5m
        labels: { severity: ticket }
        annotations:
          summary: An e-mail has waited for the mail server for over an hour

      - alert: UncrossJournalLost
        expr: max(uncross_journal_lost) > 0
        labels: { severity: page }
        annotations:
          summary: The database has lost events, and the venue has stopped

      - alert: UncrossStandbyAsynchronous
        expr: max(uncross_standby_asynchronous) > 0
        for: 15m
        labels: { severity: ticket }
        annotations:
          summary: A failover could lose acknowledged commands
