apiVersion: apps/v1
kind: Deployment
metadata:
  name: knowledge-service
spec:
  replicas: 1
  selector:
    matchLabels: {app: knowledge-service}
  template:
    metadata:
      labels: {app: knowledge-service}
    spec:
      automountServiceAccountToken: false
      # A service named kafka would otherwise set KAFKA_* variables, which the client takes for its own.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 40
      securityContext: {runAsNonRoot: true, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: knowledge-service
          image: replan/knowledge-service:1.0.0
          ports: [{name: http, containerPort: 8082}]
          envFrom: [{configMapRef: {name: replan}}]
          env:
            - name: REPLAN_DATABASE_PASSWORD
              valueFrom: {secretKeyRef: {name: replan-database, key: password}}
          resources:
            requests: {cpu: 250m, memory: 3Gi}
            limits: {memory: 3Gi}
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
  name: knowledge-service
spec:
  selector: {app: knowledge-service}
  ports: [{name: http, port: 8082, targetPort: http}]
