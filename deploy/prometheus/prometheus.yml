global:
  scrape_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  # The service's name resolves to one address for each replica.
  - job_name: casemind
    dns_sd_configs:
      - names: [casemind]
        type: A
        port: 4000
