apiVersion: apps/v1
kind: Deployment
metadata:
  name: solver-service
spec:
  selector:
    matchLabels: {app: solver-service}
  template:
    metadata:
      labels: {app: solver-service}
    spec:
      automountServiceAccountToken: false
      # A service named kafka would otherwise set KAFKA_* variables, which the client takes for its own.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 40
      securityContext: {runAsNonRoot: true, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: solver-service
          image: replan/solver-service:1.0.0
          ports: [{name: http, containerPort: 8083}]
          envFrom: [{configMapRef: {name: replan}}]
          # The CPU limit is what Java takes for the number of cores.
          resources:
            requests: {cpu: "2", memory: 3Gi}
            limits: {cpu: "2", memory: 3Gi}
          startupProbe: {httpGet: {path: /q/health/started, port: http}, periodSeconds: 2, failureThreshold: 180}
          readinessProbe: {httpGet: {path: /q/health/ready, port: http}, periodSeconds: 5, timeoutSeconds: 5}
          livenessProbe: {httpGet: {path: /q/health/live, port: http}, periodSeconds: 15, timeoutSeconds: 5}
          # Gives the Service time to stop sending requests here.
          lifecycle: {preStop: {exec: {command: [sleep, "5"]}}}
          securityContext: {readOnlyRootFilesystem: true, allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
          volumeMounts:
            - {name: files, mountPath: /etc/replan, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: files, secret: {secretName: replan-files}}
        - {name: tmp, emptyDir: {}}
---
apiVersion: v1
kind: Service
metadata:
  name: solver-service
spec:
  selector: {app: solver-service}
  ports: [{name: http, port: 8083, targetPort: http}]
---
# Scales on the searches that run or wait for a core. Consumer lag says nothing, as the solver reads every request at
# once, and neither does CPU use, as an idle solver improves stored cases. The metric needs prometheus-adapter.
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: solver-service
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: solver-service}
  minReplicas: 1
  maxReplicas: 12
  metrics:
    - type: Pods
      pods:
        metric: {name: replan_searches_per_core}
        target: {type: AverageValue, averageValue: "1"}
  behavior:
    scaleUp: {stabilizationWindowSeconds: 60}
    scaleDown: {stabilizationWindowSeconds: 600}
