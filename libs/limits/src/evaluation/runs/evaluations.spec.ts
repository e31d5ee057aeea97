import { CubeQueries, parseScope, printScope } from 'countersign/cube';
import { UnitOfWork } from 'countersign/platform';
import fc from 'fast-check';
import { anyFacts, anyLimits, asLines, naiveResults } from '../../rules/naive-model.fixture.js';
import { LimitJudgeService } from '../judging/limit-judge.service.js';
import {
  byLocation,
  FRIDAY,
  MONDAY,
  riskDesk,
  THURSDAY,
  TUESDAY,
  WEDNESDAY,
} from '../../risk-desk.fixture.js';

const desk = riskDesk({
  config: [{ limits: { scope: { 'allow-mixed-totals': true } }, database: { 'pool-size': 2 } }],
});

const TRADES = [
  { Desk: 'RATES', Book: 'A', Currency: 'USD', Tenor: 2, Amount: '60.0001', Pnl: '-10;0;5;0' },
  { Desk: 'RATES', Book: 'B', Currency: 'EUR', Tenor: 10, Amount: '40', Pnl: '10;-7;0;0' },
  { Desk: 'CREDIT', Book: 'C', Currency: 'USD', Tenor: 2, Amount: '-95', Pnl: '0;0;-3;0' },
  { Desk: 'FX', Book: 'R&D "x", [EU+UK]\\', Currency: 'JPY', Amount: '5' },
];

beforeAll(async () => {
  await desk.setDate(FRIDAY);
  await desk.loadRates({ USD: 1, EUR: 2 });
  await desk.load(MONDAY, TRADES);
});

