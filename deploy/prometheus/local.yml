# Scrapes the services of `replan up` on their default ports.
global:
  scrape_interval: 5s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: replan
    metrics_path: /q/metrics
    static_configs:
      - {targets: ["127.0.0.1:8080"], labels: {service: gantt-service}}
      - {targets: ["127.0.0.1:8081"], labels: {service: instance-service}}
      - {targets: ["127.0.0.1:8082"], labels: {service: knowledge-service}}
      - {targets: ["127.0.0.1:8083"], labels: {service: solver-service}}
