import { putServersOnClickHouse } from './on-clickhouse.fixture.js';

putServersOnClickHouse();
await import('../../libs/mdx/src/queries/select.spec.js');