describe('an evaluation', () => {
  it('gives each governed place one exact result', async () => {
    const id = await desk.structure(
      { 'Desk=*': 100, 'Desk=FX': 1000, 'Desk=METALS': 1 },
      { 'Absolute Value Indicator': 'true' },
    );
    const evaluation = await desk.evaluate(id, MONDAY);
    expect(evaluation).toMatchObject({
      asOfDate: MONDAY,
      trigger: 'REQUEST',
      requestedBy: 'maker',
      warnings: [],
    });
    expect(evaluation.counts).toEqual({ PASS: 1, WARNING: 1, BREACH: 1, NO_DATA: 1, ERROR: 0 });
    const results = await desk.as('viewer').items(`evaluations/${evaluation.id}/results`);
    expect(byLocation(results)).toEqual({
      'Desk=RATES': 'BREACH',
      'Desk=CREDIT': 'WARNING',
      'Desk=FX': 'PASS',
      'Desk=METALS': 'NO_DATA',
    });
    expect(results.find(({ status }) => status === 'BREACH')).toEqual({
      limitId: `${id}-1`,
      limitType: 'OFFICIAL',
      limitVersion: 1,
      structureId: id,
      structureName: `Structure ${id}`,
      location: 'Desk=RATES',
      members: { Desk: 'RATES' },
      value: '100.0001',
      limitValue: '100',
      headroom: '-0.0001',
      utilization: '1.000001',
      status: 'BREACH',
      error: null,
    });
  });

  it('reads every scope operator', async () => {
    const scopes = [
      'Book=[A + Z]',
      'Book<>[A + B]',
      'Book&=[B + A]',
      'Book&<>A',
      'Desk=RATES|Book&=[A + C]',
      'Desk=AllMember',
      'Desk=NONE|Book=*',
    ];
    const results = await desk.results(
      await desk.structure(Object.fromEntries(scopes.map((scope) => [scope, 500]))),
      MONDAY,
    );
    expect(results.map(({ location, members, value }) => [location, members, value])).toEqual(
      expect.arrayContaining([
        ['Book=A', { Book: 'A' }, '60.0001'],
        ['Book=Z', { Book: 'Z' }, null],
        ['Book=C', { Book: 'C' }, '-95'],
        ['Book=R\\&D "x", \\[EU\\+UK\\]\\\\', { Book: TRADES[3].Book }, '5'],
        ['Book&=[A + B]', {}, '100.0001'],
        ['Book&<>A', {}, '-50'],
        ['Desk=RATES|Book&=[A + C]', { Desk: 'RATES' }, '60.0001'],
        ['Desk=AllMember|Book=AllMember|Currency=AllMember', {}, '10.0001'],
        ['Desk=NONE|Book=*', {}, null],
      ]),
    );
    expect(results).toHaveLength(9);
  });

  it('agrees with the naive model through the engine', async () => {
    const samples = fc.sample(
      fc.tuple(
        anyLimits,
        anyFacts.filter((facts) => facts.length > 3),
      ),
      { seed: 5, numRuns: 3 },
    );
    for (const [at, [drawn, facts]] of samples.entries()) {
      const plain = ({ scope }) =>
        printScope(
          scope
            .filter((term) => !term.totalled || term.members.length > 0)
            .map((term) => ({ ...term, members: term.members.toSorted() })),
        );
      const limits = [...new Map(drawn.filter(plain).map((limit) => [plain(limit), limit])).values()].map(
        (limit) => ({
          ...limit,
          id: `${at + 1}${limit.id.padStart(2, '0')}`,
          isTemporary: false,
        }),
      );
      await desk.load(
        THURSDAY,
        facts.map(({ amount, ...members }) => ({ ...members, Amount: amount })),
      );
      const rows = limits.map(({ id, scope, value, precedence }) => ({
        'Limit ID': id,
        Scope: printScope(scope),
        'Limit Value': value,
        Precedence: precedence,
      }));
      const id = await desk.structure(rows, { 'Warning Threshold': '' });
      expect(asLines(await desk.results(id, THURSDAY))).toEqual(naiveResults(limits, facts, true));
    }
  });

  it('takes the VaR of a total, not the total of VaRs', async () => {
    const id = await desk.structure(
      { 'Book&=[A + B]': 8, 'Book&<>B': 8 },
      { 'Measure Name': 'VaR', 'Absolute Value Indicator': 'true' },
    );
    expect(byLocation(await desk.results(id, MONDAY), 'value')).toEqual({
      'Book&=[A + B]': '7',
      'Book&<>B': '10',
    });
  });

  it('spells members as the Scope Keys do, and matches typed ones however they are written', async () => {
    const id = await desk.structure(
      { 'Tenor=02|Desk=RATES': 50 },
      { 'Scope Keys': 'Desk@Books@Booking|Tenor' },
    );
    expect(await desk.results(id, MONDAY)).toMatchObject([
      { members: { 'Desk@Books@Booking': 'RATES', Tenor: '2' }, status: 'BREACH' },
    ]);
  });

  it('follows the dates of limits, and their changes', async () => {
    const temporary = {
      'Limit Type': 'TEMPORARY',
      'Start Date': TUESDAY,
      'End Date': TUESDAY,
      'Source Limit ID': 'dated-1',
    };
    const rows = [
      { Scope: 'Desk=RATES', 'Limit Value': 10 },
      { Scope: 'Desk=RATES', 'Limit Value': 20, ...temporary },
    ];
    const id = await desk.structure(rows, { 'Structure ID': 'dated' });
    const governing = async (date) => (await desk.results(id, date)).map(({ limitValue }) => limitValue);
    expect([await governing(MONDAY), await governing(TUESDAY), await governing(WEDNESDAY)]).toEqual([
      ['10'],
      ['20'],
      ['10'],
    ]);
    await desk.setLimits(id, [{ Scope: 'Desk=RATES', 'Limit Value': 11, 'Effective Date': WEDNESDAY }]);
    expect(await governing(WEDNESDAY)).toEqual(['11']);
  });

  it('marks a place that cannot be computed, and judges the rest', async () => {
    const results = await desk.results(
      await desk.structure({ 'Desk=*': 1000 }, { 'Measure Name': 'Converted' }),
      MONDAY,
    );
    expect(byLocation(results)).toEqual({ 'Desk=RATES': 'PASS', 'Desk=CREDIT': 'PASS', 'Desk=FX': 'ERROR' });
    expect(byLocation(results, 'error')['Desk=FX']).toMatch(/Rate/);
  });

  it('evaluates other structures when the model has lost what one of them needs', async () => {
    const [sound, ...broken] = [await desk.structure({ 'Desk=FX': 10 })];
    for (const change of [`measure = 'Gone'`, `cube = 'Gone'`, `server = 'Gone'`, `scope_keys = '{Gone}'`]) {
      broken.push(await desk.structure({ 'Desk=FX': 10, 'Desk=*': 10 }));
      const sql = `UPDATE limit_structure SET ${change}, revision = nextval('limit_structure_revision') WHERE id = $1`;
      await desk.server.get(UnitOfWork).query(sql, [broken.at(-1)]);
    }
    expect((await desk.evaluate([sound, ...broken], MONDAY)).counts).toMatchObject({
      PASS: 1,
      ERROR: 8,
      NO_DATA: 0,
    });
  });

  it('makes one query for each set of levels, on one state of the facts', async () => {
    const limits = Array.from({ length: 50 }, (_, at) => [
      [`Book=B${at}`, 1],
      [`Book&=[A + B${at}]`, 1],
    ]).flat();
    const ids = [
      await desk.structure(Object.fromEntries(limits)),
      await desk.structure({ 'Desk=RATES': 10 }),
    ];
    await desk.load(WEDNESDAY, { RATES: 1 });
    const queries = desk.server.get(CubeQueries);
    const open = queries.snapshot.bind(queries);
    let asked = 0;
    queries.snapshot = async (...given) => {
      queries.snapshot = open;
      const snapshot = await open(...given);
      const cells = async (query) => {
        if (asked++ === 0) await desk.load(WEDNESDAY, { RATES: 99 });
        return snapshot.cells(query);
      };
      return { cells, state: snapshot.state };
    };
    expect(byLocation(await desk.results(ids, WEDNESDAY), 'value')['Desk=RATES']).toBe('1');
    expect(asked).toBe(3);
  });

  it('lets many callers take turns on a pool of two, and opens each incident once', async () => {
    const ids = [await desk.structure({ 'Desk=RATES': 1 }), await desk.structure({ 'Desk=RATES': 1 })];
    const all = await Promise.all(
      Array.from({ length: 12 }, (_, at) => desk.evaluate(at % 2 ? ids : ids.toReversed(), MONDAY)),
    );
    expect(all.map(({ counts }) => counts.BREACH)).toEqual(Array(12).fill(2));
    expect(await desk.incidents(ids[0])).toMatchObject([{ status: 'BREACHED', version: 1 }]);
  });

  it('answers with a job when asked to', async () => {
    const body = { asOfDate: MONDAY, structureIds: [await desk.structure({ 'Desk=FX': 10 })] };
    const reply = await desk.as('maker').send('POST', 'evaluations', body, { Prefer: 'respond-async' });
    expect(reply.status).toBe(202);
    await desk.server.settle();
    expect(await desk.as('maker').get(reply.body.url)).toMatchObject({
      status: 'COMPLETED',
      result: { counts: { PASS: 1 } },
    });
  });

  it.each([
    ['a date after the as-of date', 'maker', { asOfDate: '2026-03-07' }, 400],
    ['an unknown structure', 'maker', { structureIds: ['nothing'] }, 400],
    ['no structure', 'maker', { structureIds: [] }, 400],
    ['a reader', 'viewer', {}, 403],
  ])('refuses %s', async (_name, caller, body, status) => {
    expect((await desk.as(caller).send('POST', 'evaluations', body)).status).toBe(status);
  });
});

