import { putServersOnClickHouse } from './on-clickhouse.fixture.js';

putServersOnClickHouse();
await import('../../libs/limits/src/pre-trade/unknown-data.spec.js');
