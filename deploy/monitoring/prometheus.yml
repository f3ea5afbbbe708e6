global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [alerts.yml]

alerting:
  alertmanagers:
    - static_configs:
        - targets: [alertmanager:9093]

scrape_configs:
  - job_name: uncross-command
    metrics_path: /actuator/prometheus
    static_configs:
      - targets: [command:9090]
  - job_name: uncross-query
    metrics_path: /actuator/prometheus
    static_configs:
      - targets: [query:9090]
