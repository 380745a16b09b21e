# Replicas of diamondd on a PostgreSQL that you run. Make the secret first, as docs/operations.md
# shows, name your copy of the image below, and then:
#     kubectl apply -f kubernetes.yaml

apiVersion: apps/v1
kind: Deployment
metadata:
  name: diamondd
spec:
  replicas: 2
  selector:
    matchLabels: {app: diamondd}
  template:
    metadata:
      labels: {app: diamondd}
    spec:
      # The pause of preStop, the daemon's grace period, and its last four seconds.
      terminationGracePeriodSeconds: 35
      automountServiceAccountToken: false
      # Or the Service would add variables that begin with DIAMONDD_, as settings do.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app: diamondd}
      containers:
        - name: diamondd
          image: diamondd
          imagePullPolicy: IfNotPresent
          env:
            - name: DIAMONDD_DATABASE
              valueFrom:
                secretKeyRef: {name: diamondd, key: database}
            - {name: DIAMONDD_TOKEN_FILE, value: /run/secrets/diamondd/tokens}
            - {name: DIAMONDD_GRACE, value: 20s}
          ports:
            - {name: http, containerPort: 8080}
          # The first start of a new release may migrate the database.
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            failureThreshold: 300
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 2
          # A draining daemon refuses new work, so the Service gets time to stop sending it.
          lifecycle:
            preStop:
              exec:
                command: [sleep, "5"]
          # --workers, --threads and --max-memory follow the limits.
          resources:
            requests: {cpu: "2", memory: 4Gi, ephemeral-storage: 20Gi}
            limits: {cpu: "2", memory: 4Gi}
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: scratch, mountPath: /data}
            - {name: tokens, mountPath: /run/secrets/diamondd, readOnly: true}
      volumes:
        - name: scratch
          emptyDir: {}
        - name: tokens
          secret:
            secretName: diamondd
            defaultMode: 288 # 0440
            items:
              - {key: tokens, path: tokens}
---
apiVersion: v1
kind: Service
metadata:
  name: diamondd
spec:
  selector: {app: diamondd}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: diamondd
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: diamondd}
