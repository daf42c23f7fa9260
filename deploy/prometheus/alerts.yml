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
          summary: Kafka refused a message even in parts. Every topic must take 1 MB.

      - alert: ReplanPlanningFails
        expr: sum(increase(replan_planning_faults_total[15m])) > 0
        labels: {severity: critical}
        annotations:
          summary: Planning failed for a shop, whose fallback plan may leave out orders. The log names it.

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

      - alert: ReplanConsumerStalled
        expr: max by (service) (replan_consumer_stalled_seconds) > 120
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.service }} has records before it, and reads none. Its health names the partition, and its log the cause."

      - alert: ReplanPlansTooLarge
        expr: sum(increase(replan_records_split_total{kind="plan"}[1h])) > 0
        labels: {severity: warning}
        annotations:
          summary: "A plan does not fit on shop.plans. Readers of that topic miss it unless they also follow shop.plans.large."

      - alert: ReplanCaseBaseFailing
        expr: sum(rate(replan_knowledge_lookups_total{result="failed"}[10m])) > 0
        for: 20m
        labels: {severity: warning}
        annotations:
          summary: "knowledge-service cannot read its cases, so searches start without them."

      - alert: ReplanPlanNotFollowed
        expr: sum(increase(replan_starts_total{plan="departed"}[8h])) > 20 + sum(increase(replan_starts_total{plan="followed"}[8h]))
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: "Most starts depart from the plan. The floor may know something that the shop's data does not."
