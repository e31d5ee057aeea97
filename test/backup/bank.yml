# The synthetic bank whose data is backed up, shared between servers, and kept for later releases.
servers:
  Risk:
    stores:
      Books: { key: [BookId], fields: { BookId: string, Desk: string } }
      Trades:
        key: [TradeId]
        as-of-field: AsOfDate
        fields:
          TradeId: string
          BookId: string
          Note: string
          Maturity: date
          Live: boolean
          Tenor: integer
          MV: decimal
          Notional: decimal(30,10)
          PnL: vector
        references: { Books: { BookId: BookId } }
    cubes:
      Exposure:
        store: Trades
        dimensions:
          Booking: { Books: [Desk, { name: Book, field: BookId }] }
          Trade: TradeId
          Note: Note
          Maturity: Maturity
          Live: Live
          Tenor: Tenor
        measures:
          MV: { sum: MV }
          Notional: { sum: Notional }
          VaR: { value-at-risk: PnL, confidence: '0.9' }
adjustments:
  supported:
    ADD: { kind: add-on, server: Risk, cube: Exposure, field: MV }
