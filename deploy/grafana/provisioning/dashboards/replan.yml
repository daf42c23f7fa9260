apiVersion: 1
providers:
  - name: Replan
    folder: Replan
    type: file
    options: {path: /etc/grafana/dashboards}
