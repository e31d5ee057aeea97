import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ConflictProblem } from 'countersign/platform';
import { COUNT, Day, faultsOf, startDesk } from '../desk.fixture.js';
import { AdjustmentFiles, Adjustments } from '../index.js';

let server;
beforeAll(async () => (server = await startDesk()));
afterAll(() => server.stop());

async function ficc(trades?: string[]) {
  const day = await Day.loaded(server, trades);
  const task = await day.start('Desk=FICC');
  const lines = (levels: string[], measures = ['MV']) => day.lines({ task: task.id, levels, measures });
  return { day, task, lines };
}

const totals = ({ before, after }) => [before, after];
const daysAfter = ({ date }, days) =>
  new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);

describe('an adjustment', () => {
  it.each([
    ['ADD', '40', '-160', ['T1 110', 'T2 -270'], ['User input 40']],
    ['SCALE', '1.5', '-300', ['T1 150', 'T2 -450'], ['Inversion 200', 'Scaling -300']],
    ['SET', '0', '0', ['T1 150', 'T2 -150'], ['Inversion 200', 'User input 0']],
  ])('%s spreads over several facts in tagged rows', async (type, value, after, facts, rows) => {
    const { task, lines } = await ficc();
    const made = await task.adjust(type, 'Book=B1', value);
    expect(made).toMatchObject({ status: 'EXECUTED', before: '-200', after, facts: 2 });
    expect(await lines(['Trade'])).toEqual([...facts, 'T3 50']);
    expect(await lines(['Input type'])).toEqual(['Data load -150', ...rows]);
    expect(await lines([], ['Notional', 'Trades', COUNT, 'Worst'])).toEqual(['60 3 3 -3']);
  });

  it('is netted into its fact for the minimum, maximum and average', async () => {
    const { task, lines } = await ficc();
    await task.adjust('SET', 'Trade=T2', '30');
    expect(await lines([], ['Least', 'Most', 'Mean'])).toEqual(['30 100 60']);
  });

  it('fills a cell that has no facts, with the members that references lead to', async () => {
    const { task, lines } = await ficc();
    expect(totals(await task.adjust('SET', 'Book=B4|Currency=GBP', '7'))).toEqual(['0', '7']);
    expect(totals(await task.adjust('SCALE', 'Book=B4', '2'))).toEqual(['7', '14']);
    expect(await lines(['Desk', 'Book', 'Currency'])).toContain('FICC B4 GBP 14');
    expect(await lines([], ['Notional', 'Trades', COUNT])).toEqual(['60 3 3']);
  });

  it('fills a fact that has no value, which a scaling leaves empty', async () => {
    const { task, lines } = await ficc(['T1,B1,EUR,,1,1;1', 'T2,B1,EUR,8,1,1;1']);
    expect(totals(await task.adjust('SCALE', 'Trade=T1', '2'))).toEqual(['0', '0']);
    expect(await lines([], ['Mean'])).toEqual(['8']);
    await task.adjust('ADD', 'Trade=T1', '4');
    expect(await lines([], ['MV', 'Mean'])).toEqual(['12 6']);
  });

  it('scales a whole vector, and moves one scenario', async () => {
    const { task, lines } = await ficc();
    expect(totals(await task.adjust('SCALE_PNL', '', '2'))).toEqual(['-3;3;8', '-6;6;16']);
    expect(totals(await task.adjust('ADD_PNL', '', { value: '-20', scenario: 1 }))).toEqual(['6', '-14']);
    expect(await lines([], ['Worst', 'MV'])).toEqual(['-14 -150']);
    await task.adjust('SET_PNL', 'Book=B4', { value: '-50', scenario: 2 });
    expect(await lines([], ['Worst'])).toEqual(['-34']);
  });

  it.each([
    ['ADD', 'Desk=RATES', '1', 'location', /outside the task/],
    ['ADD', 'Book=B3', '1', 'location', /Book=B3 belongs to Desk=RATES, so it lies outside Desk=FICC/],
    ['ADD', 'AsOfDate=2001-01-01', '1', 'location', /outside the task/],
    ['ADD', 'Boook=B1', '1', 'location', /Boook/],
    ['ADD', 'Source=Unadjusted', '1', 'location', /cannot name the level Source/],
    ['ADD', 'Currency=[GBP + CHF]', '1', 'location', /where to put a new one/],
    ['SCALE', 'Book=B4', '2', 'location', /No fact/],
    ['ADD_NOTIONAL', 'Book=B1', '1', 'location', /needs one member of the level Currency/],
    ['ADDD', '', '1', 'type', /no adjustment of the type "ADDD"/],
    ['ADD', '', 'ten', 'input.value', /a decimal number/],
    ['ADD', '', {}, 'input.value', /required/],
    ['ADD', '', { value: 1, scenario: 0 }, 'input.scenario', /has no input/],
    ['ADD', '', '0.00001', 'input.value', /decimal places/],
    ['SCALE', '', '1000000000000', 'input', /14 whole digits/],
    ['ADD_PNL', '', '1', 'input.scenario', /from 0 to 2/],
    ['SET_PNL', '', { value: 1, scenario: 3 }, 'input.scenario', /from 0 to 2/],
    ['ROLL', '', { asOfDate: '2026-02-30' }, 'input.asOfDate', /a date that exists/],
    ['ROLL', '', { asOfDate: '2001-01-01' }, 'input.asOfDate', /has been approved/],
  ])(
    '%s at "%s" of %j is refused, with the rest of its request',
    async (type, location, given, fieldName, why) => {
      const { task, lines } = await (refusing ??= ficc());
      const good = { type: 'ADD', location: '', input: { value: '1' }, reason: 'Good' };
      const input = typeof given === 'object' ? given : { value: given };
      const faults = await faultsOf(task.adjustAll([good, { type, location, input, reason: 'Bad' }]));
      expect(faults).toMatchObject([{ index: 1, fieldName, reason: expect.stringMatching(why) }]);
      expect([await task.ledger(), await lines([])]).toEqual([[], ['-150']]);
    },
  );
  let refusing;

  it('needs a reason', () => {
    const body = { type: 'ADD', location: '', input: { value: 1 }, reason: ' ' };
    expect(() => server.get(Adjustments).readBody(body)).toThrow(/reason/);
  });

  it('cannot be made, changed or deleted once its task is approved', async () => {
    const { task } = await ficc();
    const { id } = await task.adjust('ADD', '', '1');
    await task.approve();
    await expect(task.adjust('ADD', '', '1')).rejects.toThrow(ConflictProblem);
    await expect(task.change(id, { comment: 'Late' })).rejects.toThrow(ConflictProblem);
    await expect(task.delete(id)).rejects.toThrow(ConflictProblem);
  });

  it('builds on one that is made at the same moment', async () => {
    const { task, lines } = await ficc();
    await Promise.all([1, 2, 3].map(() => task.adjust('SCALE', '', '2')));
    expect(await lines([])).toEqual(['-1200']);
  });

  it('is neither lost nor doubled by a restart of the server', async () => {
    const { task, lines } = await ficc();
    await task.adjust('ADD', '', '10');
    await server.restart();
    expect(await lines([])).toEqual(['-140']);
    expect(totals(await task.adjust('SCALE', '', '2'))).toEqual(['-140', '-280']);
  });
});

