apiVersion: 1
providers:
  - name: Uncross
    type: file
    options:
      path: /etc/grafana/dashboards
