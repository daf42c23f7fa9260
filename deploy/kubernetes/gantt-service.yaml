apiVersion: apps/v1
kind: Deployment
metadata:
  name: gantt-service
spec:
  replicas: 2
  selector:
    matchLabels: {app: gantt-service}
  template:
    metadata:
      labels: {app: gantt-service}
    spec:
      automountServiceAccountToken: false
      # A service named kafka would otherwise set KAFKA_* variables, which the client takes for its own.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 40
      securityContext: {runAsNonRoot: true, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: gantt-service
          image: replan/gantt-service:1.0.0
          ports: [{name: http, containerPort: 8080}]
          envFrom: [{configMapRef: {name: replan}}]
          env:
            - name: REPLAN_DATABASE_PASSWORD
              valueFrom: {secretKeyRef: {name: replan-database, key: password}}
          resources:
            requests: {cpu: 250m, memory: 1536Mi}
            limits: {memory: 1536Mi}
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
  name: gantt-service
spec:
  selector: {app: gantt-service}
  ports: [{name: http, port: 8080, targetPort: http}]
