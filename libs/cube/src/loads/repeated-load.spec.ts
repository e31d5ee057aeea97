import { LoadListeners } from 'countersign/cube';
import { UnavailableProblem } from 'countersign/platform';
import { csvFile, TestServer } from 'countersign/testing';

const Risk = {
  stores: { Ticks: { fields: { Feed: 'string', Size: 'decimal' } } },
  cubes: { Flow: { store: 'Ticks', dimensions: { Feed: 'Feed' }, measures: { Size: { sum: 'Size' } } } },
};

it('does a load again under its Idempotency-Key if it failed after its batch was written', async () => {
  const server = await TestServer.start({ config: [{ servers: { Risk } }] });
  try {
    const failures = [new UnavailableProblem('The disk is full.')];
    server.get(LoadListeners).register('failing-once', () => {
      if (failures.length > 0) throw failures.pop();
    });
    const file = csvFile([
      ['Feed', 'Size'],
      ['A', 25],
    ]);
    const load = () =>
      server.feed.send('POST', 'servers/Risk/stores/Ticks/loads?mode=upsert', file, {
        'Idempotency-Key': 'one',
      });
    expect([(await load()).status, (await load()).status]).toEqual([503, 201]);
    const { rows } = await server.feed.post('servers/Risk/cubes/Flow/query', { measures: ['Size'] });
    expect(rows).toEqual([{ Size: '25' }]);
  } finally {
    await server.stop();
  }
});
