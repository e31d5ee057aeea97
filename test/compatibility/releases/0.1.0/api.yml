# Written by `npm run compatibility`. Do not edit.
exports:
  countersign:
    CountersignModule: a value
    CountersignOptions: ""
    DriftWarnings: a value
    JudgedBranchLimits: a value
    LimitKpis: a value
    Product: ""
    RunningServer: ""
    backUp: a value
    checkConfiguration: a value
    describeApi: a value
    restore: a value
    startServer: a value
  countersign/adjustments:
    Adjustment: a value
    AdjustmentChange: a value
    AdjustmentConstraint: a value
    AdjustmentExecutor: ""
    AdjustmentExecutors: a value
    AdjustmentFiles: a value
    AdjustmentOperation: ""
    AdjustmentQuery: a value
    AdjustmentRequest: a value
    AdjustmentService: a value
    AdjustmentStatus: ""
    AdjustmentStep: ""
    AdjustmentTarget: ""
    AdjustmentValidator: a value
    Adjustments: a value
    DefaultAdjustmentConstraint: a value
    DefaultAdjustmentService: a value
    DefaultAdjustmentValidator: a value
    Drift: a value
    Execution: ""
    ExpectedInput: ""
    FieldTotal: a value
    FreezeOptions: ""
    FreezeSummary: a value
    Freezes: a value
    InputConverter: ""
    InputParser: ""
    InputRetriever: ""
    ParsedInputs: ""
    ProposedAdjustment: ""
    SCENARIO_INPUT: a value
    Seal: ""
    SignedRows: ""
    SourceTagger: ""
    StepFact: ""
    StepLocation: ""
    StepRows: ""
    TargetStatus: ""
    ValueField: ""
    addOnExecution: a value
    adjustmentsLibrary: a value
    execution: a value
    inputReplacer: a value
    inputSpreader: a value
    inverseTagging: a value
    inverter: a value
    overrideExecution: a value
    parseInput: a value
    rollOver: a value
    rollOverTagging: a value
    scalarInputConverter: a value
    scalarInputRetriever: a value
    scaleTagging: a value
    scaler: a value
    scalingExecution: a value
    sourceTagging: a value
    totalReplacer: a value
    userInputSourceTagging: a value
    vectorInputRetriever: a value
  countersign/audit:
    AuditCondition: ""
    AuditVerifier: a value
    AuditVisibility: a value
    BindValue: ""
    ChainedAuditTrail: a value
    Verification: ""
    auditLibrary: a value
  countersign/cli:
    runCommandLine: a value
  countersign/cube:
    AS_OF_LEVEL: a value
    BATCH_COLUMN: a value
    BatchId: ""
    COUNT_MEASURE: a value
    Captions: a value
    Catalogue: a value
    CellQuery: ""
    Cells: ""
    CompositeKey: a value
    Cube: ""
    CubeBuilder: ""
    CubeMeasures: a value
    CubeQueries: a value
    CubeRestrictions: a value
    DefaultExtraLevels: a value
    DefaultFactBranches: a value
    DefaultFactEngineFactory: a value
    DefaultFactViews: a value
    Dimension: ""
    DimensionBuilder: ""
    DimensionsBuilder: ""
    DuckDbEngine: a value
    EngineColumn: ""
    EngineTable: ""
    ExportTarget: ""
    ExtraLevel: ""
    ExtraLevels: a value
    FactBatches: a value
    FactBranch: ""
    FactBranches: a value
    FactChoice: ""
    FactEngine: ""
    FactEngineFactory: a value
    FactEngines: a value
    FactFilter: ""
    FactLoads: a value
    FactPart: ""
    FactQuery: ""
    FactSnapshot: ""
    FactState: a value
    FactStates: a value
    FactValues: ""
    FactView: ""
    FactViews: a value
    Field: ""
    FieldType: ""
    FileLoad: ""
    Format: ""
    Formatter: ""
    Formatters: a value
    Hierarchy: ""
    HierarchyBuilder: ""
    Level: ""
    LevelBuilder: ""
    LiveOptions: ""
    Load: ""
    LoadEvent: ""
    LoadListener: ""
    LoadListeners: a value
    LoadMode: ""
    LoadOrder: ""
    Measure: ""
    MeasureColumn: ""
    MeasureDefinition: ""
    MeasureUser: ""
    MeasureUsers: a value
    Member: ""
    MemberComparator: ""
    MemberComparators: a value
    MemberOrder: a value
    MemberQuery: ""
    NO_MEMBER: a value
    PostProcessor: ""
    PostProcessorContext: ""
    PostProcessors: a value
    QueryCache: a value
    Reference: ""
    Relation: ""
    RelationRequest: ""
    RunOptions: ""
    Scope: ""
    ScopeTerm: ""
    Server: ""
    ServerBuilder: ""
    SqlDialect: ""
    StartBuilding: a value
    Store: ""
    StoreBuilder: ""
    TextColumns: ""
    TextRow: ""
    TreeColumns: ""
    VIEW_NAMES: a value
    ValuesLoad: ""
    ViewChoice: ""
    ViewName: ""
    WEIGHT_COLUMN: a value
    WrittenBatch: ""
    admitsEverything: a value
    amountColumn: a value
    amountSource: a value
    collectRows: a value
    cubeLibrary: a value
    escapeMember: a value
    findField: a value
    findLevel: a value
    fullLevelName: a value
    identityOf: a value
    intersectScopes: a value
    isAdditive: a value
    joinLevelName: a value
    liveFacts: a value
    memberText: a value
    parseFieldType: a value
    parseScope: a value
    printFieldType: a value
    printScope: a value
    reachedStores: a value
    readFacts: a value
    resolveLevel: a value
    resolveMeasure: a value
    resolveScope: a value
    scopeColumns: a value
    scopeCondition: a value
    scopeContains: a value
    scopeOfMembers: a value
    scopesOverlap: a value
    sortScope: a value
    splitLevelName: a value
    splitUpserts: a value
    termAdmits: a value
    treeFields: a value
    unionOf: a value
    whenAbandoned: a value
    withinDeadline: a value
  countersign/extraction:
    DefaultTemplateSource: a value
    ExtractFile: ""
    ExtractionProcedure: ""
    ExtractionProcedures: a value
    ExtractionTask: ""
    ExtractionTasks: a value
    OrderSubmissions: a value
    PreparedProcedure: ""
    ProcedureSetting: ""
    TemplateSource: a value
    extractionLibrary: a value
    readOrderFile: a value
  countersign/files:
    ApiFileBody: a value
    Column: ""
    Columns: ""
    CsvCell: ""
    CsvRows: ""
    FactFault: ""
    FactFile: ""
    FactFiles: a value
    FactRequest: ""
    FileRecord: ""
    FileSample: ""
    FileSettings: a value
    FileTemplate: ""
    FileTemplates: a value
    ReadingOptions: a value
    RecordFile: ""
    RecordFiles: a value
    SampledColumn: ""
    Upload: ""
    Uploads: a value
    ValuesOf: ""
    csvChunks: a value
    csvDownload: a value
    csvLine: a value
    datePattern: a value
    defuseFormula: a value
    download: a value
    filesLibrary: a value
    headersOf: a value
    looseName: a value
    numberPattern: a value
    safeFileName: a value
    sampleFile: a value
  countersign/limits:
    ApprovedFigures: ""
    AsOfDate: a value
    DataAccess: a value
    DefaultEvaluationWarnings: a value
    DefaultIncidentValidationErrorHandler: a value
    DefaultIncidentValidator: a value
    DefaultLimitStructureValidator: a value
    DefaultLimitValidator: a value
    DefaultUtilizationCalculator: a value
    DefaultValidationErrorHandler: a value
    ErrorPlace: ""
    EvaluationAnswer: ""
    EvaluationRequest: ""
    EvaluationRequests: a value
    EvaluationWarnings: a value
    Evaluations: a value
    Failure: ""
    IncidentChange: ""
    IncidentValidationErrorHandler: a value
    IncidentValidator: a value
    JudgeRequest: ""
    JudgedPlace: ""
    KpiType: ""
    Lifecycle: ""
    Limit: ""
    LimitCandidate: ""
    LimitDefinition: ""
    LimitJudge: a value
    LimitReader: a value
    LimitStructureValidationErrorHandler: a value
    LimitStructureValidator: a value
    LimitType: ""
    LimitValidationErrorHandler: a value
    LimitValidator: a value
    LimitValues: ""
    PollingFrequency: ""
    PreTradeAnswer: ""
    PreTradeChecks: a value
    PreTradeRequest: ""
    Proposal: ""
    ResultAnswer: ""
    ResultStatus: ""
    Roll: ""
    Structure: ""
    StructureCandidate: ""
    StructureDefinition: ""
    StructureReader: a value
    UtilizationCalculator: a value
    UtilizationInput: ""
    ValidationErrorHandler: a value
    ValidationReport: ""
    ValidationRun: ""
    Validator: a value
    limitsLibrary: a value
  countersign/mdx:
    Cell: ""
    Cellset: ""
    CellsetAxis: ""
    CellsetMember: ""
    MdxQueries: a value
    MdxQuery: ""
    QueryContext: ""
    errorChainOf: a value
    mdxLibrary: a value
    quoteName: a value
    readQueryContext: a value
  countersign/notifications:
    Audience: ""
    DefaultMailTemplate: a value
    DefaultMailer: a value
    DefaultRecipientDirectory: a value
    EventFilter: ""
    LiveEvent: ""
    LiveEvents: a value
    Mail: ""
    MailContent: ""
    MailTemplate: a value
    Mailer: a value
    Notice: ""
    Outbox: a value
    Recipient: ""
    RecipientDirectory: a value
    escapeHtml: a value
    notificationsLibrary: a value
  countersign/platform:
    AmountField: a value
    ApiPage: a value
    AuditEntry: ""
    AuditTrail: a value
    BackupPart: ""
    BackupSummary: ""
    Backups: a value
    Binding: ""
    Broadcast: a value
    BusinessDate: ""
    Changes: ""
    ChoiceField: a value
    Clock: a value
    Composition: a value
    CompositionOptions: ""
    Configuration: a value
    ConfigurationSource: ""
    ConflictProblem: a value
    CopyValue: ""
    CursorPart: a value
    DataFolder: a value
    DateField: a value
    Decimal: a value
    DefaultClock: a value
    EmbeddedPostgres: a value
    FileDigest: ""
    FlagField: a value
    Health: a value
    HttpSettings: a value
    InvalidProblem: a value
    Job: ""
    JobContext: ""
    JobHandler: ""
    JobProgress: ""
    JobRequest: ""
    JobRunner: a value
    JobSchedules: a value
    JobStatus: ""
    Jobs: a value
    LIVE_SERVERS: a value
    Library: ""
    LoggingSettings: a value
    MapField: a value
    Metrics: a value
    Migration: ""
    MissingProblem: a value
    NestedField: a value
    NotAllowedProblem: a value
    Override: ""
    Page: ""
    PageQuery: a value
    Peers: a value
    Problem: a value
    ProblemFilter: a value
    Readiness: ""
    Registry: a value
    Resources: a value
    Restore: a value
    Settings: a value
    SettingsClass: ""
    SharedFiles: a value
    SnapshotQuery: ""
    StartupError: a value
    StructuredLogger: a value
    TextField: a value
    TooLargeProblem: a value
    TooOftenProblem: a value
    UnavailableProblem: a value
    UnitOfWork: a value
    UnknownCallerProblem: a value
    VERSION: a value
    ValidationError: ""
    WholeNumberField: a value
    acceptedJob: a value
    addDays: a value
    asProblem: a value
    byteSize: a value
    changesBetween: a value
    codeOf: a value
    cronPattern: a value
    currentRequestId: a value
    daysBetween: a value
    digestOfFile: a value
    duration: a value
    flag: a value
    flush: a value
    forEachInTurns: a value
    groupBy: a value
    isBusinessDate: a value
    isTimeZone: a value
    listOf: a value
    listenFailure: a value
    messageOf: a value
    namedEntries: a value
    optionalText: a value
    pageOf: a value
    parseAmount: a value
    parseJson: a value
    platformLibrary: a value
    prefersAsync: a value
    probePort: a value
    readCursor: a value
    requestBackup: a value
    section: a value
    shippedPath: a value
    sqlMigration: a value
    suggestNearest: a value
    timeZone: a value
    validateInput: a value
    verifyBackup: a value
    wholeNumber: a value
  countersign/security:
    Caller: ""
    ChainAccess: ""
    ChainRule: ""
    ClaimMapping: a value
    Claims: ""
    CurrentCaller: a value
    DeclaredRoute: ""
    DefaultClaimMapping: a value
    DefaultHumanToMachineSecurityDsl: a value
    DefaultMachineToMachineSecurityDsl: a value
    DefaultUserDirectory: a value
    HumanToMachineSecurityDsl: a value
    MachineToMachineSecurityDsl: a value
    Permission: ""
    Permit: a value
    Public: a value
    Restrictions: a value
    RouteCatalogue: a value
    SYSTEM_CALLER: a value
    SecurityChain: ""
    SecurityChains: a value
    SecurityDsl: a value
    SecurityScope: ""
    TokenCheck: ""
    TokenChecks: a value
    User: ""
    UserDirectory: a value
    callerOf: a value
    demand: a value
    hashPassword: a value
    identityOf: a value
    may: a value
    redirection: a value
    sameSecret: a value
    securityLibrary: a value
  countersign/sign-off:
    ApprovalListener: ""
    ApprovalListeners: a value
    Deadline: ""
    DefaultKpiSource: a value
    DefaultSignOffDefinitionConstraint: a value
    DefaultSignOffDefinitionService: a value
    DefaultSignOffDefinitionValidator: a value
    DefinitionCheck: ""
    DefinitionContext: ""
    DefinitionRequest: ""
    DefinitionUpdateContext: ""
    DriftedTask: ""
    EffectQuestion: ""
    EvidenceStatement: ""
    EvidenceTotals: ""
    EvidenceVerdict: ""
    KpiSource: a value
    KpiTask: ""
    KpiVerdict: ""
    LimitEffect: ""
    ServerPolling: a value
    SignOffDefinition: ""
    SignOffDefinitionConstraint: a value
    SignOffDefinitionService: a value
    SignOffDefinitionValidator: a value
    SignOffDefinitions: a value
    SignOffTask: ""
    SignOffTasks: a value
    StoredDefinition: ""
    TaskAdjustments: a value
    signOffLibrary: a value
    verifyEvidence: a value
  countersign/testing:
    ReceivedMail: ""
    Reply: ""
    TEST_PASSWORD: a value
    TEST_TOKEN: a value
    TestClient: a value
    TestClock: a value
    TestMailbox: a value
    TestServer: a value
    TestServerOptions: ""
    csvFile: a value
  countersign/what-if:
    BookNodeTreeFilter: a value
    BranchLimits: a value
    DefaultBranchLimits: a value
    IgnoredNode: ""
    LimitChange: ""
    LimitQuestion: ""
    LimitStanding: ""
    NewParent: ""
    ParentChildNode: ""
    ParentChildNodeTreeFilter: a value
    StoredNode: ""
    Tree: ""
    TreeDiff: ""
    whatIfLibrary: a value
  countersign/workflow:
    Cause: ""
    Decision: ""
    DecisionButton: a value
    DelegateCall: ""
    DelegateResult: ""
    FormField: a value
    FourEyesRules: ""
    HistoryEntry: a value
    Outcome: ""
    ProcessCatalog: a value
    ProcessEvent: ""
    SignalTarget: ""
    Standing: ""
    StartTarget: ""
    StepOptions: ""
    SubjectType: ""
    SubjectTypes: a value
    Target: ""
    TaskEvent: ""
    VariableValue: ""
    Variables: ""
    WorkflowDelegate: ""
    WorkflowDelegates: a value
    WorkflowDiagram: a value
    WorkflowListener: ""
    WorkflowListeners: a value
    WorkflowRouteOptions: ""
    WorkflowStatus: a value
    Workflows: a value
    readProcesses: a value
    workflowLibrary: a value
    workflowRoutes: a value
