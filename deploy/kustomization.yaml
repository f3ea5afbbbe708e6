# kubectl apply -k deploy, after making the secrets that docs/operations.md describes.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: uncross
resources:
  - kubernetes/command.yaml
  - kubernetes/query.yaml
  - kubernetes/proxy.yaml
configMapGenerator:
  - name: uncross-settings
    envs: [venue.env]
    literals:
      - SPRING_DATASOURCE_URL=jdbc:postgresql://postgres:5432/uncross
      # With eight nodes in a rollout, this stays within PostgreSQL's default of 100 connections.
      - SPRING_DATASOURCE_HIKARI_MAXIMUMPOOLSIZE=10
      - UNCROSS_AUTH_ISSUERURI=https://issuer.example
      - UNCROSS_SIGNIN_CLIENTID=uncross-pages
      # Add what your issuer's recipe needs, such as UNCROSS_AUTH_AUDIENCE, UNCROSS_AUTH_ROLECLAIM and UNCROSS_SIGNIN_SCOPES.
      - UNCROSS_CHECKPOINT_PUBLICKEYSFILE=/keys/checkpoint.pub
  - name: uncross-nginx
    files: [default.conf=nginx/uncross.conf]
