import { putServersOnClickHouse } from './on-clickhouse.fixture.js';

putServersOnClickHouse();
await import('../../libs/adjustments/src/ledger/adjustments.spec.js');
