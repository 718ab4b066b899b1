# For `promtool test rules`: each rule fires past its threshold, and stays quiet short of it.
rule_files: [../../deploy/prometheus/alerts.yml]
tests:
  - name: an unhealthy server
    interval: 1m
    input_series:
      - { series: 'memory_read_latency_seconds_bucket{memory_type="case",le="0.1"}', values: 0+90x60 }
      - { series: 'memory_read_latency_seconds_bucket{memory_type="case",le="0.25"}', values: 0+100x60 }
      - { series: 'memory_read_latency_seconds_bucket{memory_type="case",le="+Inf"}', values: 0+100x60 }
      - { series: 'memory_write_latency_seconds_bucket{memory_type="case",le="0.05"}', values: 0+90x60 }
      - { series: 'memory_write_latency_seconds_bucket{memory_type="case",le="0.1"}', values: 0+100x60 }
      - { series: 'memory_write_latency_seconds_bucket{memory_type="case",le="+Inf"}', values: 0+100x60 }
      - { series: 'casemind_cache_requests_total{result="hit"}', values: 0+79x60 }
      - { series: 'casemind_cache_requests_total{result="miss"}', values: 0+21x60 }
      - { series: memory_access_violations_total, values: 0+0x57 1 1 1 }
      - { series: casemind_backup_age_seconds, values: 100000+60x60 }
      - { series: 'casemind_dependency_up{dependency="redis"}', values: 0+0x60 }
      - { series: 'casemind_breaker_state{dependency="model"}', values: 1+0x60 }
      - { series: casemind_index_lag_records, values: 1001+0x60 }
    promql_expr_test:
      - expr: count(count by (alertname) (ALERTS{alertstate="firing"}))
        eval_time: 60m
        exp_samples: [{ value: 8 }]

  - name: a healthy server
    interval: 1m
    input_series:
      - { series: 'memory_read_latency_seconds_bucket{memory_type="case",le="0.1"}', values: 0+995x60 }
      - { series: 'memory_read_latency_seconds_bucket{memory_type="case",le="+Inf"}', values: 0+1000x60 }
      - { series: 'memory_write_latency_seconds_bucket{memory_type="case",le="0.05"}', values: 0+995x60 }
      - { series: 'memory_write_latency_seconds_bucket{memory_type="case",le="+Inf"}', values: 0+1000x60 }
      - { series: 'casemind_cache_requests_total{result="hit"}', values: 0+81x60 }
      - { series: 'casemind_cache_requests_total{result="miss"}', values: 0+19x60 }
      - { series: memory_access_violations_total, values: 3+0x60 }
      - { series: casemind_backup_age_seconds, values: 80000+60x60 }
      - { series: 'casemind_dependency_up{dependency="redis"}', values: 1+0x60 }
      - { series: 'casemind_breaker_state{dependency="model"}', values: 0+0x60 }
      - { series: casemind_index_lag_records, values: 999+0x60 }
    promql_expr_test:
      - expr: ALERTS
        eval_time: 60m
        exp_samples: []
