groups:
  - name: replan
    rules:
      - alert: ReplanServiceDown
        expr: max by (service) (up{job="replan"}) == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No replica of {{ $labels.service }} answers.

      - alert: ReplanNoSolver
        expr: absent(replan_solver_cores)
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: No solver runs, so plans are only repaired.

      # NaN is the only value that differs from itself.
      - alert: ReplanServerAway
        expr: replan_events_lag != replan_events_lag
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: instance-service cannot reach Kafka or PostgreSQL.

      - alert: ReplanEventsPileUp
        expr: max(replan_events_lag) > 20000 or (max(replan_events_lag) > 0 and sum(rate(replan_plan_delay_seconds_count{until="first"}[2m])) == 0)
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Events wait in shop.events, and are not being worked off.

      - alert: ReplanOutboxStuck
        expr: max(replan_outbox_age_seconds) > 60
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: Plans are stored, but do not reach Kafka.

      - alert: ReplanMessagesDropped
        expr: sum(increase(replan_outbox_dropped_total[15m])) > 0
        labels: {severity: critical}
        annotations:
          summary: Kafka refused a message for its size. Raise the topic's max.message.bytes.

      - alert: ReplanEventsRejected
        expr: sum(rate(replan_events_total{outcome="rejected"}[10m])) / sum(rate(replan_events_total[10m])) > 0.05
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Over 5% of events are rejected. The reasons are on shop.events.rejected.

      - alert: ReplanSlowAnswers
        expr: histogram_quantile(0.9, sum by (le) (rate(replan_plan_delay_seconds_bucket{until="first"}[5m]))) > 5
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: A tenth of the answers to events take over 5 s.

      - alert: ReplanSolverCrowded
        expr: sum(avg_over_time(replan_searches_active[5m])) / sum(replan_solver_cores) > 4
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Each search gets under a quarter of a core. Add solver replicas.

      - alert: ReplanSearchesUnseeded
        expr: sum(rate(replan_searches_detoured_total[10m])) > 0
        for: 20m
        labels: {severity: warning}
        annotations:
          summary: knowledge-service is down or slow, so searches start without past cases.

      - alert: ReplanShopStuck
        expr: max by (shop) (replan_shop_stuck_seconds) > 60
        labels: {severity: critical}
        annotations:
          summary: "Shop {{ $labels.shop }} takes no events or gets no new plan. Look for a lock on its row in PostgreSQL."