describe('results', () => {
  it('are paged and filtered across blocks and structures', async () => {
    await desk.load(
      TUESDAY,
      Array.from({ length: 2300 }, (_, at) => ({ Book: `B${at}`, Amount: at % 1000 === 999 ? 200 : 1 })),
    );
    const ids = [await desk.structure({ 'Book=*': 100 }), await desk.structure({ 'Book=B7': 100 })];
    const path = `evaluations/${(await desk.evaluate(ids, TUESDAY)).id}/results`;
    const seen = [];
    for (let cursor = ''; cursor !== null;) {
      const page = await desk.as('viewer').get(`${path}?pageSize=700${cursor && `&cursor=${cursor}`}`);
      seen.push(...page.items.map(({ structureId, location }) => structureId + location));
      cursor = page.next;
    }
    expect([seen.length, new Set(seen).size]).toEqual([2301, 2301]);
    const locations = async (filter) =>
      (await desk.as('viewer').items(`${path}?${filter}`)).map(({ location }) => location);
    expect(await locations('status=BREACH')).toEqual(['Book=B1999', 'Book=B999']);
    expect(await locations(`limitId=${ids[1]}-1`)).toEqual(['Book=B7']);
    expect(await locations('search=b2299')).toEqual(['Book=B2299']);
    expect((await desk.as('viewer').send('GET', 'evaluations/nothing/results')).status).toBe(404);
  });

  describe('on a screen', () => {
    const [EARLIER, LATER] = ['2026-02-02', '2026-02-03'];
    const latest = `asOfDate=${LATER}&group=Screen`;
    let ids;

    /** Reads two at a time, so that every order is also paged. */
    async function locations(path) {
      const seen = [];
      for (let cursor = ''; cursor !== null;) {
        const page = await desk.as('viewer').get(`${path}&pageSize=2${cursor && `&cursor=${cursor}`}`);
        seen.push(...page.items.map(({ members }) => members.Book));
        cursor = page.next;
      }
      return seen.join(' ');
    }

    beforeAll(async () => {
      const trades = (amounts) =>
        Object.entries(amounts).map(([Book, Amount]) => ({
          Desk: Book < 'C' ? 'FX' : 'X|Desk=FX',
          Book,
          Amount,
        }));
      await desk.load(EARLIER, trades({ A: 120, B: 30 }));
      await desk.load(LATER, trades({ A: 9, B: 95, C: 1001, D: 200, E: 9 }));
      ids = [
        await desk.structure({ 'Desk=*|Book=[A + B + E]': 100, 'Book=F': 1 }, { Group: 'Screen' }),
        await desk.structure({ 'Desk=*|Book=C': 1000, 'Book=D': 100 }, { Group: 'Screen' }),
      ];
      for (const date of [EARLIER, LATER]) await desk.evaluate(ids, date);
    });

    it.each([
      ['sort=severity', 'D C F B E A'],
      ['sort=utilization', 'D C B E A F'],
      ['sort=utilization&order=asc', 'A E B C D F'],
      ['sort=headroom', 'D C B A E F'],
      ['sort=value', 'C D B E A F'],
      ['sort=location', 'D F A B C E'],
      ['sort=limitValue&status=BREACH', 'C D'],
      ['sort=limitId&minUtilization=0.95', 'B C D'],
      ['members=Desk%3DFX', 'A B'],
      ['members=Desk%3DFX|Book%3D[B %2B C]', 'B'],
      ['location=Book%3DD', 'D'],
    ])('come by %s', async (query, books) => {
      expect(await locations(`limit-results?${latest}&${query}`)).toBe(books);
    });

    it.each([
      ['sort=utilization', 'D C B'],
      ['sort=daysInBreach&order=asc&isOpen=true', 'C D B'],
      ['sort=location&awaitsReview=true&isOpen=true', 'D C'],
      ['order=desc&members=Desk%3DFX', 'B'],
    ])('have their incidents beside them, by %s', async (query, books) => {
      expect(await locations(`incidents?group=Screen&minUtilization=0.9&${query}`)).toBe(books);
    });

    it('have their incidents counted', async () => {
      expect(await desk.as('viewer').get('incidents/summary?group=Screen')).toEqual({
        total: 4,
        open: 3,
        awaitingReview: 3,
        escalated: 0,
        flagged: 0,
        byStatus: { BREACHED: 2, WARNING: 1, RESOLVED: 1 },
      });
    });

    it.each(['sort=size', 'members=Desk%3D*', 'members=Desk', 'sort=value&cursor=WyJ4IiwieSIsIjEiXQ'])(
      'are not listed by %s',
      async (query) => {
        expect((await desk.as('viewer').send('GET', `limit-results?${latest}&${query}`)).status).toBe(400);
      },
    );

    it('give the history of a place, and the worst place of a limit on each date', async () => {
      const history = async (query) =>
        (await desk.as('viewer').get(`limit-results/history?structureId=${ids[0]}&${query}`)).results.map(
          ({ asOfDate, members, value }) => [asOfDate, members.Book, value],
        );
      expect(await history('location=Desk%3DFX|Book%3DA')).toEqual([
        [EARLIER, 'A', '120'],
        [LATER, 'A', '9'],
      ]);
      expect(await history(`limitId=${ids[0]}-1`)).toEqual([
        [EARLIER, 'A', '120'],
        [LATER, 'B', '95'],
      ]);
      expect(await history('dates=1')).toEqual([[LATER, 'F', null]]);
    });

    it('say which structures have not been evaluated', async () => {
      const late = await desk.structure({ 'Book=A': 1 });
      const { counts, notEvaluated } = await desk
        .as('viewer')
        .get(`limit-results/overview?asOfDate=${LATER}`);
      expect(counts).toEqual({ PASS: 2, WARNING: 1, BREACH: 2, NO_DATA: 1, ERROR: 0 });
      const missing = notEvaluated.map(({ structureId }) => structureId);
      expect([...ids, late].filter((id) => missing.includes(id))).toEqual([late]);
    });
  });

  it('are summarised by group, structure, measure, level, member and status', async () => {
    const columns = { Group: 'Summed', 'Absolute Value Indicator': 'true' };
    const ids = [
      await desk.structure({ 'Desk=*': 100, 'Desk=RATES|Book=*': 50 }, columns),
      await desk.structure({ 'Desk=RATES': 600 }, { ...columns, 'Measure Name': 'Largest' }),
    ];
    const { id } = await desk.evaluate(ids, MONDAY);
    const summary = (query) => desk.as('viewer').items(`evaluations/${id}/summary?${query}`);
    expect(await summary('by=group')).toEqual([
      {
        group: 'Summed',
        counts: { PASS: 3, WARNING: 1, BREACH: 2, NO_DATA: 0, ERROR: 0 },
        peakUtilization: '1.200002',
      },
    ]);
    expect(await summary('by=measure&by=structure&status=PASS')).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ structureId: ids[1], measure: 'Largest', peakUtilization: '0.1000001667' }),
      ]),
    );
    expect(await summary('by=level&by=status&status=BREACH')).toMatchObject([
      { level: 'Desk', status: 'BREACH' },
      { level: 'Desk|Book' },
    ]);
    expect((await summary('membersOf=Desk')).at(-1)).toMatchObject({
      members: { Desk: 'RATES' },
      counts: { BREACH: 2, PASS: 2 },
    });

    await desk.setLimits(ids[1], [{ Scope: 'Desk=RATES', 'Limit Value': 6, 'Effective Date': MONDAY }]);
    await desk.evaluate(ids[1], MONDAY);
    const latest = `asOfDate=${MONDAY}&group=Summed`;
    expect(await desk.as('viewer').items(`limit-results/summary?${latest}`)).toMatchObject([
      { counts: { BREACH: 3, PASS: 2 } },
    ]);
    expect(await desk.as('viewer').items(`limit-results?${latest}`)).toHaveLength(6);
  });
});