describe('changing or deleting', () => {
  it('computes the later adjustments again, and is audited', async () => {
    const { task, lines } = await ficc();
    const { id } = await task.adjust('ADD', 'Book=B2', '10');
    await task.adjust('SCALE', 'Book=B2', '2');
    await task.change(id, { input: { value: '20' } });
    expect((await task.ledger()).flatMap(totals)).toEqual(['50', '70', '70', '140']);
    expect((await task.delete(id)).status).toBe('DELETED');
    expect(await lines(['Book'])).toEqual(['B1 -200', 'B2 100']);
    await expect(task.delete(id)).rejects.toThrow(/has been deleted/);
    const { items } = await server.as('auditor').get(`audit?objectType=adjustment&objectId=${id}`);
    expect(items.map(({ action }) => action).sort()).toEqual(['CREATED', 'DELETED', 'UPDATED']);
  });

  it('is refused if a later one would have nothing to adjust', async () => {
    const { task, lines } = await ficc();
    const { id } = await task.adjust('ADD', 'Book=B4', '10');
    const later = await task.adjust('SCALE', 'Book=B4', '2');
    await expect(task.delete(id)).rejects.toThrow(later.id);
    expect(await lines([])).toEqual(['-130']);
  });
});

describe('a roll-over', () => {
  it("replaces whole facts with another date's approved ones, until it is deleted", async () => {
    const earlier = await ficc();
    await earlier.task.adjust('ADD', 'Trade=T1', '5');
    const { day, task, lines } = await ficc([
      'T1,B1,EUR,1,1,1;1;1',
      'T8,B1,EUR,2,1,1;1;1',
      'T9,B2,EUR,4,1,0;0;0',
    ]);
    const roll = () => task.adjust('ROLL', 'Book=B1', { asOfDate: earlier.day.date });
    expect((await faultsOf(roll()))[0].reason).toMatch(/No task that covers/);
    await earlier.task.approve();

    const { id, effects } = await roll();
    expect(effects).toEqual([
      { field: 'MV', before: '3', after: '-195' },
      { field: 'Notional', before: '2', after: '30' },
      { field: 'PnL', before: '2;2;2', after: '-3;3;9' },
    ]);
    expect(await lines(['Input type'])).toEqual(['Data load 7', 'Inversion -3', 'Roll-over -195']);
    const measures = ['MV', 'Least', 'Most', 'Trades', COUNT, 'Worst'];
    expect(await day.lines({ measures })).toEqual(['-191 -300 105 3 3 -3']);
    await task.delete(id);
    expect(await day.lines({ measures })).toEqual(['7 1 4 3 3 2']);
  });

  it('is refused for vectors of another length', async () => {
    const earlier = await ficc();
    await earlier.task.approve();
    const { task } = await ficc(['T1,B1,EUR,1,1,1;1']);
    const [fault] = await faultsOf(task.adjust('ROLL', '', { asOfDate: earlier.day.date }));
    expect(fault.reason).toMatch(/3 scenarios on that date, and 2 on this/);
  });
});

