apiVersion: batch/v1
kind: Job
metadata:
  name: replan-topics
spec:
  ttlSecondsAfterFinished: 600
  template:
    spec:
      restartPolicy: OnFailure
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: topics
          image: replan/cli:1.0.0
          # As many partitions as the solver may have replicas.
          args: [topics, --partitions, "12", --wait, 2m]
          envFrom: [{configMapRef: {name: replan}}]
          resources: {requests: {cpu: 100m, memory: 512Mi}, limits: {memory: 512Mi}}
          securityContext: {allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
          volumeMounts: [{name: files, mountPath: /etc/replan, readOnly: true}]
      volumes:
        - {name: files, secret: {secretName: replan-files}}