commands:
  --version: a switch, -V
  backup:
    argument 1: required
    --config: required, given a value, a list
    --data-dir: given a value
    --json: a switch
  check:
    --config: required, given a value, a list
  demo:
    --data-dir: given a value
    --port: given a value
  evaluate:
    --as-of-date: given a value
    --json: a switch
    --strict: a switch
    --structure: given a value, a list
    --timeout: given a value
    --token-file: given a value
    --url: given a value, $COUNTERSIGN_URL
    --user: given a value
  extract:
    argument 1: ""
    --json: a switch
    --out: given a value
    --overwrite: a switch
    --set: given a value
    --strict: a switch
    --template: given a value
    --timeout: given a value
    --token-file: given a value
    --url: given a value, $COUNTERSIGN_URL
    --user: given a value
  hash-password: ""
  init:
    argument 1: required
    --date-format: given a value
    --decimal: given a value
    --encoding: given a value
    --from: given a value
    --separator: given a value
    --sheet: given a value
  load:
    argument 1: ""
    --adjustments: given a value
    --as-of-date: given a value
    --date-format: given a value
    --decimal: given a value
    --definitions: given a value
    --encoding: given a value
    --evaluate: a switch
    --idempotency-key: given a value
    --json: a switch
    --limits: given a value
    --mode: given a value, =replace, =upsert, =delete
    --separator: given a value
    --server: given a value
    --sheet: given a value
    --store: given a value
    --strict: a switch
    --structures: given a value
    --task: given a value
    --timeout: given a value
    --token-file: given a value
    --url: given a value, $COUNTERSIGN_URL
    --user: given a value
  restore:
    argument 1: required
    --check: a switch
    --config: given a value, a list
    --data-dir: given a value
    --json: a switch
  serve:
    --config: required, given a value, a list
    --data-dir: given a value
    --port: given a value
  verify:
    argument 1: required
    --digest: given a value
    --json: a switch
settings:
  adjustments:
    .: object
    supported:
      .: object
      "*":
        .: object
        name: ""
        kind: required
        server: required
        cube: required
        field: ""
        fields:
          .: array
          "[]": ""
        filters:
          .: array
          "[]":
            .: object
            level: required
            optional: ""
    max-per-request: ""
    max-values: ""
    sweep-copies: ""
  cube:
    .: object
    max-cells: ""
    max-internal-cells: ""
    max-scope-length: ""
    max-vector-length: ""
    max-saved-measures: ""
    query-timeout: ""
    result-cache: ""
    batches:
      .: object
      lease: ""
      keep-superseded: ""
      sweep: ""
      compact-after: ""
    duckdb:
      .: object
      threads: ""
      memory: ""
      concurrency: ""
  data.extraction.templates.base.dir:
    .: object
    path: ""
  database:
    .: object
    url: ""
    binaries: ""
    prefer-installed: ""
    pool-size: ""
    connection-timeout: ""
  events:
    .: object
    max-duration: ""
    max-streams-per-caller: ""
  extraction:
    .: object
    output-folder: ""
    min-free-space: ""
    concurrency: ""
    time-limit: ""
    retention: ""
    sweep: ""
    time-zone: ""
    max-files: ""
    max-search-rows: ""
    drillthrough:
      .: object
      max-rows: ""
      max-rows-by-cube:
        .: object
        "*": ""
  files:
    .: object
    max-size: ""
    max-unpacked-size: ""
    max-unpacked-ratio: ""
    max-row-size: ""
    max-columns: ""
    max-title-rows: ""
    max-records: ""
    max-records-size: ""
    max-facts: ""
    max-workbook-text-size: ""
    max-errors: ""
    retention: ""
  http:
    .: object
    host: ""
    port: ""
    public-url: ""
    trusted-proxies: ""
    max-header-size: ""
    max-json-size: ""
    max-json-depth: ""
  jobs:
    .: object
    concurrency: ""
    poll-interval: ""
    max-queued: ""
    retention: ""
  limits:
    .: object
    workflow-types:
      .: object
      "*": ""
    workflow-rules:
      .: object
      can-approver-be-same-as-creator: ""
    scope:
      .: object
      allow-mixed-totals: ""
    data-access-control:
      .: object
      "*":
        .: object
        role-permissions:
          .: object
          "*":
            .: object
            structure-groups:
              .: array
              "[]": ""
            structure-names:
              .: array
              "[]": ""
            structure-ids:
              .: array
              "[]": ""
            structure-measures:
              .: array
              "[]": ""
            limit-ids:
              .: array
              "[]": ""
            scopes:
              .: array
              "[]":
                .: object
                level: required
                members:
                  .: array
                  "[]": ""
                match-mode: =MATCH_ALL, =MATCH_ANY, =CONTAINS_ALL, =CONTAINS_ANY
    default-access: =all, =none
    inbox: ""
    inbox-interval: ""
  limits.evaluation:
    .: object
    automatic: ""
    schedule: ""
    time-zone: ""
    retention: ""
    superseded-retention: ""
    max-places: ""
    max-cached-places: ""
  limits.incidents:
    .: object
    reviewers:
      .: array
      "[]": ""
    supervisors:
      .: array
      "[]": ""
    max-attachment-size: ""
    max-attachments: ""
  limits.pre-trade:
    .: object
    max-facts: ""
    require-every-amount: ""
  logging:
    .: object
    level: =debug, =info, =warn, =error, =silent
  mail:
    .: object
    url: ""
    from: ""
    timeout: ""
    max-attempts: ""
    max-table-rows: ""
  mdx:
    .: object
    max-length: ""
    max-depth: ""
    max-cells: ""
    max-drillthrough-rows: ""
    time-limit: ""
  security:
    .: object
    users:
      .: object
      "*":
        .: object
        password: ""
        password-hash: ""
        roles:
          .: array
          "[]": ""
        email: ""
        aliases:
          .: array
          "[]": ""
    demo-logins: ""
    api-tokens:
      .: object
      "*":
        .: object
        token: ""
        token-hash: ""
        roles:
          .: array
          "[]": ""
        owner: ""
        expires-at: ""
    jwt:
      .: object
      secret: ""
      issuer: ""
      audience: ""
      lifetime: ""
    session:
      .: object
      lifetime: ""
    throttle:
      .: object
      per-account-and-address: ""
      per-account: ""
      per-address: ""
      first-pause: ""
      longest-pause: ""
    cors:
      .: object
      origins:
        .: array
        "[]": ""
    idempotency:
      .: object
      retention: ""
      max-answer-size: ""
      max-wait: ""
  security.oidc:
    .: object
    issuer: ""
    audience: ""
    client-id: ""
    client-secret: ""
    scopes:
      .: array
      "[]": ""
    username-claim: ""
    roles-claim: ""
    roles:
      .: object
      "*":
        .: array
        "[]": ""
    session-lifetime: ""
    key-refresh-pause: ""
    timeout: ""
  servers:
    .: object
    "*":
      .: object
      engine: =duckdb, =clickhouse
      url: ""
      cluster: ""
      stores:
        .: object
        "*":
          .: object
          key:
            .: array
            "[]": ""
          as-of-field: ""
          fields:
            .: object
            "*": ""
          references:
            .: object
            "*":
              .: object
              "*": ""
          parent-child: ""
      cubes:
        .: object
        "*":
          .: object
          store: required
          dimensions:
            .: object
            "*":
              .: object
              "*":
                .: object
                slicing: ""
                levels:
                  .: required, array
                  "[]":
                    .: object
                    name: required
                    field: ""
                    type: =REGULAR, =TIME
                    formatter: ""
                    first-objects:
                      .: array
                      "[]": ""
                    comparator: ""
                    properties:
                      .: object
                      "*": ""
          measures:
            .: object
            "*":
              .: object
              sum: ""
              min: ""
              max: ""
              average: ""
              distinct-count: ""
              times: ""
              formula: ""
              value-at-risk: ""
              expected-shortfall: ""
              confidence: number
              post-processor: ""
              of:
                .: array
                "[]": ""
              formatter: ""
      restrictions:
        .: object
        "*": ""
  sign-off:
    .: object
    workflow-types:
      .: object
      "*": ""
    allow-self-approved-adjustments: ""
    max-import-rows: ""
    server-polling:
      .: object
      interval: ""
      timeout: ""
      failures-before-down: ""
    drift-window: ""
    evidence-folder: ""
  storage:
    .: object
    shared-folder: ""
  what-if:
    .: object
    max-nodes: ""
    max-depth: ""
    max-branches: ""
  workflow:
    .: object
    processes:
      .: array
      "[]": ""
    mail-candidates: ""
    max-bulk-objects: ""
    max-elements-per-step: ""
    timer-retry: ""
