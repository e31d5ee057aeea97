import { describeEngine } from '../../libs/cube/src/conformance/engine-conformance.fixture.js';
import { ClickHouse } from './clickhouse.fixture.js';

const clickHouse = new ClickHouse();

beforeAll(() => clickHouse.start());
afterAll(() => clickHouse.remove());

describeEngine('ClickHouse', () => ({
  config: [{ servers: { Risk: { engine: 'clickhouse', url: clickHouse.url } } }],
}));
