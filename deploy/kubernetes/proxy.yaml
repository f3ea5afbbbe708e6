# Point an Ingress or a Gateway that ends TLS at the service "uncross".
apiVersion: apps/v1
kind: Deployment
metadata:
  name: proxy
spec:
  replicas: 2
  selector:
    matchLabels: { app: uncross-proxy }
  template:
    metadata:
      labels: { app: uncross-proxy }
    spec:
      automountServiceAccountToken: false
      securityContext: { runAsNonRoot: true }
      containers:
        - name: nginx
          image: nginxinc/nginx-unprivileged:1.28
          ports: [{ name: http, containerPort: 8080 }]
          readinessProbe:
            tcpSocket: { port: http }
          resources:
            requests: { cpu: 100m, memory: 64Mi }
            limits: { memory: 256Mi }
          volumeMounts: [{ name: configuration, mountPath: /etc/nginx/conf.d }]
      volumes:
        - name: configuration
          configMap: { name: uncross-nginx }
---
apiVersion: v1
kind: Service
metadata:
  name: uncross
spec:
  selector: { app: uncross-proxy }
  ports: [{ name: http, port: 80, targetPort: http }]