describe('a recurring adjustment', () => {
  it('recurs once approved, up to and including its last date, and shows its age', async () => {
    const first = await ficc();
    const { id } = await first.task.adjust('ADD', 'Book=B2', '5', { validTo: daysAfter(first.day, 2) });
    const second = await ficc();
    expect(await second.task.ledger()).toEqual([]);
    await first.task.approve();
    await second.task.freeze(true);
    await second.task.freeze(true);
    expect(await second.lines([])).toEqual(['-145']);
    await second.task.approve();
    expect(await (await ficc()).task.ledger()).toMatchObject([{ recursFrom: id, age: 2, after: '55' }]);
    expect(await (await ficc()).task.ledger()).toEqual([]);
  });

  it('is ended by an approved copy, which cannot prolong it', async () => {
    const first = await ficc();
    await first.task.adjust('ADD', '', '5', { validTo: daysAfter(first.day, 2) });
    await first.task.approve();
    const { task } = await ficc();
    const [{ id }] = await task.ledger();
    const faults = await faultsOf(task.change(id, { validTo: daysAfter(first.day, 3) }));
    expect(faults).toMatchObject([{ fieldName: 'validTo' }]);
    await task.change(id, { validTo: null });
    await task.approve();
    expect(await (await ficc()).task.ledger()).toEqual([]);
  });

  it('is reported where it cannot be applied', async () => {
    const first = await ficc();
    const { id } = await first.task.adjust('SCALE', 'Book=B2', '2', { validTo: daysAfter(first.day, 1) });
    await first.task.approve();
    const { task } = await ficc(['T1,B1,EUR,1,1,1;1;1']);
    expect((await task.summary()).skippedRecurrences).toMatchObject([{ adjustmentId: id }]);
  });
});

describe('a file of adjustments', () => {
  async function upload(task, ...lines: string[]) {
    const path = join(server.dataDir, 'adjustments.csv');
    await writeFile(path, lines.join('\r\n'));
    return task.adjustAll(await server.get(AdjustmentFiles).read({ path }));
  }

  it('is applied in order, however a spreadsheet saved it', async () => {
    const { task } = await ficc();
    const made = await upload(
      task,
      '\uFEFFtype;LOCATION;Value;Scenario;Reason',
      'ADD;Book=B2;1.250,75;;Late trade',
      'SCALE;Book=B2;2;;Wrong size',
      'ADD_PNL;;-1,5;0;Stale curve',
      ';;;;',
    );
    expect(made.map(({ after }) => after)).toEqual(['1300.75', '2601.5', '-4.5']);
  });

  it('takes a type however it is spelt, and refuses a column that it would ignore', async () => {
    const { task } = await ficc();
    const narrowed = upload(task, 'Type,Location,Value,Reason,Trader', 'ADD,,1,Late,Ann');
    expect(await faultsOf(narrowed)).toMatchObject([{ reason: 'The column "Trader" is not known.' }]);
    await upload(task, 'Type,Location,Value,Reason', 'Add,,1,Late');
    expect(await task.ledger()).toMatchObject([{ type: 'ADD' }]);
  });

  it('is refused whole, with the line at fault', async () => {
    const { task } = await ficc();
    const faults = await faultsOf(
      upload(task, 'Type,Location,Value,Reason', 'ADD,,1,Good', 'SCALE,Book=B4,2,Bad'),
    );
    expect(faults).toMatchObject([{ index: 1, line: 3, column: 2 }]);
    expect(await task.ledger()).toEqual([]);
  });
});

it('lists the supported types with their filters and inputs', async () => {
  const { items } = await server.as('viewer').get('adjustments/supported');
  const find = (wanted) => items.find(({ type }) => type === wanted);
  expect(find('ADD_NOTIONAL')).toMatchObject({
    measures: ['Notional'],
    filters: [
      { level: 'Currency', type: 'string', optional: false },
      { level: 'Book', field: 'BookId', optional: true },
    ],
    inputs: [{ name: 'value', type: 'decimal', optional: false }],
  });
  expect(find('SET_PNL').inputs.map(({ name }) => name)).toEqual(['value', 'scenario']);
});
