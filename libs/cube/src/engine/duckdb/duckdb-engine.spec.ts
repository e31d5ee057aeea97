import { describeEngine } from '../../conformance/engine-conformance.fixture.js';

describeEngine('DuckDB', () => ({ config: [{ servers: { Risk: { engine: 'duckdb' } } }] }));
