import { putServersOnClickHouse } from './on-clickhouse.fixture.js';

putServersOnClickHouse();
await import('../../libs/extraction/src/orders/orders.spec.js');