describe('judging for another library', () => {
  const request = { server: 'Risk', cube: 'Exposure', asOfDate: MONDAY };

  it('keeps to the places inside a scope, and stores nothing', async () => {
    const id = await desk.structure({ 'Desk=*': 100, 'Desk=*|Book=*': 50, 'Book=A': 1 });
    const judge = (more) =>
      desk.server.get(LimitJudgeService).judge({ ...request, structureNames: [`Structure ${id}`], ...more });
    const within = parseScope('Desk@Books=RATES');
    expect(byLocation(await judge({ within }))).toEqual({
      'Desk=RATES': 'BREACH',
      'Desk=RATES|Book=A': 'BREACH',
      'Desk=RATES|Book=B': 'PASS',
    });
    expect(byLocation(await judge({ within, filter: parseScope('Currency=EUR') }), 'value')).toEqual({
      'Desk=RATES': '40',
      'Desk=RATES|Book=B': '40',
    });
    expect(await desk.incidents(id)).toEqual([]);
    await expect(judge({ structureNames: ['Nothing'] })).rejects.toThrow('No limit structure "Nothing"');
  });

  it('reports the error of a limit on every member', async () => {
    const id = await desk.structure({ 'Desk=*': 100 });
    await desk.server
      .get(UnitOfWork)
      .query(`UPDATE limit_structure SET measure = 'Gone' WHERE id = $1`, [id]);
    const places = await desk.server
      .get(LimitJudgeService)
      .judge({ ...request, structureNames: [id], within: parseScope('Desk=RATES') });
    expect(places).toMatchObject([{ status: 'ERROR' }]);
  });
});
