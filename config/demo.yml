# The demo: a synthetic bank. Its passwords are public, so `countersign demo` listens on loopback alone.
logging:
  level: warn

controls:
  strict: true

security:
  demo-logins: true
  users:
    analyst: { password: demo, roles: [ROLE_USERS], email: analyst@example.com }
    manager: { password: demo, roles: [ROLE_MANAGERS], email: manager@example.com }
    head-of-risk: { password: demo, roles: [ROLE_MANAGERS], email: head-of-risk@example.com }
    deputy: { password: demo, roles: [ROLE_USERS], email: deputy@example.com }
    rates-analyst: { password: demo, roles: [ROLE_USERS, ROLE_RATES] }
    auditor: { password: demo, roles: [ROLE_AUDITOR] }
    admin: { password: demo, roles: [ROLE_ADMIN] }
  roles:
    ROLE_TRADE_FEED: { loads: [Risk.Trades] }
    ROLE_ORDER_SYSTEM: { permissions: [check-trades] }
  issued-tokens:
    max-lifetime: 365d

calendars:
  default: London

servers:
  Risk:
    engine: duckdb
    restrictions:
      ROLE_RATES: Desk=Rates
    stores:
      BookTree:
        parent-child: { child: Node, parent: Parent, depth: 4 }
        fields: { Node: string, Parent: string }
      Counterparties:
        key: [Counterparty]
        fields: { Counterparty: string, Sector: string, Rating: string }
      FxRates:
        key: [Currency]
        as-of-field: AsOfDate
        fields: { Currency: string, UsdRate: 'decimal(18,8)' }
      Trades:
        key: [TradeId]
        as-of-field: AsOfDate
        fields:
          TradeId: string
          Book: string
          Product: string
          Counterparty: string
          Currency: string
          Notional: decimal # in the trade's currency
          MarketValue: decimal # in the trade's currency
          Dv01: decimal # in USD
          Pnl: vector # in USD, under 250 scenarios
        references:
          BookTree: { Book: Node }
          Counterparties: { Counterparty: Counterparty }
          FxRates: { Currency: Currency }
        feeds:
          MARKETS: { due: { time: '07:00', time-zone: Europe/London, days-after: 1 }, scope: Desk<>Treasury }
          TREASURY: { due: { time: '09:00', time-zone: Europe/London, days-after: 1 }, scope: Desk=Treasury }
    cubes:
      Trading:
        store: Trades
        dimensions:
          Organisation:
            Books:
              - { name: Division, field: Level 2 }
              - { name: Desk, field: Level 3 }
              - { name: Book, field: Level 4 }
          Counterparties:
            Counterparties: [Sector, Counterparty]
            Ratings:
              - { name: Rating, first-objects: [AAA, AA, A, BBB, BB] }
          Product: Product
          Currency: Currency
          Trade: TradeId
        measures:
          Market value: { sum: MarketValue, times: UsdRate }
          Notional: { sum: Notional, times: UsdRate }
          Local market value: { sum: MarketValue }
          DV01: { sum: Dv01 }
          VaR 99: { value-at-risk: Pnl, confidence: 0.99 }
          ES 97.5: { expected-shortfall: Pnl, confidence: 0.975 }

adjustments:
  supported:
    MV_ADD_ON: { kind: add-on, server: Risk, cube: Trading, field: MarketValue, filters: [Currency] }
    MV_OVERRIDE: { kind: override, server: Risk, cube: Trading, field: MarketValue, filters: [Currency] }
    MV_SCALING: { kind: scaling, server: Risk, cube: Trading, field: MarketValue }
    DV01_ADD_ON: { kind: add-on, server: Risk, cube: Trading, field: Dv01 }
    PNL_SCALING: { kind: scaling, server: Risk, cube: Trading, field: Pnl }
    ROLL_OVER: { kind: roll-over, server: Risk, cube: Trading, fields: [Notional, MarketValue, Dv01, Pnl] }
