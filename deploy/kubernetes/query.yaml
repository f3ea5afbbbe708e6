apiVersion: apps/v1
kind: Deployment
metadata:
  name: query
spec:
  replicas: 2
  selector:
    matchLabels: { app: uncross-query }
  template:
    metadata:
      labels: { app: uncross-query }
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
            matchLabels: { app: uncross-query }
      containers:
        - name: query
          image: uncross-query:1.0.0
          envFrom: [{ configMapRef: { name: uncross-settings } }]
          env:
            - { name: SPRING_DATASOURCE_USERNAME, value: uncross_query }
            - name: SPRING_DATASOURCE_PASSWORD
              valueFrom:
                secretKeyRef: { name: uncross-database, key: query }
            # A public client has none.
            - name: UNCROSS_SIGNIN_CLIENTSECRET
              valueFrom:
                secretKeyRef: { name: uncross-sign-in, key: client-secret, optional: true }
          ports:
            - { name: http, containerPort: 8082 }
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
            items: [{ key: checkpoint.pub, path: checkpoint.pub }]
        - name: tmp
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: query
spec:
  selector: { app: uncross-query }
  ports: [{ name: http, port: 8082, targetPort: http }]
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: query
spec:
  minAvailable: 1
  selector:
    matchLabels: { app: uncross-query }
