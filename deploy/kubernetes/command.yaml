apiVersion: apps/v1
kind: Deployment
metadata:
  name: command
spec:
  replicas: 2
  selector:
    matchLabels: { app: uncross-command }
  template:
    metadata:
      labels: { app: uncross-command }
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9090"
        prometheus.io/path: /actuator/prometheus
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 60
      securityContext: { runAsNonRoot: true, fsGroup: 10001 }
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app: uncross-command }
      initContainers:
        # Only this container has the password of the journal's owner.
        - name: migrate
          image: uncross-command:1.0.0
          args: [migrate]
          envFrom: [{ configMapRef: { name: uncross-settings } }]
          env:
            - { name: SPRING_DATASOURCE_USERNAME, value: uncross_owner }
            - name: SPRING_DATASOURCE_PASSWORD
              valueFrom:
                secretKeyRef: { name: uncross-database, key: owner }
      containers:
        - name: command
          image: uncross-command:1.0.0
          envFrom:
            - configMapRef: { name: uncross-settings }
            # Without this secret, nothing is mailed.
            - secretRef: { name: uncross-mail, optional: true }
          env:
            - { name: SPRING_MAIL_PROPERTIES_MAIL_SMTP_STARTTLS_ENABLE, value: "true" }
            - { name: SPRING_MAIL_PROPERTIES_MAIL_SMTP_STARTTLS_REQUIRED, value: "true" }
            - { name: SPRING_DATASOURCE_USERNAME, value: uncross_command }
            - name: SPRING_DATASOURCE_PASSWORD
              valueFrom:
                secretKeyRef: { name: uncross-database, key: command }
            - { name: UNCROSS_MIGRATION_ENABLED, value: "false" }
            - { name: UNCROSS_CHECKPOINT_PRIVATEKEYFILE, value: /keys/checkpoint.key }
          ports:
            - { name: http, containerPort: 8081 }
            - { name: management, containerPort: 9090 }
          startupProbe:
            httpGet: { path: /actuator/health/liveness, port: management }
            periodSeconds: 2
            failureThreshold: 90
          livenessProbe:
            httpGet: { path: /actuator/health/liveness, port: management }
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /actuator/health/readiness, port: management }
            timeoutSeconds: 5
          lifecycle:
            # Time for the service to stop sending requests before the drain begins.
            preStop:
              exec: { command: [sleep, "5"] }
          resources:
            requests: { cpu: "1", memory: 2Gi }
            limits: { memory: 2Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: keys, mountPath: /keys, readOnly: true }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - name: keys
          secret:
            secretName: uncross-checkpoint
            defaultMode: 0440
        - name: tmp
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: command
spec:
  selector: { app: uncross-command }
  ports: [{ name: http, port: 8081, targetPort: http }]
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: command
spec:
  minAvailable: 1
  selector:
    matchLabels: { app: uncross-command }
