# The bank's model, with its additions.
servers:
  Risk:
    engine: duckdb
    stores:
      Books:
        key: [BookId]
        fields: { BookId: string, Desk: string }
      Trades:
        key: [TradeId]
        as-of-field: AsOfDate
        fields:
          TradeId: string
          BookId: string
          Currency: string
          Tenor: string
          Notional: decimal
          MarketValue: decimal
        references:
          Books: { BookId: BookId }
    cubes:
      Exposure:
        store: Trades
        dimensions:
          Booking:
            Books: [Desk, { name: Book, field: BookId }]
          Currency: Currency
          Tenor: [{ name: Tenor, comparator: TenorOrder }]
          Trade: TradeId
        measures:
          MV: { sum: MarketValue }
          Notional: { sum: Notional }
          Stress loss: { post-processor: STRESS_LOSS, of: [MV] }

security:
  strategies: [portal]

workflow:
  processes: [../processes]

limits:
  workflow-types:
    BySize: bank.limit-by-size

adjustments:
  supported:
    MV_CAP: { name: Cap, kind: cap, server: Risk, cube: Exposure, field: MarketValue }
