import { putServersOnClickHouse } from './on-clickhouse.fixture.js';

putServersOnClickHouse();
await import('../../libs/sign-off/src/evidence/signed-view.spec.js');
