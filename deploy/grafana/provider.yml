apiVersion: 1
providers:
  - name: Casemind
    options:
      path: /etc/grafana/dashboards
