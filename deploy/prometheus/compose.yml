# Scrapes the services of compose.yaml.
global:
  scrape_interval: 5s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: replan
    metrics_path: /q/metrics
    basic_auth:
      username: prometheus
      password_file: /run/secrets/prometheus-password
    static_configs:
      - {targets: ["gantt-service:8080"], labels: {service: gantt-service}}
      - {targets: ["instance-service:8081"], labels: {service: instance-service}}
      - {targets: ["knowledge-service:8082"], labels: {service: knowledge-service}}
    # Finds every replica of the solver.
    dns_sd_configs:
      - {names: [solver-service], type: A, port: 8083}
    relabel_configs:
      - {source_labels: [__meta_dns_name], regex: (.+), target_label: service}
