/** Bodies for the main operations. Each one works on the demo's synthetic bank, in this order. */
export const EXAMPLES: Readonly<Record<string, object>> = {
  'POST /api/v1/auth/token': { username: 'analyst', password: 'demo' },
  'POST /api/v1/limit-structures': {
    id: 'book-dv01',
    name: 'Book DV01',
    server: 'Risk',
    cube: 'Trading',
    measure: 'DV01',
    scopeKeys: ['Book'],
    pollingFrequency: 'INTRADAY',
    kpiType: 'GREATER_THAN',
    workflowType: 'FourEyes',
    workflowParameters: { Approvers: 'MANAGERS' },
  },
  'POST /api/v1/limits': {
    structureId: 'book-dv01',
    id: 'swaps-dv01',
    name: 'Swaps DV01',
    scope: 'Book=Swaps',
    limitValue: '250000.00',
    startDate: '2026-01-01',
  },
  'POST /api/v1/limits/{id}/actions': { action: 'APPROVED', comment: 'Agreed by the risk committee' },
  'POST /api/v1/evaluations': { structureIds: ['desk-var'] },
  'POST /api/v1/pre-trade-checks': {
    server: 'Risk',
    store: 'Trades',
    facts: [
      { Book: 'Swaps', Counterparty: 'Corporate 01', Currency: 'USD', Notional: '5000000', Dv01: '1200' },
    ],
  },
  'POST /api/v1/incidents/{id}/actions': {
    action: 'REVIEW',
    comment: 'Hedged at 10:40',
    variables: { classification: 'New Trade', resolution: 'Hedge exposure' },
  },
  'POST /api/v1/servers/{server}/cubes/{cube}/query': { levels: ['Desk'], measures: ['VaR 99'] },
  'POST /api/v1/sign-off/definitions': {
    name: 'Swaps',
    workflowType: '4-eyes',
    startDate: '2026-01-01',
    server: 'Risk',
    cube: 'Trading',
    scope: 'Book=Swaps',
  },
  'POST /api/v1/sign-off/tasks/{id}/actions': { action: 'START' },
  'POST /api/v1/sign-off/tasks/{taskId}/adjustments': {
    type: 'MV_ADD_ON',
    location: 'Book=Energy|Currency=USD',
    input: { value: '1250.75' },
    reason: 'Booked after the cut-off',
  },
};
