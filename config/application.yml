# Every setting, at its default. Copy what you change into a file of your own; docs/settings.md gives the syntax.
# A setting that has no default is commented out, with an example.

http:
  host: 127.0.0.1
  port: 3090
  base-path: '' # the path under which all routes stand, such as /risk
  # public-url: https://countersign.example.com # for links in mail, and sign-in redirects
  trusted-proxies: 0 # how many proxies in front have their X-Forwarded-* headers believed
  max-header-size: 64kB
  max-json-size: 16MB
  max-json-depth: 128

database:
  # url: postgres://user:password@host:5432/countersign # PostgreSQL 15 or later; embedded if absent
  # schema: countersign # for all our tables, created if missing; the account's own default, usually public, if absent
  migrate: true # false leaves migrations to `countersign migrate`, for an account that may create nothing
  # binaries: /usr/lib/postgresql/17/bin # the programs of the embedded one; looked for if absent
  prefer-installed: true # the machine's own PostgreSQL comes before the bundled one
  pool-size: 10
  connection-timeout: 60s # the wait for a connection, after which a request gets 503

# docs/operations.md
# storage:
#   shared-folder: /mnt/countersign # for the files that every server must see; the data folder if absent

jobs:
  concurrency: 4
  poll-interval: 1s
  max-queued: 1000 # unfinished jobs of one caller
  retention: 30d # how long a finished job can be read

logging:
  level: info # debug, info, warn, error or silent

# docs/controls.md
controls:
  strict: false # true refuses the doubtful requests that otherwise succeed with a warning

mail:
  # url: smtp://user:password@host:587 # mail is only logged if absent
  from: countersign@localhost
  timeout: 30s
  max-attempts: 36 # the pauses double from a second to an hour, so this lasts about a day
  max-table-rows: 100 # a longer table is cut, and the mail says by how much

events:
  max-duration: 5m # the client then connects again, so that a lost role takes effect
  max-streams-per-caller: 20

# docs/security.md
security:
  users: {} # by name: password or password-hash, roles, email, aliases
  api-tokens: {} # by name: token or token-hash, roles, owner, expires-at
  issued-tokens:
    # max-lifetime: 90d # none if absent
    rotation-grace: 1h
    max-rotation-grace: 7d
  roles: {} # by name: permissions, loads. With neither, the role is only made known
  default-access: all # or none
  demo-logins: false
  strategies: [] # the names of your own Passport strategies
  jwt:
    # secret: ${JWT_SECRET} # generated and stored if absent
    issuer: countersign
    audience: countersign-api
    lifetime: 8h
  session:
    lifetime: 8h
  oidc:
    # issuer: https://login.example.com
    # audience: countersign
    # client-id: countersign
    # client-secret: ${OIDC_SECRET}
    scopes: [openid, profile, email]
    username-claim: preferred_username
    roles-claim: groups
    roles: {} # from a value of the roles claim to roles here
    session-lifetime: 1h
    remember-for: 30d # how long after their last visit a person still gets mail
    # proxy: http://proxy.example.com:3128
    key-refresh-pause: 30s
    timeout: 5s
  throttle:
    per-account-and-address: 5
    per-account: 9
    per-address: 50
    first-pause: 30s
    longest-pause: 15m
  cors:
    origins: []
  idempotency:
    retention: 24h
    max-answer-size: 16MB
    max-wait: 10m

# docs/evidence.md
# audit:
#   signing-key-file: ./signing-key.pem # an Ed25519 private key in PEM; generated and kept in the database if absent

# docs/calendars.md
calendars:
  # default: London # or TARGET, NYSE, FederalReserve or a custom one
  custom: {} # by name: base, weekend, holidays, business-days

# docs/files.md
files:
  max-size: 8GB
  max-unpacked-size: 8GB
  max-unpacked-ratio: 400
  max-row-size: 2MB
  max-columns: 16384
  max-title-rows: 100
  max-records: 2000000
  max-records-size: 512MB
  max-facts: 1000000000
  max-workbook-text-size: 256MB
  max-errors: 10000
  retention: 7d

# docs/model.md and docs/clickhouse.md; config/demo.yml has a whole server.
servers: {} # by name: engine, url, cluster, stores, cubes, restrictions

cube:
  max-cells: 1000000
  max-internal-cells: 20000000
  max-scope-length: 100000
  max-vector-length: 10000
  max-saved-measures: 200
  max-audited-rows: 100
  # inbox: ./incoming
  inbox-interval: 2s
  inbox-quiet-time: 10s
  query-timeout: 2m
  result-cache: 128MB
  batches:
    lease: 6h
    keep-superseded: 1h
    sweep: '*/10 * * * *'
    compact-after: 8
  duckdb:
    # threads: 8
    # memory: 16GB
    concurrency: 3

# docs/mdx.md
mdx:
  max-length: 250000
  max-depth: 256
  max-cells: 1000000
  max-drillthrough-rows: 100000
  time-limit: 60s

# docs/what-if.md
what-if:
  max-nodes: 200000
  max-depth: 100
  max-branches: 100

# docs/workflows.md
workflow:
  delegation-time-zone: UTC
  processes: [] # more folders of BPMN files
  mail-candidates: true
  max-bulk-objects: 100000
  max-elements-per-step: 1000
  timer-retry: 5m

# docs/limits.md and docs/evaluation.md
limits:
  workflow-types: {} # from a type's name to a process id, added to the built-in ones
  workflow-rules:
    can-approver-be-same-as-creator: false
  scope:
    allow-mixed-totals: false
  data-access-control: {}
  default-access: all
  # inbox: ./inbox
  inbox-interval: 2s
  evaluation:
    automatic: true
    schedule: '*/5 * * * *'
    time-zone: UTC
    retention: 400d
    superseded-retention: 2h
    max-places: 2000000
    max-cached-places: 2000000
  incidents:
    reviewers: [USERS, MANAGERS]
    supervisors: [MANAGERS]
    max-attachment-size: 20MB
    max-attachments: 100
  pre-trade:
    max-facts: 10000
    require-every-amount: false

# docs/adjustments.md
adjustments:
  supported: {} # by type: name, kind, server, cube, field or fields, filters
  max-per-request: 10000
  max-values: 5000000
  sweep-copies: '17 3 * * *'

# docs/sign-off.md
sign-off:
  missing-days-back: 366 # how many days before the as-of date a day without facts still gets a task
  workflow-types: {}
  allow-self-approved-adjustments: false
  max-import-rows: 5000
  server-polling:
    interval: 10s
    timeout: 10s
    failures-before-down: 3
  drift-window: 31d
  # evidence-folder: ./evidence

# docs/extraction.md
extraction:
  # output-folder: ./extracts
  min-free-space: 256MB
  concurrency: 2
  time-limit: 1h
  retention: 7d
  sweep: '43 * * * *'
  time-zone: UTC
  max-files: 1000
  max-search-rows: 100000
  drillthrough:
    max-rows: 1000000
    max-rows-by-cube: {}
# data.extraction.templates.base.dir.path: ./templates
