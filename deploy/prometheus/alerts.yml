groups:
  - name: casemind
    rules:
      - alert: CasemindSlowReads
        expr: histogram_quantile(0.99, sum by (le, memory_type) (rate(memory_read_latency_seconds_bucket[5m]))) > 0.1
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: Read p99 of {{ $labels.memory_type }} memory is over 100 ms.

      - alert: CasemindSlowWrites
        expr: histogram_quantile(0.99, sum by (le, memory_type) (rate(memory_write_latency_seconds_bucket[5m]))) > 0.05
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: Write p99 of {{ $labels.memory_type }} memory is over 50 ms.

      # An idle server's few lookups are mostly misses, so the rule waits for one lookup a second.
      - alert: CasemindLowCacheHitRate
        expr: |
          sum(rate(casemind_cache_requests_total{result="hit"}[15m])) / sum(rate(casemind_cache_requests_total[15m])) < 0.8
          and sum(rate(casemind_cache_requests_total[15m])) > 1
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: Fewer than 80% of cache lookups are hits.

      - alert: CasemindAccessViolation
        expr: sum(increase(memory_access_violations_total[5m])) > 0
        labels: { severity: critical }
        annotations:
          summary: Access was denied. The audit log says to whom, and to what.

      - alert: CasemindStaleBackup
        expr: min(casemind_backup_age_seconds) > 26 * 3600
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: No backup has been verified in the last 26 hours.

      - alert: CasemindDependencyDown
        expr: min by (dependency) (casemind_dependency_up) == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: A replica cannot reach {{ $labels.dependency }}. Run casemind doctor.

      - alert: CasemindCircuitOpen
        expr: max by (dependency) (casemind_breaker_state) > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: Calls to {{ $labels.dependency }} keep failing.

      - alert: CasemindIndexBehind
        expr: max(casemind_index_lag_records) > 1000
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: Over 1,000 records have been waiting to be embedded or indexed.
