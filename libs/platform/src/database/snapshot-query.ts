/** Runs a statement on the state of the database that the backup holds. */
export type SnapshotQuery = <Row>(sql: string, parameters?: unknown[]) => Promise<Row[]>;
