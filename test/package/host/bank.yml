http:
  base-path: /risk

database:
  schema: countersign

security:
  users:
    manager: { password: a-long-test-password, roles: [ROLE_MANAGERS] }

servers:
  Risk:
    engine: duckdb
    stores:
      Trades:
        key: [TradeId]
        as-of-field: AsOfDate
        fields: { TradeId: string, Desk: string, MarketValue: decimal }
    cubes:
      Trading:
        store: Trades
        dimensions:
          Organisation:
            Desks: [Desk]
        measures:
          MV: { sum: MarketValue }
