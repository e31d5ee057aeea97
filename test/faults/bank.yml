# The synthetic bank that the fault tests work on.
servers:
  Risk:
    stores:
      Trades:
        key: [TradeId]
        as-of-field: AsOfDate
        fields: { TradeId: string, Desk: string, Feed: string, MV: decimal }
      # It has no key, so a load that was applied twice shows as twice the rows.
      Ticks:
        fields: { Feed: string, Size: decimal }
    cubes:
      Exposure:
        store: Trades
        dimensions: { Desk: Desk, Feed: Feed }
        measures: { MV: { sum: MV } }
      Flow:
        store: Ticks
        dimensions: { Feed: Feed }
        measures: { Size: { sum: Size } }
adjustments:
  supported:
    ADD: { kind: add-on, server: Risk, cube: Exposure, field: MV }
# Housekeeping runs often, so that faults meet it too.
cube:
  batches: { compact-after: 4, keep-superseded: 60s, sweep: '* * * * *' }
sign-off:
  server-polling: { interval: 1s }
