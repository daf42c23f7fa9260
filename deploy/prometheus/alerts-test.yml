# promtool test rules alerts-test.yml. In each case all is well for half an hour, and then it is not.
rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - interval: 1m
    input_series:
      - {series: 'up{job="replan", service="solver-service", instance="a"}', values: 0x60}
      - {series: 'up{job="replan", service="solver-service", instance="b"}', values: 1x29 0x30}
    alert_rule_test:
      - {alertname: ReplanServiceDown, eval_time: 29m}
      - alertname: ReplanServiceDown
        eval_time: 58m
        exp_alerts:
          - exp_labels: {severity: critical, service: solver-service}
            exp_annotations: {summary: "No replica of solver-service answers."}

  - interval: 1m
    input_series:
      - {series: 'replan_solver_cores', values: 2x29 stale}
    alert_rule_test:
      - {alertname: ReplanNoSolver, eval_time: 29m}
      - alertname: ReplanNoSolver
        eval_time: 58m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "No solver runs, so plans are only repaired."}

  - interval: 1m
    input_series:
      - {series: 'replan_events_lag', values: 0x29 NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN}
    alert_rule_test:
      - {alertname: ReplanServerAway, eval_time: 29m}
      - alertname: ReplanServerAway
        eval_time: 58m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "instance-service cannot reach Kafka or PostgreSQL."}

  - interval: 1m
    input_series:
      - {series: 'replan_events_lag', values: 5x60}
      - {series: 'replan_plan_delay_seconds_count{until="first"}', values: 0+9x29 261x30}
    alert_rule_test:
      - {alertname: ReplanEventsPileUp, eval_time: 29m}
      - alertname: ReplanEventsPileUp
        eval_time: 58m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "Events wait in shop.events, and are not being worked off."}

  - interval: 1m
    input_series:
      - {series: 'replan_outbox_age_seconds', values: 1x29 0+60x30}
    alert_rule_test:
      - {alertname: ReplanOutboxStuck, eval_time: 29m}
      - alertname: ReplanOutboxStuck
        eval_time: 58m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "Plans are stored, but do not reach Kafka."}

  - interval: 1m
    input_series:
      - {series: 'replan_planning_faults_total', values: 0x49 1x10}
    alert_rule_test:
      - {alertname: ReplanPlanningFails, eval_time: 29m}
      - alertname: ReplanPlanningFails
        eval_time: 58m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "Planning failed for a shop, whose fallback plan may leave out orders. The log names it."}

  - interval: 1m
    input_series:
      - {series: 'replan_outbox_dropped_total', values: 0x49 1x10}
    alert_rule_test:
      - {alertname: ReplanMessagesDropped, eval_time: 29m}
      - alertname: ReplanMessagesDropped
        eval_time: 58m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "Kafka refused a message even in parts. Every topic must take 1 MB."}

  - interval: 1m
    input_series:
      - {series: 'replan_events_total{outcome="applied"}', values: 0+100x60}
      - {series: 'replan_events_total{outcome="rejected"}', values: 0+1x29 30+20x30}
    alert_rule_test:
      - {alertname: ReplanEventsRejected, eval_time: 29m}
      - alertname: ReplanEventsRejected
        eval_time: 58m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Over 5% of events are rejected. The reasons are on shop.events.rejected."}

  - interval: 1m
    input_series:
      - {series: 'replan_plan_delay_seconds_bucket{until="first", le="1.0"}', values: 0+10x29 290x30}
      - {series: 'replan_plan_delay_seconds_bucket{until="first", le="30.0"}', values: 0+10x60}
      - {series: 'replan_plan_delay_seconds_bucket{until="first", le="+Inf"}', values: 0+10x60}
    alert_rule_test:
      - {alertname: ReplanSlowAnswers, eval_time: 29m}
      - alertname: ReplanSlowAnswers
        eval_time: 58m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "A tenth of the answers to events take over 5 s."}

  - interval: 1m
    input_series:
      - {series: 'replan_solver_cores', values: 2x60}
      - {series: 'replan_searches_active', values: 6x29 20x30}
    alert_rule_test:
      - {alertname: ReplanSolverCrowded, eval_time: 29m}
      - alertname: ReplanSolverCrowded
        eval_time: 58m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Each search gets under a quarter of a core. Add solver replicas."}

  - interval: 1m
    input_series:
      - {series: 'replan_searches_detoured_total', values: 0x4 1x24 1+3x30}
    alert_rule_test:
      - {alertname: ReplanSearchesUnseeded, eval_time: 29m}
      - alertname: ReplanSearchesUnseeded
        eval_time: 58m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "knowledge-service is down or slow, so searches start without past cases."}

  - interval: 1m
    input_series:
      - {series: 'replan_shop_stuck_seconds{shop="plant-1"}', values: 10+60x5}
      - {series: 'replan_shop_stuck_seconds', values: 0x5}
    alert_rule_test:
      - {alertname: ReplanShopStuck, eval_time: 0m}
      - alertname: ReplanShopStuck
        eval_time: 2m
        exp_alerts:
          - exp_labels: {severity: critical, shop: plant-1}
            exp_annotations: {summary: "Shop plant-1 takes no events or gets no new plan. Look for a lock on its row in PostgreSQL."}

  - interval: 1m
    input_series:
      - {series: 'replan_consumer_stalled_seconds{service="solver"}', values: 0x4 60+60x5}
    alert_rule_test:
      - {alertname: ReplanConsumerStalled, eval_time: 5m}
      - alertname: ReplanConsumerStalled
        eval_time: 8m
        exp_alerts:
          - exp_labels: {severity: critical, service: solver}
            exp_annotations: {summary: "solver has records before it, and reads none. Its health names the partition, and its log the cause."}

  - interval: 1m
    input_series:
      - {series: 'replan_records_split_total{kind="plan"}', values: 0x9 1x5}
      - {series: 'replan_records_split_total{kind="other"}', values: 0+1x15}
    alert_rule_test:
      - {alertname: ReplanPlansTooLarge, eval_time: 8m}
      - alertname: ReplanPlansTooLarge
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "A plan does not fit on shop.plans. Readers of that topic miss it unless they also follow shop.plans.large."}

  - interval: 1m
    input_series:
      - {series: 'replan_knowledge_lookups_total{result="failed"}', values: 0x4 1x24 1+3x30}
    alert_rule_test:
      - {alertname: ReplanCaseBaseFailing, eval_time: 29m}
      - alertname: ReplanCaseBaseFailing
        eval_time: 58m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "knowledge-service cannot read its cases, so searches start without them."}

  - interval: 1m
    input_series:
      - {series: 'replan_starts_total{plan="followed"}', values: 0+1x120 120x400}
      - {series: 'replan_starts_total{plan="departed"}', values: 0x120 0+1x400}
    alert_rule_test:
      - {alertname: ReplanPlanNotFollowed, eval_time: 4h}
      - alertname: ReplanPlanNotFollowed
        eval_time: 7h
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Most starts depart from the plan. The floor may know something that the shop's data does not."}
