import { putServersOnClickHouse } from './on-clickhouse.fixture.js';

putServersOnClickHouse();
await import('../../libs/sign-off/src/adjusting/new-rows.spec.js');
