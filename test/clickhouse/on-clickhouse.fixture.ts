import { basename } from 'node:path';
import { jest } from '@jest/globals';
import { DefaultFactEngineFactory } from 'countersign/cube';
import { ClickHouse } from './clickhouse.fixture.js';

/** Puts every server of the spec that is imported next on ClickHouse, each in a database of its own. */
export function putServersOnClickHouse() {
  const clickHouse = new ClickHouse();
  const { open } = DefaultFactEngineFactory.prototype;
  const opening = jest
    .spyOn(DefaultFactEngineFactory.prototype, 'open')
    .mockImplementation(function (server) {
      const database = `${basename(this.dataFolder.path)}-${server.name}`;
      return open.call(this, { ...server, clickHouse: { url: clickHouse.url, database } });
    });
  beforeAll(() => clickHouse.start());
  afterAll(async () => {
    await clickHouse.remove();
    expect(opening).toHaveBeenCalled();
  });
}