routes:
  /activeviam/pivot/rest/v9/cube/discovery GET:
    answer 200:
      application/json: object
  /activeviam/pivot/rest/v9/cube/query/mdx POST:
    body:
      .: required
      application/json:
        .: object
        mdx: required, string
        context: object
    answer 200:
      application/json: object
  /api/v1/adjustments/supported GET:
    query cube: string
    query cursor: string
    query pageSize: integer
    query server: string
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            type: always given, string
            name: always given, string
            kind: always given, string
            server: always given, string
            cube: always given, string
            store: always given, string
            fields:
              .: always given, array
              "[]": string
            measures:
              .: always given, array
              "[]": string
            filters:
              .: always given, array
              "[]":
                .: object
                level: always given, string
                field: always given, string
                type: always given, string
                optional: always given, boolean
            inputs:
              .: always given, array
              "[]":
                .: object
                name: always given, string
                type: always given, string, =decimal, =integer, =date, =boolean, =string
                optional: always given, boolean
                description: string
        next: always given, string
  /api/v1/api-tokens GET:
    query cursor: string
    query pageSize: integer
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            id: always given, string
            name: always given, string
            roles:
              .: always given, array
              "[]": string
            issuedBy: always given, string
            issuedAt: always given, string
            expiresAt: always given, string
            revokedAt: always given, string
        next: always given, string
  /api/v1/api-tokens POST:
    body:
      .: required
      application/json:
        .: object
        name: required, string
        roles:
          .: required, array
          "[]": string
        expiresAt: string
    answer 201:
      application/json:
        .: object
        id: always given, string
        name: always given, string
        roles:
          .: always given, array
          "[]": string
        issuedBy: always given, string
        issuedAt: always given, string
        expiresAt: always given, string
        revokedAt: always given, string
        token: always given, string
  /api/v1/api-tokens/{id} DELETE:
    path id: required, string
    answer 204: ""
  /api/v1/as-of-date GET:
    answer 200:
      application/json:
        .: object
        asOfDate: always given, string
  /api/v1/as-of-date PUT:
    body:
      .: required
      application/json:
        .: object
        asOfDate: required, string
    answer 200:
      application/json:
        .: object
        asOfDate: always given, string
  /api/v1/as-of-date/source GET:
    answer 200:
      application/json:
        .: object
        asOfDate: always given, string
        isSet: always given, boolean
  /api/v1/audit GET:
    query action:
      .: array
      "[]": string
    query cursor: string
    query from: string
    query objectId: string
    query objectType:
      .: array
      "[]": string
    query order: string, =asc, =desc
    query pageSize: integer
    query requestId: string
    query to: string
    query user:
      .: array
      "[]": string
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            id: always given, string
            at: always given, string
            objectType: always given, string
            objectId: always given, string
            action: always given, string
            user: always given, string
            changes:
              .: always given, object
              "*":
                .: object
                from: ""
                to: ""
            comment: always given, string
            requestId: always given, string
            digest: always given, string
        next: always given, string
  /api/v1/audit/export GET:
    query action:
      .: array
      "[]": string
    query from: string
    query objectId: string
    query objectType:
      .: array
      "[]": string
    query order: string, =asc, =desc
    query requestId: string
    query to: string
    query user:
      .: array
      "[]": string
    answer 200: ""
  /api/v1/audit/verify GET:
    query head: string
    answer 200:
      application/json:
        .: object
        intact: always given, boolean
        entries: always given, number
        head: always given, string
        fault:
          .: always given, object
          kind: always given, string, =ALTERED, =REMOVED, =INSERTED, =CUT_OFF
          entryId: always given, string
          detail: always given, string
  /api/v1/auth/login POST:
    body:
      .: required
      application/json:
        .: object
        username: required, string
        password: required, string
    answer 200:
      application/json:
        .: object
        name: always given, string
        kind: always given, string, =person, =token
        email: always given, string
        roles:
          .: always given, array
          "[]": string
        permissions:
          .: always given, array
          "[]": string, =read, =work, =manage, =audit, =administer
        restricted: always given, boolean
        csrfToken: always given, string
  /api/v1/auth/logout POST:
    answer 204: ""
  /api/v1/auth/me GET:
    answer 200:
      application/json:
        .: object
        name: always given, string
        kind: always given, string, =person, =token
        email: always given, string
        roles:
          .: always given, array
          "[]": string
        permissions:
          .: always given, array
          "[]": string, =read, =work, =manage, =audit, =administer
        restricted: always given, boolean
        csrfToken: always given, string
  /api/v1/auth/methods GET:
    answer 200:
      application/json:
        .: object
        password: always given, boolean
        demoLogins:
          .: always given, array
          "[]":
            .: object
            username: always given, string
            password: always given, string
            roles:
              .: always given, array
              "[]": string
        oidcUrl: always given, string
  /api/v1/auth/oidc/callback GET:
    answer 200: ""
  /api/v1/auth/oidc/start GET:
    answer 200: ""
  /api/v1/auth/token POST:
    body:
      .: required
      application/json:
        .: object
        username: required, string
        password: required, string
    answer 200:
      application/json:
        .: object
        token: always given, string
        expiresAt: always given, string
  /api/v1/evaluations GET:
    query asOfDate: string
    query cursor: string
    query pageSize: integer
    query trigger: string, =REQUEST, =SCHEDULE, =LOAD, =ROLL, =SIGN_OFF
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            id: always given, string
            asOfDate: always given, string
            trigger: always given, string, =REQUEST, =SCHEDULE, =LOAD, =ROLL, =SIGN_OFF
            requestedBy: always given, string
            evaluatedAt: always given, string
            counts:
              .: always given, object
              PASS: always given, integer
              WARNING: always given, integer
              BREACH: always given, integer
              NO_DATA: always given, integer
              ERROR: always given, integer
        next: always given, string
  /api/v1/evaluations POST:
    body:
      .: required
      application/json:
        .: object
        asOfDate: string
        structureIds:
          .: array
          "[]": string
    answer 201:
      application/json:
        .: object
        id: always given, string
        asOfDate: always given, string
        trigger: always given, string, =REQUEST, =SCHEDULE, =LOAD, =ROLL, =SIGN_OFF
        requestedBy: always given, string
        evaluatedAt: always given, string
        counts:
          .: always given, object
          PASS: always given, integer
          WARNING: always given, integer
          BREACH: always given, integer
          NO_DATA: always given, integer
          ERROR: always given, integer
        structureIds:
          .: always given, array
          "[]": string
        warnings:
          .: always given, array
          "[]": string
  /api/v1/evaluations/{id} GET:
    path id: required, string
    answer 200:
      application/json:
        .: object
        id: always given, string
        asOfDate: always given, string
        trigger: always given, string, =REQUEST, =SCHEDULE, =LOAD, =ROLL, =SIGN_OFF
        requestedBy: always given, string
        evaluatedAt: always given, string
        counts:
          .: always given, object
          PASS: always given, integer
          WARNING: always given, integer
          BREACH: always given, integer
          NO_DATA: always given, integer
          ERROR: always given, integer
        structureIds:
          .: always given, array
          "[]": string
        warnings:
          .: always given, array
          "[]": string
  /api/v1/evaluations/{id}/results GET:
    path id: required, string
    query cursor: string
    query group: string
    query limitId: string
    query location: string
    query members: string
    query minUtilization: string
    query order: string, =asc, =desc
    query pageSize: integer
    query search: string
    query sort: string, =severity, =utilization, =headroom, =value, =limitValue, =location, =limitId
    query status:
      .: array
      "[]": string, =PASS, =WARNING, =BREACH, =NO_DATA, =ERROR
    query structureId:
      .: array
      "[]": string
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            limitId: always given, string
            structureId: always given, string
            structureName: always given, string
            location: always given, string
            members: always given, object
            value: always given, string
            limitValue: always given, string
            headroom: always given, string
            utilization: always given, string
            status: always given, string, =PASS, =WARNING, =BREACH, =NO_DATA, =ERROR
            error: always given, string
        next: always given, string
  /api/v1/evaluations/{id}/summary GET:
    path id: required, string
    query by:
      .: array
      "[]": string, =group, =structure, =measure, =level, =status
    query cursor: string
    query group: string
    query limitId: string
    query location: string
    query members: string
    query membersOf:
      .: array
      "[]": string
    query minUtilization: string
    query pageSize: integer
    query search: string
    query status:
      .: array
      "[]": string, =PASS, =WARNING, =BREACH, =NO_DATA, =ERROR
    query structureId:
      .: array
      "[]": string
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            group: string
            structureId: string
            structureName: string
            measure: string
            level: string
            status: string, =PASS, =WARNING, =BREACH, =NO_DATA, =ERROR
            members: object
            counts:
              .: always given, object
              PASS: always given, integer
              WARNING: always given, integer
              BREACH: always given, integer
              NO_DATA: always given, integer
              ERROR: always given, integer
            peakUtilization: always given, string
        next: always given, string
  /api/v1/events GET:
    answer 200: ""
  /api/v1/extraction-templates GET:
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            name: always given, string
            placeholders:
              .: always given, array
              "[]": string
        next: always given, string
  /api/v1/extractions GET:
    query cursor: string
    query everyone: boolean
    query pageSize: integer
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            taskId: always given, string
            kind: always given, string, =ORDER, =DRILLTHROUGH
            name: always given, string
            priority: always given, string, =VERY_LOW, =LOW, =NORMAL, =HIGH, =VERY_HIGH, =CRITICAL, =EXCEPTIONAL
            owner: always given, string
            status: always given, string, =QUEUED, =RUNNING, =COMPLETED, =FAILED, =CANCELLED
            rows: always given, integer
            totalRows: always given, integer
            truncated: always given, boolean
            files:
              .: always given, array
              "[]":
                .: object
                name: always given, string
                rows: always given, integer
                bytes: always given, integer
                sha256: always given, string
                url: always given, string
            error: always given, string
            submittedAt: always given, string
            finishedAt: always given, string
        next: always given, string
  /api/v1/extractions/{id} GET:
    path id: required, string
    answer 200:
      application/json:
        .: object
        taskId: always given, string
        kind: always given, string, =ORDER, =DRILLTHROUGH
        name: always given, string
        priority: always given, string, =VERY_LOW, =LOW, =NORMAL, =HIGH, =VERY_HIGH, =CRITICAL, =EXCEPTIONAL
        owner: always given, string
        status: always given, string, =QUEUED, =RUNNING, =COMPLETED, =FAILED, =CANCELLED
        rows: always given, integer
        totalRows: always given, integer
        truncated: always given, boolean
        files:
          .: always given, array
          "[]":
            .: object
            name: always given, string
            rows: always given, integer
            bytes: always given, integer
            sha256: always given, string
            url: always given, string
        error: always given, string
        submittedAt: always given, string
        finishedAt: always given, string
  /api/v1/extractions/{id}/files/{name} GET:
    path id: required, string
    path name: required, string
    answer 200:
      application/octet-stream: string
  /api/v1/file-templates GET:
    answer 200: ""
  /api/v1/file-templates/{name} GET:
    path name: required, string
    answer 200: ""
  /api/v1/incidents GET:
    query awaitsReview: boolean
    query cursor: string
    query escalated: boolean
    query flag:
      .: array
      "[]": string, =NO_LIMIT, =NO_DATA, =ERROR
    query group: string
    query isOpen: boolean
    query limitId: string
    query location: string
    query members: string
    query minUtilization: string
    query order: string, =asc, =desc
    query pageSize: integer
    query search: string
    query sort: string, =opened, =updated, =utilization, =peakUtilization, =daysInBreach, =headroom, =location
    query status:
      .: array
      "[]": string
    query structureId:
      .: array
      "[]": string
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            id: always given, string
            limitId: always given, string
            structureId: always given, string
            structureName: always given, string
            location: always given, string
            members: always given, object
            status: always given, string
            version: always given, integer
            breachedSince: always given, string
            daysInBreach: always given, integer
            peakUtilization: always given, string
            asOfDate: always given, string
            resultStatus: always given, string, =PASS, =WARNING, =BREACH
            value: always given, string
            limitValue: always given, string
            headroom: always given, string
            utilization: always given, string
            flag: always given, string, =NO_LIMIT, =NO_DATA, =ERROR
            isOpen: always given, boolean
            awaitsReview: always given, boolean
            runs: always given, integer
            escalatedAt: always given, string
        next: always given, string
  /api/v1/incidents/actions POST:
    body:
      .: required
      application/json:
        .: object
        action: required, string
        comment: string
        variables: object
        version: integer
        ids:
          .: required, array
          "[]": string
        versions: object
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            id: always given, string
            limitId: always given, string
            structureId: always given, string
            structureName: always given, string
            location: always given, string
            members: always given, object
            status: always given, string
            version: always given, integer
            breachedSince: always given, string
            daysInBreach: always given, integer
            peakUtilization: always given, string
            asOfDate: always given, string
            resultStatus: always given, string, =PASS, =WARNING, =BREACH
            value: always given, string
            limitValue: always given, string
            headroom: always given, string
            utilization: always given, string
            flag: always given, string, =NO_LIMIT, =NO_DATA, =ERROR
            isOpen: always given, boolean
            awaitsReview: always given, boolean
            runs: always given, integer
            escalatedAt: always given, string
        next: always given, string
  /api/v1/incidents/summary GET:
    query awaitsReview: boolean
    query cursor: string
    query escalated: boolean
    query flag:
      .: array
      "[]": string, =NO_LIMIT, =NO_DATA, =ERROR
    query group: string
    query isOpen: boolean
    query limitId: string
    query location: string
    query members: string
    query minUtilization: string
    query pageSize: integer
    query search: string
    query status:
      .: array
      "[]": string
    query structureId:
      .: array
      "[]": string
    answer 200:
      application/json:
        .: object
        total: always given, integer
        open: always given, integer
        awaitingReview: always given, integer
        escalated: always given, integer
        flagged: always given, integer
        byStatus: always given, object
  /api/v1/incidents/{id} GET:
    path id: required, string
    answer 200:
      application/json:
        .: object
        id: always given, string
        limitId: always given, string
        structureId: always given, string
        structureName: always given, string
        location: always given, string
        members: always given, object
        status: always given, string
        version: always given, integer
        breachedSince: always given, string
        daysInBreach: always given, integer
        peakUtilization: always given, string
        asOfDate: always given, string
        resultStatus: always given, string, =PASS, =WARNING, =BREACH
        value: always given, string
        limitValue: always given, string
        headroom: always given, string
        utilization: always given, string
        flag: always given, string, =NO_LIMIT, =NO_DATA, =ERROR
        isOpen: always given, boolean
        awaitsReview: always given, boolean
        runs: always given, integer
        escalatedAt: always given, string
  /api/v1/incidents/{id}/actions POST:
    path id: required, string
    body:
      .: required
      application/json:
        .: object
        action: required, string
        comment: string
        variables: object
        version: integer
    answer 200:
      application/json:
        .: object
        id: always given, string
        limitId: always given, string
        structureId: always given, string
        structureName: always given, string
        location: always given, string
        members: always given, object
        status: always given, string
        version: always given, integer
        breachedSince: always given, string
        daysInBreach: always given, integer
        peakUtilization: always given, string
        asOfDate: always given, string
        resultStatus: always given, string, =PASS, =WARNING, =BREACH
        value: always given, string
        limitValue: always given, string
        headroom: always given, string
        utilization: always given, string
        flag: always given, string, =NO_LIMIT, =NO_DATA, =ERROR
        isOpen: always given, boolean
        awaitsReview: always given, boolean
        runs: always given, integer
        escalatedAt: always given, string
  /api/v1/incidents/{id}/attachments GET:
    path id: required, string
    query cursor: string
    query pageSize: integer
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            id: always given, string
            name: always given, string
            size: always given, integer
            sha256: always given, string
            addedBy: always given, string
            addedAt: always given, string
        next: always given, string
  /api/v1/incidents/{id}/attachments POST:
    path id: required, string
    body:
      .: required
      multipart/form-data:
        .: object
        file: required, string
    answer 201:
      application/json:
        .: object
        id: always given, string
        name: always given, string
        size: always given, integer
        sha256: always given, string
        addedBy: always given, string
        addedAt: always given, string
  /api/v1/incidents/{id}/attachments/{attachmentId} GET:
    path attachmentId: required, string
    path id: required, string
    answer 200: ""
  /api/v1/incidents/{id}/diagram GET:
    path id: required, string
    answer 200:
      application/json:
        .: object
        process: always given, string
        processVersion: always given, number
        xml: always given, string
        currentElements:
          .: always given, array
          "[]": string
  /api/v1/incidents/{id}/history GET:
    path id: required, string
    query cursor: string
    query pageSize: integer
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            version: always given, number
            at: always given, string
            user: always given, string
            action: always given, string
            previousStatus: always given, string
            status: always given, string
            comment: always given, string
            variables: always given, object
            details: always given, object
        next: always given, string
  /api/v1/incidents/{id}/runs GET:
    path id: required, string
    query cursor: string
    query pageSize: integer
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            number: always given, integer
            limitId: always given, string
            breachedSince: always given, string
            lastBreachedOn: always given, string
            daysInBreach: always given, integer
            peakUtilization: always given, string
            startedAt: always given, string
            endedAt: always given, string
            awaitsReview: always given, boolean
            review: always given, object
        next: always given, string
  /api/v1/incidents/{id}/status GET:
    path id: required, string
    answer 200:
      application/json:
        .: object
        status: always given, string
        version: always given, number
        editable: always given, boolean
        decisionButtons:
          .: always given, array
          "[]":
            .: object
            name: always given, string
            workflowKey: always given, string
            style:
              .: always given, object
              "*": string
            requires:
              .: always given, array
              "[]": string
        fields:
          .: always given, array
          "[]":
            .: object
            id: always given, string
            name: always given, string
            type: always given, string
            required: always given, boolean
            values:
              .: always given, array
              "[]":
                .: object
                id: always given, string
                name: always given, string
  /api/v1/jobs GET:
    query cursor: string
    query pageSize: integer
    query status: string, =QUEUED, =RUNNING, =COMPLETED, =FAILED, =CANCELLED
    answer 200: ""
  /api/v1/jobs/{id} GET:
    path id: required, string
    answer 200: ""
  /api/v1/jobs/{id}/retry POST:
    path id: required, string
    answer 200: ""
  /api/v1/limit-results GET:
    query asOfDate: string
    query cursor: string
    query group: string
    query limitId: string
    query location: string
    query members: string
    query minUtilization: string
    query order: string, =asc, =desc
    query pageSize: integer
    query search: string
    query sort: string, =severity, =utilization, =headroom, =value, =limitValue, =location, =limitId
    query status:
      .: array
      "[]": string, =PASS, =WARNING, =BREACH, =NO_DATA, =ERROR
    query structureId:
      .: array
      "[]": string
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            limitId: always given, string
            structureId: always given, string
            structureName: always given, string
            location: always given, string
            members: always given, object
            value: always given, string
            limitValue: always given, string
            headroom: always given, string
            utilization: always given, string
            status: always given, string, =PASS, =WARNING, =BREACH, =NO_DATA, =ERROR
            error: always given, string
        next: always given, string
  /api/v1/limit-results/history GET:
    query asOfDate: string
    query dates: integer
    query limitId: string
    query location: string
    query structureId: required, string
    answer 200:
      application/json:
        .: object
        results:
          .: always given, array
          "[]":
            .: object
            limitId: always given, string
            structureId: always given, string
            structureName: always given, string
            location: always given, string
            members: always given, object
            value: always given, string
            limitValue: always given, string
            headroom: always given, string
            utilization: always given, string
            status: always given, string, =PASS, =WARNING, =BREACH, =NO_DATA, =ERROR
            error: always given, string
            asOfDate: always given, string
            evaluationId: always given, string
  /api/v1/limit-results/overview GET:
    query asOfDate: string
    answer 200:
      application/json:
        .: object
        asOfDate: always given, string
        counts:
          .: always given, object
          PASS: always given, integer
          WARNING: always given, integer
          BREACH: always given, integer
          NO_DATA: always given, integer
          ERROR: always given, integer
        evaluatedAt: always given, string
        notEvaluated:
          .: always given, array
          "[]":
            .: object
            structureId: always given, string
            structureName: always given, string
        warnings:
          .: always given, array
          "[]": string
  /api/v1/limit-results/summary GET:
    query asOfDate: string
    query by:
      .: array
      "[]": string, =group, =structure, =measure, =level, =status
    query cursor: string
    query group: string
    query limitId: string
    query location: string
    query members: string
    query membersOf:
      .: array
      "[]": string
    query minUtilization: string
    query pageSize: integer
    query search: string
    query status:
      .: array
      "[]": string, =PASS, =WARNING, =BREACH, =NO_DATA, =ERROR
    query structureId:
      .: array
      "[]": string
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            group: string
            structureId: string
            structureName: string
            measure: string
            level: string
            status: string, =PASS, =WARNING, =BREACH, =NO_DATA, =ERROR
            members: object
            counts:
              .: always given, object
              PASS: always given, integer
              WARNING: always given, integer
              BREACH: always given, integer
              NO_DATA: always given, integer
              ERROR: always given, integer
            peakUtilization: always given, string
        next: always given, string
  /api/v1/limit-structures GET:
    query cube:
      .: array
      "[]": string
    query cursor: string
    query group:
      .: array
      "[]": string
    query measure:
      .: array
      "[]": string
    query pageSize: integer
    query search: string
    query server:
      .: array
      "[]": string
    query status:
      .: array
      "[]": string, =ACTIVE, =DELETED, =EXPIRED
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            name: always given, string
            group: string
            comment: string
            server: always given, string
            cube: always given, string
            measure: always given, string
            scopeKeys:
              .: always given, array
              "[]": string
            pollingFrequency: always given, string, =EOD, =INTRADAY
            kpiType: always given, string, =GREATER_THAN, =LESS_THAN
            absoluteValue: boolean
            warningThreshold: string
            workflowType: string
            workflowParameters: object
            exceptionWorkflow: string
            dashboardId: string
            id: always given, string
            status: always given, string, =ACTIVE, =DELETED, =EXPIRED
            version: always given, integer
            limitCount: always given, integer
        next: always given, string
  /api/v1/limit-structures POST:
    body:
      .: required
      application/json:
        .: object
        id: string
        name: required, string
        group: string
        comment: string
        server: required, string
        cube: required, string
        measure: required, string
        scopeKeys:
          .: required, array
          "[]": string
        pollingFrequency: required, string, =EOD, =INTRADAY
        kpiType: required, string, =GREATER_THAN, =LESS_THAN
        absoluteValue: boolean
        warningThreshold: string
        workflowType: string
        workflowParameters: object
        exceptionWorkflow: string
        dashboardId: string
    answer 201:
      application/json:
        .: object
        name: always given, string
        group: string
        comment: string
        server: always given, string
        cube: always given, string
        measure: always given, string
        scopeKeys:
          .: always given, array
          "[]": string
        pollingFrequency: always given, string, =EOD, =INTRADAY
        kpiType: always given, string, =GREATER_THAN, =LESS_THAN
        absoluteValue: boolean
        warningThreshold: string
        workflowType: string
        workflowParameters: object
        exceptionWorkflow: string
        dashboardId: string
        id: always given, string
        status: always given, string, =ACTIVE, =DELETED, =EXPIRED
        version: always given, integer
        limitCount: always given, integer
  /api/v1/limit-structures/export GET:
    query cube:
      .: array
      "[]": string
    query group:
      .: array
      "[]": string
    query measure:
      .: array
      "[]": string
    query search: string
    query server:
      .: array
      "[]": string
    query status:
      .: array
      "[]": string, =ACTIVE, =DELETED, =EXPIRED
    answer 200: ""
  /api/v1/limit-structures/import POST:
    query comment: string
    query dateFormat: string
    query decimal: string
    query dryRun: boolean
    query encoding: string
    query separator: string
    query sheet: string
    body:
      .: required
      multipart/form-data:
        .: object
        file: required, string
    answer 200:
      application/json:
        .: object
        created: always given, integer
        updated: always given, integer
        unchanged: always given, integer
        pending: always given, integer
        skipped: always given, integer
        dryRun: always given, boolean
        warnings:
          .: always given, array
          "[]": string
        validationErrors:
          .: always given, array
          "[]":
            .: object
            reason: always given, string
            action: always given, string
            index: integer
            line: integer
            column: integer
            fieldName: string
  /api/v1/limit-structures/import/preview POST:
    query dateFormat: string
    query decimal: string
    query encoding: string
    query separator: string
    query sheet: string
    body:
      .: required
      multipart/form-data:
        .: object
        file: required, string
    answer 200:
      application/json:
        .: object
        outcome:
          .: always given, object
          created: always given, integer
          updated: always given, integer
          unchanged: always given, integer
          pending: always given, integer
          skipped: always given, integer
          dryRun: always given, boolean
          warnings:
            .: always given, array
            "[]": string
          validationErrors:
            .: always given, array
            "[]":
              .: object
              reason: always given, string
              action: always given, string
              index: integer
              line: integer
              column: integer
              fieldName: string
        faults:
          .: always given, array
          "[]":
            .: object
            reason: always given, string
            action: always given, string
            index: integer
            line: integer
            column: integer
            fieldName: string
        header:
          .: always given, object
          line: always given, integer
          cells:
            .: always given, array
            "[]": string
        rows:
          .: always given, array
          "[]":
            .: object
            line: always given, integer
            cells:
              .: always given, array
              "[]": string
        rowCount: always given, integer
  /api/v1/limit-structures/workflow-types GET:
    answer 200:
      application/json:
        .: object
        workflowTypes:
          .: always given, array
          "[]": string
        exceptionWorkflows:
          .: always given, array
          "[]": string
  /api/v1/limit-structures/{id} DELETE:
    path id: required, string
    answer 200:
      application/json:
        .: object
        name: always given, string
        group: string
        comment: string
        server: always given, string
        cube: always given, string
        measure: always given, string
        scopeKeys:
          .: always given, array
          "[]": string
        pollingFrequency: always given, string, =EOD, =INTRADAY
        kpiType: always given, string, =GREATER_THAN, =LESS_THAN
        absoluteValue: boolean
        warningThreshold: string
        workflowType: string
        workflowParameters: object
        exceptionWorkflow: string
        dashboardId: string
        id: always given, string
        status: always given, string, =ACTIVE, =DELETED, =EXPIRED
        version: always given, integer
        limitCount: always given, integer
  /api/v1/limit-structures/{id} GET:
    path id: required, string
    answer 200:
      application/json:
        .: object
        name: always given, string
        group: string
        comment: string
        server: always given, string
        cube: always given, string
        measure: always given, string
        scopeKeys:
          .: always given, array
          "[]": string
        pollingFrequency: always given, string, =EOD, =INTRADAY
        kpiType: always given, string, =GREATER_THAN, =LESS_THAN
        absoluteValue: boolean
        warningThreshold: string
        workflowType: string
        workflowParameters: object
        exceptionWorkflow: string
        dashboardId: string
        id: always given, string
        status: always given, string, =ACTIVE, =DELETED, =EXPIRED
        version: always given, integer
        limitCount: always given, integer
  /api/v1/limit-structures/{id} PATCH:
    path id: required, string
    body:
      .: required
      application/json:
        .: object
        name: string
        group: string
        comment: string
        server: string
        cube: string
        measure: string
        scopeKeys:
          .: array
          "[]": string
        pollingFrequency: string, =EOD, =INTRADAY
        kpiType: string, =GREATER_THAN, =LESS_THAN
        absoluteValue: boolean
        warningThreshold: string
        workflowType: string
        workflowParameters: object
        exceptionWorkflow: string
        dashboardId: string
        version: integer
    answer 200:
      application/json:
        .: object
        name: always given, string
        group: string
        comment: string
        server: always given, string
        cube: always given, string
        measure: always given, string
        scopeKeys:
          .: always given, array
          "[]": string
        pollingFrequency: always given, string, =EOD, =INTRADAY
        kpiType: always given, string, =GREATER_THAN, =LESS_THAN
        absoluteValue: boolean
        warningThreshold: string
        workflowType: string
        workflowParameters: object
        exceptionWorkflow: string
        dashboardId: string
        id: always given, string
        status: always given, string, =ACTIVE, =DELETED, =EXPIRED
        version: always given, integer
        limitCount: always given, integer
  /api/v1/limit-structures/{id}/coverage GET:
    path id: required, string
    query asOfDate: string
    query cursor: string
    query levels:
      .: array
      "[]": string
    query pageSize: integer
    answer 200:
      application/json:
        .: object
        asOfDate: always given, string
        places: always given, integer
        uncovered: always given, integer
        items:
          .: always given, array
          "[]":
            .: object
            location: always given, string
            members: always given, object
            value: always given, string
        next: always given, string
  /api/v1/limit-structures/{id}/expire POST:
    path id: required, string
    answer 200:
      application/json:
        .: object
        name: always given, string
        group: string
        comment: string
        server: always given, string
        cube: always given, string
        measure: always given, string
        scopeKeys:
          .: always given, array
          "[]": string
        pollingFrequency: always given, string, =EOD, =INTRADAY
        kpiType: always given, string, =GREATER_THAN, =LESS_THAN
        absoluteValue: boolean
        warningThreshold: string
        workflowType: string
        workflowParameters: object
        exceptionWorkflow: string
        dashboardId: string
        id: always given, string
        status: always given, string, =ACTIVE, =DELETED, =EXPIRED
        version: always given, integer
        limitCount: always given, integer
  /api/v1/limit-structures/{id}/explain GET:
    path id: required, string
    query asOfDate: string
    query dates: integer
    query level: string
    query location: required, string
    query top: integer
    answer 200:
      application/json:
        .: object
        asOfDate: always given, string
        result:
          .: always given, object
          limitId: always given, string
          structureId: always given, string
          structureName: always given, string
          location: always given, string
          members: always given, object
          value: always given, string
          limitValue: always given, string
          headroom: always given, string
          utilization: always given, string
          status: always given, string, =PASS, =WARNING, =BREACH, =NO_DATA, =ERROR
          error: always given, string
        reason: always given, string
        overruled:
          .: always given, array
          "[]":
            .: object
            limitId: always given, string
            limitValue: always given, string
            rule: always given, string, =HIGHER_PRECEDENCE, =MORE_NAMED_LEVELS, =MORE_EXCLUDING_LEVELS, =TEMPORARY, =STRICTER_VALUE, =LOWER_ID
        level: always given, string
        contributors:
          .: always given, array
          "[]":
            .: object
            member: always given, string
            value: always given, string
        since:
          .: always given, object
          asOfDate: always given, string
          valueBefore: always given, string
          change: always given, string
          largest:
            .: always given, array
            "[]":
              .: object
              member: always given, string
              valueBefore: always given, string
              value: always given, string
              change: always given, string
        history:
          .: always given, array
          "[]":
            .: object
            asOfDate: always given, string
            evaluationId: always given, string
            limitId: always given, string
            value: always given, string
            limitValue: always given, string
            utilization: always given, string
            status: always given, string, =PASS, =WARNING, =BREACH, =NO_DATA, =ERROR
  /api/v1/limits GET:
    query cursor: string
    query group:
      .: array
      "[]": string
    query inForceOn: string
    query lifecycle:
      .: array
      "[]": string, =PROPOSED, =LIVE, =DELETED, =EXPIRED
    query limitType:
      .: array
      "[]": string, =OFFICIAL, =TEMPORARY
    query measure:
      .: array
      "[]": string
    query order: string, =asc, =desc
    query pageSize: integer
    query pending: boolean
    query search: string
    query server:
      .: array
      "[]": string
    query sort: string, =id, =name, =structureId, =structureName, =scope, =limitValue, =limitType, =startDate, =endDate, =precedence, =status
    query status:
      .: array
      "[]": string
    query structureId:
      .: array
      "[]": string
    query waitingForMe: boolean
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            name: string
            limitType: string, =OFFICIAL, =TEMPORARY
            endDate: string
            sourceLimitId: string
            precedence: integer
            scope: always given, string
            limitValue: always given, string
            startDate: always given, string
            id: always given, string
            structureId: always given, string
            lifecycle: always given, string, =PROPOSED, =LIVE, =DELETED, =EXPIRED
            status: always given, string
            version: always given, integer
            proposal:
              .: always given, object
              name: string
              limitType: string, =OFFICIAL, =TEMPORARY
              endDate: string
              sourceLimitId: string
              precedence: integer
              scope: always given, string
              limitValue: always given, string
              startDate: always given, string
              kind: always given, string, =CREATE, =EDIT, =DELETE
              proposedBy: always given, string
              proposedAt: always given, string
        next: always given, string
  /api/v1/limits POST:
    body:
      .: required
      application/json:
        .: object
        name: string
        limitType: string, =OFFICIAL, =TEMPORARY
        endDate: string
        sourceLimitId: string
        precedence: integer
        comment: string
        id: string
        structureId: required, string
        scope: required, string
        limitValue: required, string
        startDate: required, string
    answer 201:
      application/json:
        .: object
        name: string
        limitType: string, =OFFICIAL, =TEMPORARY
        endDate: string
        sourceLimitId: string
        precedence: integer
        scope: always given, string
        limitValue: always given, string
        startDate: always given, string
        id: always given, string
        structureId: always given, string
        lifecycle: always given, string, =PROPOSED, =LIVE, =DELETED, =EXPIRED
        status: always given, string
        version: always given, integer
        proposal:
          .: always given, object
          name: string
          limitType: string, =OFFICIAL, =TEMPORARY
          endDate: string
          sourceLimitId: string
          precedence: integer
          scope: always given, string
          limitValue: always given, string
          startDate: always given, string
          kind: always given, string, =CREATE, =EDIT, =DELETE
          proposedBy: always given, string
          proposedAt: always given, string
  /api/v1/limits/actions POST:
    body:
      .: required
      application/json:
        .: object
        action: required, string
        comment: string
        variables: object
        version: integer
        ids:
          .: required, array
          "[]": string
        versions: object
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            name: string
            limitType: string, =OFFICIAL, =TEMPORARY
            endDate: string
            sourceLimitId: string
            precedence: integer
            scope: always given, string
            limitValue: always given, string
            startDate: always given, string
            id: always given, string
            structureId: always given, string
            lifecycle: always given, string, =PROPOSED, =LIVE, =DELETED, =EXPIRED
            status: always given, string
            version: always given, integer
            proposal:
              .: always given, object
              name: string
              limitType: string, =OFFICIAL, =TEMPORARY
              endDate: string
              sourceLimitId: string
              precedence: integer
              scope: always given, string
              limitValue: always given, string
              startDate: always given, string
              kind: always given, string, =CREATE, =EDIT, =DELETE
              proposedBy: always given, string
              proposedAt: always given, string
        next: always given, string
  /api/v1/limits/export GET:
    query group:
      .: array
      "[]": string
    query inForceOn: string
    query lifecycle:
      .: array
      "[]": string, =PROPOSED, =LIVE, =DELETED, =EXPIRED
    query limitType:
      .: array
      "[]": string, =OFFICIAL, =TEMPORARY
    query measure:
      .: array
      "[]": string
    query pending: boolean
    query search: string
    query server:
      .: array
      "[]": string
    query status:
      .: array
      "[]": string
    query structureId:
      .: array
      "[]": string
    answer 200: ""
  /api/v1/limits/import POST:
    query comment: string
    query dateFormat: string
    query decimal: string
    query dryRun: boolean
    query encoding: string
    query separator: string
    query sheet: string
    body:
      .: required
      multipart/form-data:
        .: object
        file: required, string
    answer 200:
      application/json:
        .: object
        created: always given, integer
        updated: always given, integer
        unchanged: always given, integer
        pending: always given, integer
        skipped: always given, integer
        dryRun: always given, boolean
        warnings:
          .: always given, array
          "[]": string
        validationErrors:
          .: always given, array
          "[]":
            .: object
            reason: always given, string
            action: always given, string
            index: integer
            line: integer
            column: integer
            fieldName: string
  /api/v1/limits/import/preview POST:
    query dateFormat: string
    query decimal: string
    query encoding: string
    query separator: string
    query sheet: string
    body:
      .: required
      multipart/form-data:
        .: object
        file: required, string
    answer 200:
      application/json:
        .: object
        outcome:
          .: always given, object
          created: always given, integer
          updated: always given, integer
          unchanged: always given, integer
          pending: always given, integer
          skipped: always given, integer
          dryRun: always given, boolean
          warnings:
            .: always given, array
            "[]": string
          validationErrors:
            .: always given, array
            "[]":
              .: object
              reason: always given, string
              action: always given, string
              index: integer
              line: integer
              column: integer
              fieldName: string
        faults:
          .: always given, array
          "[]":
            .: object
            reason: always given, string
            action: always given, string
            index: integer
            line: integer
            column: integer
            fieldName: string
        header:
          .: always given, object
          line: always given, integer
          cells:
            .: always given, array
            "[]": string
        rows:
          .: always given, array
          "[]":
            .: object
            line: always given, integer
            cells:
              .: always given, array
              "[]": string
        rowCount: always given, integer
  /api/v1/limits/summary GET:
    query group:
      .: array
      "[]": string
    query inForceOn: string
    query lifecycle:
      .: array
      "[]": string, =PROPOSED, =LIVE, =DELETED, =EXPIRED
    query limitType:
      .: array
      "[]": string, =OFFICIAL, =TEMPORARY
    query measure:
      .: array
      "[]": string
    query pending: boolean
    query search: string
    query server:
      .: array
      "[]": string
    query status:
      .: array
      "[]": string
    query structureId:
      .: array
      "[]": string
    answer 200:
      application/json:
        .: object
        total: always given, integer
        pending: always given, integer
  /api/v1/limits/{id} DELETE:
    path id: required, string
    answer 200:
      application/json:
        .: object
        name: string
        limitType: string, =OFFICIAL, =TEMPORARY
        endDate: string
        sourceLimitId: string
        precedence: integer
        scope: always given, string
        limitValue: always given, string
        startDate: always given, string
        id: always given, string
        structureId: always given, string
        lifecycle: always given, string, =PROPOSED, =LIVE, =DELETED, =EXPIRED
        status: always given, string
        version: always given, integer
        proposal:
          .: always given, object
          name: string
          limitType: string, =OFFICIAL, =TEMPORARY
          endDate: string
          sourceLimitId: string
          precedence: integer
          scope: always given, string
          limitValue: always given, string
          startDate: always given, string
          kind: always given, string, =CREATE, =EDIT, =DELETE
          proposedBy: always given, string
          proposedAt: always given, string
  /api/v1/limits/{id} GET:
    path id: required, string
    answer 200:
      application/json:
        .: object
        name: string
        limitType: string, =OFFICIAL, =TEMPORARY
        endDate: string
        sourceLimitId: string
        precedence: integer
        scope: always given, string
        limitValue: always given, string
        startDate: always given, string
        id: always given, string
        structureId: always given, string
        lifecycle: always given, string, =PROPOSED, =LIVE, =DELETED, =EXPIRED
        status: always given, string
        version: always given, integer
        proposal:
          .: always given, object
          name: string
          limitType: string, =OFFICIAL, =TEMPORARY
          endDate: string
          sourceLimitId: string
          precedence: integer
          scope: always given, string
          limitValue: always given, string
          startDate: always given, string
          kind: always given, string, =CREATE, =EDIT, =DELETE
          proposedBy: always given, string
          proposedAt: always given, string
  /api/v1/limits/{id} PATCH:
    path id: required, string
    body:
      .: required
      application/json:
        .: object
        name: string
        limitType: string, =OFFICIAL, =TEMPORARY
        endDate: string
        sourceLimitId: string
        precedence: integer
        comment: string
        structureId: string
        scope: string
        limitValue: string
        startDate: string
        version: integer
    answer 200:
      application/json:
        .: object
        name: string
        limitType: string, =OFFICIAL, =TEMPORARY
        endDate: string
        sourceLimitId: string
        precedence: integer
        scope: always given, string
        limitValue: always given, string
        startDate: always given, string
        id: always given, string
        structureId: always given, string
        lifecycle: always given, string, =PROPOSED, =LIVE, =DELETED, =EXPIRED
        status: always given, string
        version: always given, integer
        proposal:
          .: always given, object
          name: string
          limitType: string, =OFFICIAL, =TEMPORARY
          endDate: string
          sourceLimitId: string
          precedence: integer
          scope: always given, string
          limitValue: always given, string
          startDate: always given, string
          kind: always given, string, =CREATE, =EDIT, =DELETE
          proposedBy: always given, string
          proposedAt: always given, string
  /api/v1/limits/{id}/actions POST:
    path id: required, string
    body:
      .: required
      application/json:
        .: object
        action: required, string
        comment: string
        variables: object
        version: integer
    answer 200:
      application/json:
        .: object
        name: string
        limitType: string, =OFFICIAL, =TEMPORARY
        endDate: string
        sourceLimitId: string
        precedence: integer
        scope: always given, string
        limitValue: always given, string
        startDate: always given, string
        id: always given, string
        structureId: always given, string
        lifecycle: always given, string, =PROPOSED, =LIVE, =DELETED, =EXPIRED
        status: always given, string
        version: always given, integer
        proposal:
          .: always given, object
          name: string
          limitType: string, =OFFICIAL, =TEMPORARY
          endDate: string
          sourceLimitId: string
          precedence: integer
          scope: always given, string
          limitValue: always given, string
          startDate: always given, string
          kind: always given, string, =CREATE, =EDIT, =DELETE
          proposedBy: always given, string
          proposedAt: always given, string
  /api/v1/limits/{id}/diagram GET:
    path id: required, string
    answer 200:
      application/json:
        .: object
        process: always given, string
        processVersion: always given, number
        xml: always given, string
        currentElements:
          .: always given, array
          "[]": string
  /api/v1/limits/{id}/history GET:
    path id: required, string
    query cursor: string
    query pageSize: integer
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            version: always given, number
            at: always given, string
            user: always given, string
            action: always given, string
            previousStatus: always given, string
            status: always given, string
            comment: always given, string
            variables: always given, object
            details: always given, object
        next: always given, string
  /api/v1/limits/{id}/status GET:
    path id: required, string
    answer 200:
      application/json:
        .: object
        status: always given, string
        version: always given, number
        editable: always given, boolean
        decisionButtons:
          .: always given, array
          "[]":
            .: object
            name: always given, string
            workflowKey: always given, string
            style:
              .: always given, object
              "*": string
            requires:
              .: always given, array
              "[]": string
        fields:
          .: always given, array
          "[]":
            .: object
            id: always given, string
            name: always given, string
            type: always given, string
            required: always given, boolean
            values:
              .: always given, array
              "[]":
                .: object
                id: always given, string
                name: always given, string
  /api/v1/pre-trade-checks POST:
    body:
      .: required
      application/json:
        .: object
        server: required, string
        store: required, string
        asOfDate: string
        facts:
          .: required, array
          "[]": object
    answer 200:
      application/json:
        .: object
        allowed: always given, boolean
        asOfDate: always given, string
        results:
          .: always given, array
          "[]":
            .: object
            limitId: always given, string
            structureId: always given, string
            structureName: always given, string
            location: always given, string
            members: always given, object
            value: always given, string
            limitValue: always given, string
            headroom: always given, string
            utilization: always given, string
            status: always given, string, =PASS, =WARNING, =BREACH, =NO_DATA, =ERROR
            error: always given, string
            valueBefore: always given, string
            blocks: always given, boolean
        warnings:
          .: always given, array
          "[]": string
  /api/v1/processes GET:
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            id: always given, string
            name: always given, string
            version: always given, number
            statuses:
              .: always given, array
              "[]": string
        next: always given, string
  /api/v1/processes/{id}/bpmn GET:
    path id: required, string
    answer 200: ""
  /api/v1/servers GET:
    query cursor: string
    query pageSize: integer
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            name: always given, string
            engine: always given, string
            stores:
              .: always given, array
              "[]":
                .: object
                name: always given, string
                fields:
                  .: always given, array
                  "[]":
                    .: object
                    name: always given, string
                    type: always given, string
                key:
                  .: always given, array
                  "[]": string
                asOfField: always given, string
                references:
                  .: always given, array
                  "[]": string
                parentChild:
                  .: always given, object
                  child: always given, string
                  parent: always given, string
                  depth: always given, integer
            cubes:
              .: always given, array
              "[]":
                .: object
                name: always given, string
                store: always given, string
        next: always given, string
  /api/v1/servers/{server}/cubes/{cube} GET:
    path cube: required, string
    path server: required, string
    answer 200:
      application/json:
        .: object
        name: always given, string
        store: always given, string
        server: always given, string
        dimensions:
          .: always given, array
          "[]":
            .: object
            name: always given, string
            type: always given, string, =REGULAR, =TIME
            hierarchies:
              .: always given, array
              "[]":
                .: object
                name: always given, string
                slicing: always given, boolean
                levels:
                  .: always given, array
                  "[]":
                    .: object
                    name: always given, string
                    caption: always given, string
                    type: always given, string, =REGULAR, =TIME
                    fieldType: always given, string
                    properties:
                      .: always given, array
                      "[]": string
        measures:
          .: always given, array
          "[]":
            .: object
            name: always given, string
            kind: always given, string
            additive: always given, boolean
            formatString: always given, string
            formula: always given, string
            saved: always given, boolean
        fields:
          .: always given, array
          "[]":
            .: object
            name: always given, string
            type: always given, string
  /api/v1/servers/{server}/cubes/{cube}/drill-through POST:
    path cube: required, string
    path server: required, string
    body:
      .: required
      application/json:
        .: object
        asOfDate: string
        scope: string
        members: object
        view: string, =live, =reviewable, =approved
        task: string
        branch: string
        fields:
          .: array
          "[]": string
        limit: integer
    answer 200:
      application/json:
        .: object
        fields:
          .: always given, array
          "[]":
            .: object
            name: always given, string
            type: always given, string
        rows:
          .: always given, array
          "[]":
            .: object
            "*": string
        truncated: always given, boolean
  /api/v1/servers/{server}/cubes/{cube}/measures/{measure} DELETE:
    path cube: required, string
    path measure: required, string
    path server: required, string
    answer 204: ""
  /api/v1/servers/{server}/cubes/{cube}/measures/{measure} PUT:
    path cube: required, string
    path measure: required, string
    path server: required, string
    body:
      .: required
      application/json:
        .: object
        formula: required, string
    answer 200:
      application/json:
        .: object
        name: always given, string
        kind: always given, string
        additive: always given, boolean
        formatString: always given, string
        formula: always given, string
        saved: always given, boolean
  /api/v1/servers/{server}/cubes/{cube}/members POST:
    path cube: required, string
    path server: required, string
    body:
      .: required
      application/json:
        .: object
        asOfDate: string
        scope: string
        members: object
        view: string, =live, =reviewable, =approved
        task: string
        branch: string
        level: required, string
        search: string
        pageSize: integer
        cursor: string
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            name: always given, string
            caption: always given, string
            properties: always given, object
        next: always given, string
  /api/v1/servers/{server}/cubes/{cube}/query POST:
    path cube: required, string
    path server: required, string
    body:
      .: required
      application/json:
        .: object
        asOfDate: string
        scope: string
        members: object
        view: string, =live, =reviewable, =approved
        task: string
        branch: string
        levels:
          .: array
          "[]": string
        measures:
          .: required, array
          "[]": string
        formatted: boolean
    answer 200:
      application/json:
        .: object
        asOfDate: always given, string
        rows:
          .: always given, array
          "[]":
            .: object
            "*": string
        formattedRows:
          .: array
          "[]":
            .: object
            "*": string
        errors:
          .: always given, array
          "[]":
            .: object
            row: always given, integer
            measure: always given, string
            message: always given, string
  /api/v1/servers/{server}/stores/{store}/loads GET:
    path server: required, string
    path store: required, string
    query cursor: string
    query pageSize: integer
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            id: always given, string
            mode: always given, string, =replace, =upsert, =delete
            dates:
              .: always given, array
              "[]": string
            rows: always given, integer
            warnings:
              .: always given, array
              "[]": string
            loadedBy: always given, string
            loadedAt: always given, string
        next: always given, string
  /api/v1/servers/{server}/stores/{store}/loads POST:
    path server: required, string
    path store: required, string
    query asOfDate: string
    query dateFormat: string
    query decimal: string
    query encoding: string
    query mode: string, =replace, =upsert, =delete
    query separator: string
    query sheet: string
    body:
      .: required
      multipart/form-data:
        .: object
        file: required, string
    answer 201:
      application/json:
        .: object
        id: always given, string
        mode: always given, string, =replace, =upsert, =delete
        dates:
          .: always given, array
          "[]": string
        rows: always given, integer
        warnings:
          .: always given, array
          "[]": string
        loadedBy: always given, string
        loadedAt: always given, string
  /api/v1/sign-off/days GET:
    query asOfDate: string
    query cursor: string
    query pageSize: integer
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            asOfDate: always given, string
            tasks: always given, number
            approved: always given, number
            late: always given, number
            drifted: always given, number
            statuses:
              .: always given, object
              "*": number
        next: always given, string
  /api/v1/sign-off/definitions GET:
    query category: string
    query cursor: string
    query pageSize: integer
    query server: string
    query status: string
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            name: always given, string
            description: string
            category: string
            workflowType: always given, string
            startDate: always given, string
            endDate: string
            server: always given, string
            cube: always given, string
            linkedDashboardId: string
            deadline:
              .: object
              time: always given, string
              timeZone: always given, string
              daysAfter: integer
            id: always given, string
            scope: always given, string
            kpis:
              .: always given, array
              "[]": string
            workflowVariables:
              .: always given, object
              "*": string
            store: always given, string
            status: always given, string
            version: always given, number
        next: always given, string
  /api/v1/sign-off/definitions POST:
    body:
      .: required
      application/json:
        .: object
        id: string
        name: required, string
        description: string
        category: string
        workflowType: required, string
        workflowVariables: object
        startDate: required, string
        endDate: string
        server: required, string
        cube: required, string
        scope: string
        kpis:
          .: array
          "[]": string
        linkedDashboardId: string
        deadline:
          .: object
          time: required, string
          timeZone: required, string
          daysAfter: integer
    answer 201:
      application/json:
        .: object
        name: always given, string
        description: string
        category: string
        workflowType: always given, string
        startDate: always given, string
        endDate: string
        server: always given, string
        cube: always given, string
        linkedDashboardId: string
        deadline:
          .: object
          time: always given, string
          timeZone: always given, string
          daysAfter: integer
        id: always given, string
        scope: always given, string
        kpis:
          .: always given, array
          "[]": string
        workflowVariables:
          .: always given, object
          "*": string
        store: always given, string
        status: always given, string
        version: always given, number
  /api/v1/sign-off/definitions/actions POST:
    body:
      .: required
      application/json:
        .: object
        action: required, string
        comment: string
        variables: object
        version: integer
        ids:
          .: required, array
          "[]": string
        versions: object
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            name: always given, string
            description: string
            category: string
            workflowType: always given, string
            startDate: always given, string
            endDate: string
            server: always given, string
            cube: always given, string
            linkedDashboardId: string
            deadline:
              .: object
              time: always given, string
              timeZone: always given, string
              daysAfter: integer
            id: always given, string
            scope: always given, string
            kpis:
              .: always given, array
              "[]": string
            workflowVariables:
              .: always given, object
              "*": string
            store: always given, string
            status: always given, string
            version: always given, number
        next: always given, string
  /api/v1/sign-off/definitions/export GET:
    answer 200: ""
  /api/v1/sign-off/definitions/import POST:
    query dateFormat: string
    query decimal: string
    query encoding: string
    query separator: string
    query sheet: string
    body:
      .: required
      multipart/form-data:
        .: object
        file: required, string
    answer 200:
      application/json:
        .: object
        created: always given, number
        updated: always given, number
        warnings:
          .: always given, array
          "[]": string
  /api/v1/sign-off/definitions/options GET:
    answer 200:
      application/json:
        .: object
        workflowTypes:
          .: always given, array
          "[]": string
        mayCreate: always given, boolean
  /api/v1/sign-off/definitions/{id} DELETE:
    path id: required, string
    answer 200:
      application/json:
        .: object
        name: always given, string
        description: string
        category: string
        workflowType: always given, string
        startDate: always given, string
        endDate: string
        server: always given, string
        cube: always given, string
        linkedDashboardId: string
        deadline:
          .: object
          time: always given, string
          timeZone: always given, string
          daysAfter: integer
        id: always given, string
        scope: always given, string
        kpis:
          .: always given, array
          "[]": string
        workflowVariables:
          .: always given, object
          "*": string
        store: always given, string
        status: always given, string
        version: always given, number
  /api/v1/sign-off/definitions/{id} GET:
    path id: required, string
    answer 200:
      application/json:
        .: object
        name: always given, string
        description: string
        category: string
        workflowType: always given, string
        startDate: always given, string
        endDate: string
        server: always given, string
        cube: always given, string
        linkedDashboardId: string
        deadline:
          .: object
          time: always given, string
          timeZone: always given, string
          daysAfter: integer
        id: always given, string
        scope: always given, string
        kpis:
          .: always given, array
          "[]": string
        workflowVariables:
          .: always given, object
          "*": string
        store: always given, string
        status: always given, string
        version: always given, number
  /api/v1/sign-off/definitions/{id} PATCH:
    path id: required, string
    body:
      .: required
      application/json:
        .: object
        id: string
        name: string
        description: string
        category: string
        workflowType: string
        workflowVariables: object
        startDate: string
        endDate: string
        server: string
        cube: string
        scope: string
        kpis:
          .: array
          "[]": string
        linkedDashboardId: string
        deadline:
          .: object
          time: required, string
          timeZone: required, string
          daysAfter: integer
        version: integer
    answer 200:
      application/json:
        .: object
        name: always given, string
        description: string
        category: string
        workflowType: always given, string
        startDate: always given, string
        endDate: string
        server: always given, string
        cube: always given, string
        linkedDashboardId: string
        deadline:
          .: object
          time: always given, string
          timeZone: always given, string
          daysAfter: integer
        id: always given, string
        scope: always given, string
        kpis:
          .: always given, array
          "[]": string
        workflowVariables:
          .: always given, object
          "*": string
        store: always given, string
        status: always given, string
        version: always given, number
  /api/v1/sign-off/definitions/{id}/actions POST:
    path id: required, string
    body:
      .: required
      application/json:
        .: object
        action: required, string
        comment: string
        variables: object
        version: integer
    answer 200:
      application/json:
        .: object
        name: always given, string
        description: string
        category: string
        workflowType: always given, string
        startDate: always given, string
        endDate: string
        server: always given, string
        cube: always given, string
        linkedDashboardId: string
        deadline:
          .: object
          time: always given, string
          timeZone: always given, string
          daysAfter: integer
        id: always given, string
        scope: always given, string
        kpis:
          .: always given, array
          "[]": string
        workflowVariables:
          .: always given, object
          "*": string
        store: always given, string
        status: always given, string
        version: always given, number
  /api/v1/sign-off/definitions/{id}/diagram GET:
    path id: required, string
    answer 200:
      application/json:
        .: object
        process: always given, string
        processVersion: always given, number
        xml: always given, string
        currentElements:
          .: always given, array
          "[]": string
  /api/v1/sign-off/definitions/{id}/history GET:
    path id: required, string
    query cursor: string
    query pageSize: integer
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            version: always given, number
            at: always given, string
            user: always given, string
            action: always given, string
            previousStatus: always given, string
            status: always given, string
            comment: always given, string
            variables: always given, object
            details: always given, object
        next: always given, string
  /api/v1/sign-off/definitions/{id}/status GET:
    path id: required, string
    answer 200:
      application/json:
        .: object
        status: always given, string
        version: always given, number
        editable: always given, boolean
        decisionButtons:
          .: always given, array
          "[]":
            .: object
            name: always given, string
            workflowKey: always given, string
            style:
              .: always given, object
              "*": string
            requires:
              .: always given, array
              "[]": string
        fields:
          .: always given, array
          "[]":
            .: object
            id: always given, string
            name: always given, string
            type: always given, string
            required: always given, boolean
            values:
              .: always given, array
              "[]":
                .: object
                id: always given, string
                name: always given, string
  /api/v1/sign-off/servers GET:
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            name: always given, string
            status: always given, string, =UP, =DOWN
            since: always given, string
        next: always given, string
  /api/v1/sign-off/tasks GET:
    query asOfDate: string
    query category: string
    query cursor: string
    query definitionId: string
    query drifted: boolean
    query late: boolean
    query pageSize: integer
    query server: string
    query status:
      .: array
      "[]": string
    query waitingForMe: boolean
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            id: always given, string
            definitionId: always given, string
            name: always given, string
            asOfDate: always given, string
            status: always given, string
            version: always given, number
            category: always given, string
            server: always given, string
            cube: always given, string
            store: always given, string
            scope: always given, string
            workflowType: always given, string
            workflowVariables:
              .: always given, object
              "*": string
            kpis:
              .: always given, array
              "[]": string
            kpiVerdicts:
              .: always given, array
              "[]":
                .: object
                name: always given, string
                green: always given, boolean
                reason: always given, string
            freezes: always given, number
            approved: always given, boolean
            approvals: always given, number
            dueAt: always given, string
            drifted: always given, boolean
            late: always given, boolean
            freeze:
              .: always given, object
              frozenAt: always given, string
              facts: always given, integer
              leftOut: always given, integer
              leftOutTo:
                .: always given, array
                "[]": string
              adjustments: always given, integer
              skippedRecurrences:
                .: always given, array
                "[]":
                  .: object
                  adjustmentId: always given, string
                  reason: always given, string
              totals:
                .: always given, array
                "[]":
                  .: object
                  field: always given, string
                  frozen: always given, string
                  adjusted: always given, string
            editable: always given, boolean
            decisionButtons:
              .: always given, array
              "[]":
                .: object
                name: always given, string
                workflowKey: always given, string
                style:
                  .: always given, object
                  "*": string
                requires:
                  .: always given, array
                  "[]": string
        next: always given, string
  /api/v1/sign-off/tasks/actions POST:
    body:
      .: required
      application/json:
        .: object
        action: required, string
        comment: string
        variables: object
        version: integer
        ids:
          .: required, array
          "[]": string
        versions: object
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            id: always given, string
            definitionId: always given, string
            name: always given, string
            asOfDate: always given, string
            status: always given, string
            version: always given, number
            category: always given, string
            server: always given, string
            cube: always given, string
            store: always given, string
            scope: always given, string
            workflowType: always given, string
            workflowVariables:
              .: always given, object
              "*": string
            kpis:
              .: always given, array
              "[]": string
            kpiVerdicts:
              .: always given, array
              "[]":
                .: object
                name: always given, string
                green: always given, boolean
                reason: always given, string
            freezes: always given, number
            approved: always given, boolean
            approvals: always given, number
            dueAt: always given, string
            drifted: always given, boolean
            late: always given, boolean
            freeze:
              .: always given, object
              frozenAt: always given, string
              facts: always given, integer
              leftOut: always given, integer
              leftOutTo:
                .: always given, array
                "[]": string
              adjustments: always given, integer
              skippedRecurrences:
                .: always given, array
                "[]":
                  .: object
                  adjustmentId: always given, string
                  reason: always given, string
              totals:
                .: always given, array
                "[]":
                  .: object
                  field: always given, string
                  frozen: always given, string
                  adjusted: always given, string
            editable: always given, boolean
            decisionButtons:
              .: always given, array
              "[]":
                .: object
                name: always given, string
                workflowKey: always given, string
                style:
                  .: always given, object
                  "*": string
                requires:
                  .: always given, array
                  "[]": string
        next: always given, string
  /api/v1/sign-off/tasks/{id} GET:
    path id: required, string
    answer 200:
      application/json:
        .: object
        id: always given, string
        definitionId: always given, string
        name: always given, string
        asOfDate: always given, string
        status: always given, string
        version: always given, number
        category: always given, string
        server: always given, string
        cube: always given, string
        store: always given, string
        scope: always given, string
        workflowType: always given, string
        workflowVariables:
          .: always given, object
          "*": string
        kpis:
          .: always given, array
          "[]": string
        kpiVerdicts:
          .: always given, array
          "[]":
            .: object
            name: always given, string
            green: always given, boolean
            reason: always given, string
        freezes: always given, number
        approved: always given, boolean
        approvals: always given, number
        dueAt: always given, string
        drifted: always given, boolean
        late: always given, boolean
        freeze:
          .: always given, object
          frozenAt: always given, string
          facts: always given, integer
          leftOut: always given, integer
          leftOutTo:
            .: always given, array
            "[]": string
          adjustments: always given, integer
          skippedRecurrences:
            .: always given, array
            "[]":
              .: object
              adjustmentId: always given, string
              reason: always given, string
          totals:
            .: always given, array
            "[]":
              .: object
              field: always given, string
              frozen: always given, string
              adjusted: always given, string
        editable: always given, boolean
        decisionButtons:
          .: always given, array
          "[]":
            .: object
            name: always given, string
            workflowKey: always given, string
            style:
              .: always given, object
              "*": string
            requires:
              .: always given, array
              "[]": string
        drift:
          .: always given, object
          drifted: always given, boolean
          changed: always given, integer
          removed: always given, integer
          uncovered: always given, integer
          totals:
            .: always given, array
            "[]":
              .: object
              field: always given, string
              frozen: always given, string
              live: always given, string
              difference: always given, string
          fingerprint: always given, string
  /api/v1/sign-off/tasks/{id}/actions POST:
    path id: required, string
    body:
      .: required
      application/json:
        .: object
        action: required, string
        comment: string
        variables: object
        version: integer
    answer 200:
      application/json:
        .: object
        id: always given, string
        definitionId: always given, string
        name: always given, string
        asOfDate: always given, string
        status: always given, string
        version: always given, number
        category: always given, string
        server: always given, string
        cube: always given, string
        store: always given, string
        scope: always given, string
        workflowType: always given, string
        workflowVariables:
          .: always given, object
          "*": string
        kpis:
          .: always given, array
          "[]": string
        kpiVerdicts:
          .: always given, array
          "[]":
            .: object
            name: always given, string
            green: always given, boolean
            reason: always given, string
        freezes: always given, number
        approved: always given, boolean
        approvals: always given, number
        dueAt: always given, string
        drifted: always given, boolean
        late: always given, boolean
        freeze:
          .: always given, object
          frozenAt: always given, string
          facts: always given, integer
          leftOut: always given, integer
          leftOutTo:
            .: always given, array
            "[]": string
          adjustments: always given, integer
          skippedRecurrences:
            .: always given, array
            "[]":
              .: object
              adjustmentId: always given, string
              reason: always given, string
          totals:
            .: always given, array
            "[]":
              .: object
              field: always given, string
              frozen: always given, string
              adjusted: always given, string
        editable: always given, boolean
        decisionButtons:
          .: always given, array
          "[]":
            .: object
            name: always given, string
            workflowKey: always given, string
            style:
              .: always given, object
              "*": string
            requires:
              .: always given, array
              "[]": string
  /api/v1/sign-off/tasks/{id}/approvals GET:
    path id: required, string
    query cursor: string
    query pageSize: integer
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            taskId: always given, string
            number: always given, number
            approvedBy: always given, string
            approvedAt: always given, string
            manifestDigest: always given, string
        next: always given, string
  /api/v1/sign-off/tasks/{id}/diagram GET:
    path id: required, string
    answer 200:
      application/json:
        .: object
        process: always given, string
        processVersion: always given, number
        xml: always given, string
        currentElements:
          .: always given, array
          "[]": string
  /api/v1/sign-off/tasks/{id}/evidence GET:
    path id: required, string
    query approval: integer
    answer 200: ""
  /api/v1/sign-off/tasks/{id}/history GET:
    path id: required, string
    query cursor: string
    query pageSize: integer
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            version: always given, number
            at: always given, string
            user: always given, string
            action: always given, string
            previousStatus: always given, string
            status: always given, string
            comment: always given, string
            variables: always given, object
            details: always given, object
        next: always given, string
  /api/v1/sign-off/tasks/{id}/review GET:
    path id: required, string
    answer 200:
      application/json:
        .: object
        task:
          .: always given, object
          id: always given, string
          definitionId: always given, string
          name: always given, string
          asOfDate: always given, string
          status: always given, string
          version: always given, number
          category: always given, string
          server: always given, string
          cube: always given, string
          store: always given, string
          scope: always given, string
          workflowType: always given, string
          workflowVariables:
            .: always given, object
            "*": string
          kpis:
            .: always given, array
            "[]": string
          kpiVerdicts:
            .: always given, array
            "[]":
              .: object
              name: always given, string
              green: always given, boolean
              reason: always given, string
          freezes: always given, number
          approved: always given, boolean
          approvals: always given, number
          dueAt: always given, string
          drifted: always given, boolean
          late: always given, boolean
          freeze:
            .: always given, object
            frozenAt: always given, string
            facts: always given, integer
            leftOut: always given, integer
            leftOutTo:
              .: always given, array
              "[]": string
            adjustments: always given, integer
            skippedRecurrences:
              .: always given, array
              "[]":
                .: object
                adjustmentId: always given, string
                reason: always given, string
            totals:
              .: always given, array
              "[]":
                .: object
                field: always given, string
                frozen: always given, string
                adjusted: always given, string
          editable: always given, boolean
          decisionButtons:
            .: always given, array
            "[]":
              .: object
              name: always given, string
              workflowKey: always given, string
              style:
                .: always given, object
                "*": string
              requires:
                .: always given, array
                "[]": string
          drift:
            .: always given, object
            drifted: always given, boolean
            changed: always given, integer
            removed: always given, integer
            uncovered: always given, integer
            totals:
              .: always given, array
              "[]":
                .: object
                field: always given, string
                frozen: always given, string
                live: always given, string
                difference: always given, string
            fingerprint: always given, string
        adjustments:
          .: always given, array
          "[]":
            .: object
            id: always given, string
            taskId: always given, string
            asOfDate: always given, string
            type: always given, string
            kind: always given, string
            location: always given, string
            input: always given, object
            reason: always given, string
            comment: always given, string
            validTo: always given, string
            status: always given, string, =EXECUTED, =AWAITING_SERVER, =DELETED
            field: always given, string
            before: always given, string
            after: always given, string
            effects:
              .: always given, array
              "[]":
                .: object
                field: always given, string
                before: always given, string
                after: always given, string
            facts: always given, integer
            leftOut: always given, integer
            recurring: always given, boolean
            recursFrom: always given, string
            age: always given, integer
            createdBy: always given, string
            createdAt: always given, string
            changedBy: always given, string
            changedAt: always given, string
        totals:
          .: always given, array
          "[]":
            .: object
            field: always given, string
            frozen: always given, string
            adjusted: always given, string
            change: always given, string
        limits:
          .: always given, array
          "[]":
            .: object
            structureId: always given, string
            structureName: always given, string
            limitId: always given, string
            location: always given, string
            limitValue: always given, string
            before:
              .: always given, object
              value: always given, string
              status: always given, string
            after:
              .: always given, object
              value: always given, string
              status: always given, string
  /api/v1/sign-off/tasks/{id}/status GET:
    path id: required, string
    answer 200:
      application/json:
        .: object
        status: always given, string
        version: always given, number
        editable: always given, boolean
        decisionButtons:
          .: always given, array
          "[]":
            .: object
            name: always given, string
            workflowKey: always given, string
            style:
              .: always given, object
              "*": string
            requires:
              .: always given, array
              "[]": string
        fields:
          .: always given, array
          "[]":
            .: object
            id: always given, string
            name: always given, string
            type: always given, string
            required: always given, boolean
            values:
              .: always given, array
              "[]":
                .: object
                id: always given, string
                name: always given, string
  /api/v1/sign-off/tasks/{taskId}/adjustments GET:
    path taskId: required, string
    query cursor: string
    query pageSize: integer
    query status: string, =EXECUTED, =AWAITING_SERVER, =DELETED
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            id: always given, string
            taskId: always given, string
            asOfDate: always given, string
            type: always given, string
            kind: always given, string
            location: always given, string
            input: always given, object
            reason: always given, string
            comment: always given, string
            validTo: always given, string
            status: always given, string, =EXECUTED, =AWAITING_SERVER, =DELETED
            field: always given, string
            before: always given, string
            after: always given, string
            effects:
              .: always given, array
              "[]":
                .: object
                field: always given, string
                before: always given, string
                after: always given, string
            facts: always given, integer
            leftOut: always given, integer
            recurring: always given, boolean
            recursFrom: always given, string
            age: always given, integer
            createdBy: always given, string
            createdAt: always given, string
            changedBy: always given, string
            changedAt: always given, string
        next: always given, string
  /api/v1/sign-off/tasks/{taskId}/adjustments POST:
    path taskId: required, string
    body:
      .: required
      application/json:
        .: object
        id: string
        type: required, string
        location: required, string
        input: required, object
        reason: required, string
        comment: string
        validTo: string
    answer 201:
      application/json:
        .: object
        id: always given, string
        taskId: always given, string
        asOfDate: always given, string
        type: always given, string
        kind: always given, string
        location: always given, string
        input: always given, object
        reason: always given, string
        comment: always given, string
        validTo: always given, string
        status: always given, string, =EXECUTED, =AWAITING_SERVER, =DELETED
        field: always given, string
        before: always given, string
        after: always given, string
        effects:
          .: always given, array
          "[]":
            .: object
            field: always given, string
            before: always given, string
            after: always given, string
        facts: always given, integer
        leftOut: always given, integer
        recurring: always given, boolean
        recursFrom: always given, string
        age: always given, integer
        createdBy: always given, string
        createdAt: always given, string
        changedBy: always given, string
        changedAt: always given, string
  /api/v1/sign-off/tasks/{taskId}/adjustments/import POST:
    path taskId: required, string
    query dateFormat: string
    query decimal: string
    query encoding: string
    query separator: string
    query sheet: string
    body:
      .: required
      multipart/form-data:
        .: object
        file: required, string
    answer 201:
      application/json:
        .: array
        "[]":
          .: object
          id: always given, string
          taskId: always given, string
          asOfDate: always given, string
          type: always given, string
          kind: always given, string
          location: always given, string
          input: always given, object
          reason: always given, string
          comment: always given, string
          validTo: always given, string
          status: always given, string, =EXECUTED, =AWAITING_SERVER, =DELETED
          field: always given, string
          before: always given, string
          after: always given, string
          effects:
            .: always given, array
            "[]":
              .: object
              field: always given, string
              before: always given, string
              after: always given, string
          facts: always given, integer
          leftOut: always given, integer
          recurring: always given, boolean
          recursFrom: always given, string
          age: always given, integer
          createdBy: always given, string
          createdAt: always given, string
          changedBy: always given, string
          changedAt: always given, string
  /api/v1/sign-off/tasks/{taskId}/adjustments/{id} DELETE:
    path id: required, string
    path taskId: required, string
    answer 200:
      application/json:
        .: object
        id: always given, string
        taskId: always given, string
        asOfDate: always given, string
        type: always given, string
        kind: always given, string
        location: always given, string
        input: always given, object
        reason: always given, string
        comment: always given, string
        validTo: always given, string
        status: always given, string, =EXECUTED, =AWAITING_SERVER, =DELETED
        field: always given, string
        before: always given, string
        after: always given, string
        effects:
          .: always given, array
          "[]":
            .: object
            field: always given, string
            before: always given, string
            after: always given, string
        facts: always given, integer
        leftOut: always given, integer
        recurring: always given, boolean
        recursFrom: always given, string
        age: always given, integer
        createdBy: always given, string
        createdAt: always given, string
        changedBy: always given, string
        changedAt: always given, string
  /api/v1/sign-off/tasks/{taskId}/adjustments/{id} GET:
    path id: required, string
    path taskId: required, string
    answer 200:
      application/json:
        .: object
        id: always given, string
        taskId: always given, string
        asOfDate: always given, string
        type: always given, string
        kind: always given, string
        location: always given, string
        input: always given, object
        reason: always given, string
        comment: always given, string
        validTo: always given, string
        status: always given, string, =EXECUTED, =AWAITING_SERVER, =DELETED
        field: always given, string
        before: always given, string
        after: always given, string
        effects:
          .: always given, array
          "[]":
            .: object
            field: always given, string
            before: always given, string
            after: always given, string
        facts: always given, integer
        leftOut: always given, integer
        recurring: always given, boolean
        recursFrom: always given, string
        age: always given, integer
        createdBy: always given, string
        createdAt: always given, string
        changedBy: always given, string
        changedAt: always given, string
  /api/v1/sign-off/tasks/{taskId}/adjustments/{id} PATCH:
    path id: required, string
    path taskId: required, string
    body:
      .: required
      application/json:
        .: object
        type: string
        location: string
        input: object
        reason: string
        comment: string
        validTo: string
    answer 200:
      application/json:
        .: object
        id: always given, string
        taskId: always given, string
        asOfDate: always given, string
        type: always given, string
        kind: always given, string
        location: always given, string
        input: always given, object
        reason: always given, string
        comment: always given, string
        validTo: always given, string
        status: always given, string, =EXECUTED, =AWAITING_SERVER, =DELETED
        field: always given, string
        before: always given, string
        after: always given, string
        effects:
          .: always given, array
          "[]":
            .: object
            field: always given, string
            before: always given, string
            after: always given, string
        facts: always given, integer
        leftOut: always given, integer
        recurring: always given, boolean
        recursFrom: always given, string
        age: always given, integer
        createdBy: always given, string
        createdAt: always given, string
        changedBy: always given, string
        changedAt: always given, string
  /api/v1/what-if/book-moves POST:
    body:
      .: required
      application/json:
        .: object
        server: required, string
        store: required, string
        asOfDate: string
        branch: required, string
        tree:
          .: required, object
          name: required, string
          children:
            .: array
            "[]": ""
    answer 200:
      application/json:
        .: object
        asOfDate: always given, string
        moved:
          .: always given, array
          "[]":
            .: object
            name: always given, string
            parent: always given, string
            formerParent: always given, string
        ignored:
          .: always given, array
          "[]":
            .: object
            name: always given, string
            parent: always given, string
            reason: always given, string
  /api/v1/what-if/branches GET:
    query cursor: string
    query pageSize: integer
    query server: string
    answer 200:
      application/json:
        .: object
        items:
          .: always given, array
          "[]":
            .: object
            server: always given, string
            name: always given, string
            owner: always given, string
            changedAt: always given, string
        next: always given, string
  /api/v1/what-if/branches/{server}/{branch} DELETE:
    path branch: required, string
    path server: required, string
    answer 204: ""
  /api/v1/what-if/branches/{server}/{branch} GET:
    path branch: required, string
    path server: required, string
    answer 200:
      application/json:
        .: object
        server: always given, string
        name: always given, string
        owner: always given, string
        changedAt: always given, string
        moves:
          .: always given, array
          "[]":
            .: object
            store: always given, string
            asOfDate: always given, string
            name: always given, string
            parent: always given, string
  /api/v1/what-if/branches/{server}/{branch}/comparison POST:
    path branch: required, string
    path server: required, string
    body:
      .: required
      application/json:
        .: object
        cube: required, string
        asOfDate: string
        levels:
          .: array
          "[]": string
        measures:
          .: array
          "[]": string
        scope: string
    answer 200:
      application/json:
        .: object
        asOfDate: always given, string
        figures:
          .: always given, array
          "[]":
            .: object
            members:
              .: always given, object
              "*": string
            measure: always given, string
            live: always given, string
            branch: always given, string
            difference: always given, string
            error: always given, string
        limits:
          .: always given, array
          "[]":
            .: object
            structureId: always given, string
            structureName: always given, string
            location: always given, string
            live:
              .: always given, object
              limitId: always given, string
              limitValue: always given, string
              value: always given, string
              utilization: always given, string
              status: always given, string
            branch:
              .: always given, object
              limitId: always given, string
              limitValue: always given, string
              value: always given, string
              utilization: always given, string
              status: always given, string
  /api/v1/what-if/tree GET:
    query asOfDate: string
    query branch: string
    query server: required, string
    query store: required, string
    answer 200:
      application/json:
        .: object
        asOfDate: always given, string
        roots:
          .: always given, array
          "[]":
            .: object
            name: always given, string
            children:
              .: array
              "[]": ""
  /connectors/rest/dee/v1/addTemplateOrder/{name} POST:
    path name: required, string
    body:
      .: required
      application/json:
        .: object
        name: required, string
        priority: string, =VERY_LOW, =LOW, =NORMAL, =HIGH, =VERY_HIGH, =CRITICAL, =EXCEPTIONAL
        maxMdxNbRetries: integer
        queries:
          .: required, array
          "[]":
            .: object
            "@type": required, string, =SearchFactsQuery
            pivotId: string
            context:
              .: object
              "*": ""
            locations:
              .: required, array
              "[]": string
            measureSelections:
              .: array
              "[]": string
            mdx: required, string
            cellsOnly: boolean, =false
            storeName: string
            condition:
              .: object
              "*": ""
            attributes:
              .: array
              "[]": string
            firstResult: integer
            maxResults: integer
        output:
          .: required, object
          "@type": required, string, =fileOutput, =parquetOutput, =xlsxOutput
          locale: string
          filenameRoot: string
          hasHeader: boolean
          hasColumnNamesHeader: boolean
          tailoredColumnsHeader:
            .: array
            "[]": string
          surroundWrittenDataWithQuotes: boolean
          transformNAToEmpty: boolean
          measureValueIfNull: string
          csvSeparator: string
          maxRowsPerFile: integer
          maxRawDataSizePerFile: integer
          compressionType: string, =NONE, =ZIP, =GZIP
          keepOutputFileIfFailure: boolean
          format: string
          defuseFormulas: boolean
          extractionProcedure:
            .: object
            pluginKey: required, string
            properties:
              .: object
              "*": ""
          columns:
            .: array
            "[]":
              .: object
              "@type": required, string, =extractProcValueOutputColumn
              header: string
              prefix: string
              suffix: string
              value: required, string
              dimensionName: string
              hierarchyName: required, string
              levelName: required, string
              name: required, string
              format: string
              valueIfNull: string
    answer 200:
      application/json:
        .: object
        status: always given, string, =success
        data: always given, object
  /connectors/rest/dee/v1/addTemplateOrder/{name} PUT:
    path name: required, string
    body:
      .: required
      application/json:
        .: object
        name: required, string
        priority: string, =VERY_LOW, =LOW, =NORMAL, =HIGH, =VERY_HIGH, =CRITICAL, =EXCEPTIONAL
        maxMdxNbRetries: integer
        queries:
          .: required, array
          "[]":
            .: object
            "@type": required, string, =SearchFactsQuery
            pivotId: string
            context:
              .: object
              "*": ""
            locations:
              .: required, array
              "[]": string
            measureSelections:
              .: array
              "[]": string
            mdx: required, string
            cellsOnly: boolean, =false
            storeName: string
            condition:
              .: object
              "*": ""
            attributes:
              .: array
              "[]": string
            firstResult: integer
            maxResults: integer
        output:
          .: required, object
          "@type": required, string, =fileOutput, =parquetOutput, =xlsxOutput
          locale: string
          filenameRoot: string
          hasHeader: boolean
          hasColumnNamesHeader: boolean
          tailoredColumnsHeader:
            .: array
            "[]": string
          surroundWrittenDataWithQuotes: boolean
          transformNAToEmpty: boolean
          measureValueIfNull: string
          csvSeparator: string
          maxRowsPerFile: integer
          maxRawDataSizePerFile: integer
          compressionType: string, =NONE, =ZIP, =GZIP
          keepOutputFileIfFailure: boolean
          format: string
          defuseFormulas: boolean
          extractionProcedure:
            .: object
            pluginKey: required, string
            properties:
              .: object
              "*": ""
          columns:
            .: array
            "[]":
              .: object
              "@type": required, string, =extractProcValueOutputColumn
              header: string
              prefix: string
              suffix: string
              value: required, string
              dimensionName: string
              hierarchyName: required, string
              levelName: required, string
              name: required, string
              format: string
              valueIfNull: string
    answer 200:
      application/json:
        .: object
        status: always given, string, =success
        data: always given, object
  /connectors/rest/dee/v1/cancelTask/{id} POST:
    path id: required, string
    answer 200:
      application/json:
        .: object
        status: always given, string, =success
        data:
          .: always given, object
          taskId: always given, string
          kind: always given, string, =ORDER, =DRILLTHROUGH
          name: always given, string
          priority: always given, string, =VERY_LOW, =LOW, =NORMAL, =HIGH, =VERY_HIGH, =CRITICAL, =EXCEPTIONAL
          owner: always given, string
          status: always given, string, =QUEUED, =RUNNING, =COMPLETED, =FAILED, =CANCELLED
          rows: always given, integer
          totalRows: always given, integer
          truncated: always given, boolean
          files:
            .: always given, array
            "[]":
              .: object
              name: always given, string
              rows: always given, integer
              bytes: always given, integer
              sha256: always given, string
              url: always given, string
          error: always given, string
          submittedAt: always given, string
          finishedAt: always given, string
  /connectors/rest/dee/v1/cancelTaskList POST:
    body:
      .: required
      application/json:
        .: array
        "[]": string
    answer 200:
      application/json:
        .: object
        status: always given, string, =success
        data:
          .: always given, array
          "[]":
            .: object
            taskId: always given, string
            kind: always given, string, =ORDER, =DRILLTHROUGH
            name: always given, string
            priority: always given, string, =VERY_LOW, =LOW, =NORMAL, =HIGH, =VERY_HIGH, =CRITICAL, =EXCEPTIONAL
            owner: always given, string
            status: always given, string, =QUEUED, =RUNNING, =COMPLETED, =FAILED, =CANCELLED
            rows: always given, integer
            totalRows: always given, integer
            truncated: always given, boolean
            files:
              .: always given, array
              "[]":
                .: object
                name: always given, string
                rows: always given, integer
                bytes: always given, integer
                sha256: always given, string
                url: always given, string
            error: always given, string
            submittedAt: always given, string
            finishedAt: always given, string
  /connectors/rest/dee/v1/clearOldCompletedTasks POST:
    answer 200:
      application/json:
        .: object
        status: always given, string, =success
        data: always given, integer
  /connectors/rest/dee/v1/getTaskListStatus POST:
    body:
      .: required
      application/json:
        .: array
        "[]": string
    answer 200:
      application/json:
        .: object
        status: always given, string, =success
        data:
          .: always given, array
          "[]":
            .: object
            taskId: always given, string
            kind: always given, string, =ORDER, =DRILLTHROUGH
            name: always given, string
            priority: always given, string, =VERY_LOW, =LOW, =NORMAL, =HIGH, =VERY_HIGH, =CRITICAL, =EXCEPTIONAL
            owner: always given, string
            status: always given, string, =QUEUED, =RUNNING, =COMPLETED, =FAILED, =CANCELLED
            rows: always given, integer
            totalRows: always given, integer
            truncated: always given, boolean
            files:
              .: always given, array
              "[]":
                .: object
                name: always given, string
                rows: always given, integer
                bytes: always given, integer
                sha256: always given, string
                url: always given, string
            error: always given, string
            submittedAt: always given, string
            finishedAt: always given, string
  /connectors/rest/dee/v1/getTaskStatus/{id} GET:
    path id: required, string
    answer 200:
      application/json:
        .: object
        status: always given, string, =success
        data:
          .: always given, object
          taskId: always given, string
          kind: always given, string, =ORDER, =DRILLTHROUGH
          name: always given, string
          priority: always given, string, =VERY_LOW, =LOW, =NORMAL, =HIGH, =VERY_HIGH, =CRITICAL, =EXCEPTIONAL
          owner: always given, string
          status: always given, string, =QUEUED, =RUNNING, =COMPLETED, =FAILED, =CANCELLED
          rows: always given, integer
          totalRows: always given, integer
          truncated: always given, boolean
          files:
            .: always given, array
            "[]":
              .: object
              name: always given, string
              rows: always given, integer
              bytes: always given, integer
              sha256: always given, string
              url: always given, string
          error: always given, string
          submittedAt: always given, string
          finishedAt: always given, string
  /connectors/rest/dee/v1/isTaskCompleted/{id} GET:
    path id: required, string
    answer 200:
      application/json:
        .: object
        status: always given, string, =success
        data: always given, boolean
  /connectors/rest/dee/v1/isTaskListCompleted POST:
    body:
      .: required
      application/json:
        .: array
        "[]": string
    answer 200:
      application/json:
        .: object
        status: always given, string, =success
        data: always given, boolean
  /connectors/rest/dee/v1/removeTemplateOrder/{name} DELETE:
    path name: required, string
    answer 200:
      application/json:
        .: object
        status: always given, string, =success
        data: always given, object
  /connectors/rest/dee/v1/submitOrders POST:
    body:
      .: required
      application/json:
        .: object, array
        name: required, string
        priority: string, =VERY_LOW, =LOW, =NORMAL, =HIGH, =VERY_HIGH, =CRITICAL, =EXCEPTIONAL
        maxMdxNbRetries: integer
        queries:
          .: required, array
          "[]":
            .: object
            "@type": required, string, =SearchFactsQuery
            pivotId: string
            context:
              .: object
              "*": ""
            locations:
              .: required, array
              "[]": string
            measureSelections:
              .: array
              "[]": string
            mdx: required, string
            cellsOnly: boolean, =false
            storeName: string
            condition:
              .: object
              "*": ""
            attributes:
              .: array
              "[]": string
            firstResult: integer
            maxResults: integer
        output:
          .: required, object
          "@type": required, string, =fileOutput, =parquetOutput, =xlsxOutput
          locale: string
          filenameRoot: string
          hasHeader: boolean
          hasColumnNamesHeader: boolean
          tailoredColumnsHeader:
            .: array
            "[]": string
          surroundWrittenDataWithQuotes: boolean
          transformNAToEmpty: boolean
          measureValueIfNull: string
          csvSeparator: string
          maxRowsPerFile: integer
          maxRawDataSizePerFile: integer
          compressionType: string, =NONE, =ZIP, =GZIP
          keepOutputFileIfFailure: boolean
          format: string
          defuseFormulas: boolean
          extractionProcedure:
            .: object
            pluginKey: required, string
            properties:
              .: object
              "*": ""
          columns:
            .: array
            "[]":
              .: object
              "@type": required, string, =extractProcValueOutputColumn
              header: string
              prefix: string
              suffix: string
              value: required, string
              dimensionName: string
              hierarchyName: required, string
              levelName: required, string
              name: required, string
              format: string
              valueIfNull: string
        "[]":
          .: object
          name: required, string
          priority: string, =VERY_LOW, =LOW, =NORMAL, =HIGH, =VERY_HIGH, =CRITICAL, =EXCEPTIONAL
          maxMdxNbRetries: integer
          queries:
            .: required, array
            "[]":
              .: object
              "@type": required, string, =SearchFactsQuery
              pivotId: string
              context:
                .: object
                "*": ""
              locations:
                .: required, array
                "[]": string
              measureSelections:
                .: array
                "[]": string
              mdx: required, string
              cellsOnly: boolean, =false
              storeName: string
              condition:
                .: object
                "*": ""
              attributes:
                .: array
                "[]": string
              firstResult: integer
              maxResults: integer
          output:
            .: required, object
            "@type": required, string, =fileOutput, =parquetOutput, =xlsxOutput
            locale: string
            filenameRoot: string
            hasHeader: boolean
            hasColumnNamesHeader: boolean
            tailoredColumnsHeader:
              .: array
              "[]": string
            surroundWrittenDataWithQuotes: boolean
            transformNAToEmpty: boolean
            measureValueIfNull: string
            csvSeparator: string
            maxRowsPerFile: integer
            maxRawDataSizePerFile: integer
            compressionType: string, =NONE, =ZIP, =GZIP
            keepOutputFileIfFailure: boolean
            format: string
            defuseFormulas: boolean
            extractionProcedure:
              .: object
              pluginKey: required, string
              properties:
                .: object
                "*": ""
            columns:
              .: array
              "[]":
                .: object
                "@type": required, string, =extractProcValueOutputColumn
                header: string
                prefix: string
                suffix: string
                value: required, string
                dimensionName: string
                hierarchyName: required, string
                levelName: required, string
                name: required, string
                format: string
                valueIfNull: string
    answer 200:
      application/json:
        .: object
        status: always given, string, =success
        data:
          .: always given, array
          "[]": string
  /connectors/rest/dee/v1/submitTemplateOrders POST:
    body:
      .: required
      application/json:
        .: object, array
        templateOrderName: required, string
        templatePlaceholders:
          .: object
          "*": string
        "[]":
          .: object
          templateOrderName: required, string
          templatePlaceholders:
            .: object
            "*": string
    answer 200:
      application/json:
        .: object
        status: always given, string, =success
        data:
          .: always given, array
          "[]": string
  /connectors/rest/enhanceddt/v1/cancelEnhancedDrillthrough POST:
    answer 200:
      application/json:
        .: object
        status: always given, string, =success
        data:
          .: always given, object
          taskId: always given, string
          kind: always given, string, =ORDER, =DRILLTHROUGH
          name: always given, string
          priority: always given, string, =VERY_LOW, =LOW, =NORMAL, =HIGH, =VERY_HIGH, =CRITICAL, =EXCEPTIONAL
          owner: always given, string
          status: always given, string, =QUEUED, =RUNNING, =COMPLETED, =FAILED, =CANCELLED
          rows: always given, integer
          totalRows: always given, integer
          truncated: always given, boolean
          files:
            .: always given, array
            "[]":
              .: object
              name: always given, string
              rows: always given, integer
              bytes: always given, integer
              sha256: always given, string
              url: always given, string
          error: always given, string
          submittedAt: always given, string
          finishedAt: always given, string
  /connectors/rest/enhanceddt/v1/executeEnhancedCount POST:
    body:
      .: required
      application/json:
        .: object
        "@type": required, string, =GetAggregatesQuery
        pivotId: required, string
        context:
          .: object
          "*": ""
        locations:
          .: required, array
          "[]": string
        measureSelections:
          .: array
          "[]": string
    answer 200:
      application/json:
        .: object
        status: always given, string, =success
        data: always given, integer
  /connectors/rest/enhanceddt/v1/executeEnhancedDrillthrough POST:
    query filenameRoot: string
    body:
      .: required
      application/json:
        .: object
        "@type": required, string, =MDXDTQuery
        pivotId: required, string
        context:
          .: object
          "*": ""
        locations:
          .: required, array
          "[]": string
        measures:
          .: array
          "[]": string
        isFormatted: boolean
        firstResult: integer
        maxResults: integer
        filenameRoot: string
        mdx: required, string
    answer 200:
      application/json:
        .: object
        status: always given, string, =success
        data:
          .: always given, object
          taskId: always given, string
          kind: always given, string, =ORDER, =DRILLTHROUGH
          name: always given, string
          priority: always given, string, =VERY_LOW, =LOW, =NORMAL, =HIGH, =VERY_HIGH, =CRITICAL, =EXCEPTIONAL
          owner: always given, string
          status: always given, string, =QUEUED, =RUNNING, =COMPLETED, =FAILED, =CANCELLED
          rows: always given, integer
          totalRows: always given, integer
          truncated: always given, boolean
          files:
            .: always given, array
            "[]":
              .: object
              name: always given, string
              rows: always given, integer
              bytes: always given, integer
              sha256: always given, string
              url: always given, string
          error: always given, string
          submittedAt: always given, string
          finishedAt: always given, string
  /connectors/rest/enhanceddt/v1/executeSearchFacts POST:
    body:
      .: required
      application/json:
        .: object
        "@type": required, string, =SearchFactsQuery
        pivotId: string
        storeName: string
        context:
          .: object
          "*": ""
        condition:
          .: object
          "*": ""
        attributes:
          .: array
          "[]": string
        firstResult: integer
        maxResults: integer
    answer 200:
      application/json:
        .: object
        status: always given, string, =success
        data:
          .: always given, array
          "[]":
            .: array
            "[]": string
  /connectors/rest/enhanceddt/v1/getEnhancedDrillthroughMaxRows/{pivotId} GET:
    path pivotId: required, string
    answer 200:
      application/json:
        .: object
        status: always given, string, =success
        data: always given, integer
  /connectors/rest/enhanceddt/v1/retrieveEnhancedDrillthroughResult GET:
    answer 200:
      application/json:
        .: object
        status: always given, string, =success
        data:
          .: always given, object
          taskId: always given, string
          kind: always given, string, =ORDER, =DRILLTHROUGH
          name: always given, string
          priority: always given, string, =VERY_LOW, =LOW, =NORMAL, =HIGH, =VERY_HIGH, =CRITICAL, =EXCEPTIONAL
          owner: always given, string
          status: always given, string, =QUEUED, =RUNNING, =COMPLETED, =FAILED, =CANCELLED
          rows: always given, integer
          totalRows: always given, integer
          truncated: always given, boolean
          files:
            .: always given, array
            "[]":
              .: object
              name: always given, string
              rows: always given, integer
              bytes: always given, integer
              sha256: always given, string
              url: always given, string
          error: always given, string
          submittedAt: always given, string
          finishedAt: always given, string
  /health/live GET:
    answer 200: ""
  /health/ready GET:
    answer 200: ""
  /limits/rest/v2/asOfDate/set POST:
    query date: required, string
    answer 200:
      application/json:
        .: object
        asOfDate: always given, string
  /limits/rest/v2/limitDefinition/uploadLimits POST:
    query comment: string
    query dateFormat: string
    query decimal: string
    query dryRun: boolean
    query encoding: string
    query separator: string
    query sheet: string
    body:
      .: required
      multipart/form-data:
        .: object
        file: required, string
    answer 200:
      application/json:
        .: object
        created: always given, integer
        updated: always given, integer
        unchanged: always given, integer
        pending: always given, integer
        skipped: always given, integer
        dryRun: always given, boolean
        warnings:
          .: always given, array
          "[]": string
        validationErrors:
          .: always given, array
          "[]":
            .: object
            reason: always given, string
            action: always given, string
            index: integer
            line: integer
            column: integer
            fieldName: string
  /limits/rest/v2/limitDefinition/uploadStructures POST:
    query comment: string
    query dateFormat: string
    query decimal: string
    query dryRun: boolean
    query encoding: string
    query separator: string
    query sheet: string
    body:
      .: required
      multipart/form-data:
        .: object
        file: required, string
    answer 200:
      application/json:
        .: object
        created: always given, integer
        updated: always given, integer
        unchanged: always given, integer
        pending: always given, integer
        skipped: always given, integer
        dryRun: always given, boolean
        warnings:
          .: always given, array
          "[]": string
        validationErrors:
          .: always given, array
          "[]":
            .: object
            reason: always given, string
            action: always given, string
            index: integer
            line: integer
            column: integer
            fieldName: string
  /metrics GET:
    answer 200: ""
  /versions/rest GET:
    answer 200:
      application/json: object
