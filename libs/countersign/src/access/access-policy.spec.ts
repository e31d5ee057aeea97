import { Injectable } from '@nestjs/common';
import { escapeMember } from 'countersign/cube/internal';
import {
  DataAccessRepository,
  IncidentsService,
  LimitResultsService,
  LimitsService,
} from 'countersign/limits';
import { LiveEvents } from 'countersign/notifications';
import {
  AccessPolicy,
  callerOf,
  DefaultAccessPolicy,
  Restrictions,
  RouteCatalogue,
} from 'countersign/security';
import { SignOffTasksService } from 'countersign/sign-off';
import { csvFile, TestServer } from 'countersign/testing';
import fc from 'fast-check';

// One member has every character that a scope must escape, and one is spelt like the wildcard.
const KNOWN = { Desk: ['A', 'x|Desk=A] + [\\', '*'], Currency: ['EUR', 'USD'] };
const LEVELS = Object.keys(KNOWN);
const FACTS = KNOWN.Desk.flatMap((Desk) => KNOWN.Currency.map((Currency) => ({ Desk, Currency })));
/** Every fact that could ever be loaded, with `other` for all the members that no scope names. */
const POSSIBLE = [...KNOWN.Desk, 'other'].flatMap((Desk) =>
  [...KNOWN.Currency, 'other'].map((Currency) => ({ Desk, Currency })),
);
const DATE = '2026-03-02';
const ON = { server: 'Risk', cube: 'Exposure' };

const someOf = (level) => fc.subarray(KNOWN[level], { minLength: 1 });
const termOn = (level, operators) =>
  fc.record({ level: fc.constant(level), operator: fc.constantFrom(...operators), members: someOf(level) });
const scopeWith = (operators) =>
  fc
    .subarray(LEVELS, { minLength: 1 })
    .chain((levels) => fc.tuple(...levels.map((level) => termOn(level, operators))));
const FILTER = scopeWith(['=', '=', '<>']);
const LIMIT = scopeWith(['=', '=', '*', '<>', '&=', '&<>']);
const RULE = fc.record({
  scopes: fc
    .constantFrom('MATCH_ALL', 'MATCH_ANY', 'CONTAINS_ALL', 'CONTAINS_ANY')
    .chain((matchMode) =>
      scopeWith(['=']).map((terms) => terms.map(({ level, members }) => ({ level, members, matchMode }))),
    ),
});

const print = (scope, spell = (level) => level) =>
  scope
    .map(({ level, operator, members }) =>
      operator === '*'
        ? `${spell(level)}=*`
        : `${spell(level)}${operator}[${members.map(escapeMember).join(' + ')}]`,
    )
    .join('|');
const admits = (scope, fact) =>
  scope.every(
    ({ level, operator, members }) =>
      operator === '*' || members.includes(fact[level]) !== operator.includes('<>'),
  );
const liesInside = (scope, union) =>
  POSSIBLE.every((fact) => !admits(scope, fact) || union.some((allowed) => admits(allowed, fact)));
const placeAt = (limit, fact) =>
  limit.map((term) =>
    term.operator.includes('&') ? term : { ...term, operator: '=', members: [fact[term.level]] },
  );
const placesOf = (limit) =>
  POSSIBLE.filter((fact) => admits(limit, fact)).map((fact) => placeAt(limit, fact));

let generated;
let refused;

@Injectable()
class TestPolicy extends DefaultAccessPolicy {
  override decide(caller, action, resource) {
    return refused?.(caller, action, resource)
      ? { allowed: false, reason: 'The bank says no.' }
      : super.decide(caller, action, resource);
  }

  override filter(caller, server) {
    return (caller.name === 'both' && generated) || super.filter(caller, server);
  }
}

const caller = callerOf({ name: 'both', roles: ['ROLE_USERS', 'ROLE_MANAGERS'] });
const limits = new Map(fc.sample(LIMIT, { numRuns: 36, seed: 17 }).map((scope, at) => [`L${at}`, scope]));
const tasks = new Map();
let bank: TestServer;
let results;

beforeAll(async () => {
  const fields = { Id: 'string', Desk: 'string', Currency: 'string', MV: 'decimal' };
  const model = {
    stores: { Trades: { key: ['Id'], 'as-of-field': 'AsOfDate', fields } },
    cubes: {
      Exposure: {
        store: 'Trades',
        dimensions: { Org: { Desks: ['Desk'] }, Currency: 'Currency' },
        measures: { MV: { sum: 'MV' } },
      },
    },
  };
  bank = await TestServer.start({
    config: [{ servers: { Risk: model }, limits: { evaluation: { automatic: false } } }],
    overrides: [{ provide: AccessPolicy, useClass: TestPolicy }],
  });
  const rows = FACTS.map(({ Desk, Currency }, at) => [`T${at}`, Desk, Currency, '5']);
  await bank.feed.post(
    `servers/Risk/stores/Trades/loads?asOfDate=${DATE}`,
    csvFile([Object.keys(fields), ...rows]),
  );

  // Each limit has a structure of its own, so that none overrules another, and they spell the desk in three ways.
  for (const [at, [id, scope]] of [...limits].entries()) {
    const desk = ['Desk', 'Desk@Desks@Org', 'Desk @ Desks'][at % 3];
    const terms = { ...ON, measure: 'MV', pollingFrequency: 'INTRADAY', kpiType: 'GREATER_THAN' };
    await bank.feed.post('limit-structures', {
      ...terms,
      id: `S${at}`,
      name: id,
      scopeKeys: [desk, 'Currency'],
    });
    const limit = { id, structureId: `S${at}`, scope: print(scope), limitValue: '1', startDate: DATE };
    await bank.feed.post('limits', limit);
  }
  await bank.feed.post('evaluations', {});
  results = await bank.feed.items('limit-results');

  const checker = bank.as('checker');
  for (const [at, scope] of fc.sample(FILTER, { numRuns: 8, seed: 17 }).entries()) {
    const day = `2026-02-0${at + 1}`;
    await bank.feed.post(
      `servers/Risk/stores/Trades/loads?asOfDate=${day}`,
      csvFile([Object.keys(fields), ...rows]),
    );
    const definition = {
      ...ON,
      name: `D${at}`,
      workflowType: '4-eyes',
      startDate: day,
      endDate: day,
      scope: print(scope),
    };
    const { id } = await checker.post('sign-off/definitions', definition);
    await checker.act(`sign-off/definitions/${id}`, 'PUBLISH');
    const [task] = await checker.items(`sign-off/tasks?definitionId=${id}`);
    tasks.set(task.id, scope);
  }
}, 120_000);
afterAll(() => bank.stop());
afterEach(() => {
  generated = refused = undefined;
});

const EVERY = { pageSize: 1000 };
const keyOf = ({ limitId, location }) => `${limitId} ${location}`;
const listed = async (page, key = ({ id }) => id) => (await page).items.map(key).sort();

/** The ids for which asking for the one object gives no 404. */
async function found(ids, get) {
  const answers = await Promise.all(
    [...ids].map((id) =>
      get(id).then(
        () => [id],
        (problem) => (problem.status === 404 ? [] : Promise.reject(problem)),
      ),
    ),
  );
  return answers.flat().sort();
}

/** A wildcard that matched nothing has one result, with no members, at its whole scope. */
function placeOf({ limitId, members }) {
  const named = Object.entries(members).map(([key, member]) => [key.split(/\W/)[0], member]);
  return named.length === 0 ? limits.get(limitId) : placeAt(limits.get(limitId), Object.fromEntries(named));
}

it('shows in each list exactly what it shows one by one, and what a small model predicts', async () => {
  const filters = fc.record({
    union: fc.option(fc.array(FILTER, { maxLength: 3 }), { freq: 5 }),
    rules: fc.option(fc.array(RULE, { minLength: 1, maxLength: 2 }), { freq: 2 }),
    limitsFollowFacts: fc.boolean(),
  });
  const breached = new Set(results.filter(({ status }) => status === 'BREACH').map(keyOf));
  const sizes = new Set();
  const property = fc.asyncProperty(filters, async ({ union, rules, limitsFollowFacts }) => {
    generated = {
      facts: union?.map((scope) => print(scope)) ?? 'all',
      limits: rules ?? 'all',
      limitsFollowFacts,
    };
    const isInside = (scope) => !union || liesInside(scope, union);

    const seenLimits = await listed(bank.get(LimitsService).list(EVERY, caller));
    expect(await found(limits.keys(), (id) => bank.get(LimitsService).get(id, caller))).toEqual(seenLimits);

    const seen = await listed(bank.get(LimitResultsService).latest(EVERY, caller), keyOf);
    const ways = {
      sorted: await listed(
        bank.get(LimitResultsService).latest({ ...EVERY, sort: 'utilization' }, caller),
        keyOf,
      ),
      incidents: await listed(bank.get(IncidentsService).list(EVERY, caller), keyOf),
      mail: (await bank.get(DataAccessRepository).atVisiblePlaces(caller, results)).map(keyOf).sort(),
    };
    const breaches = seen.filter((key) => breached.has(key));
    expect(ways).toEqual({ sorted: seen, incidents: breaches, mail: seen });
    expect((await bank.get(IncidentsService).count({}, caller)).total).toBe(breaches.length);
    sizes.add(seen.length);

    const inside = results.filter((result) => isInside(placeOf(result)));
    if (rules) {
      // A rule shows the places of the limits that it shows, and others only if they keep to a member that it lists.
      const isNamed = (result) =>
        rules.some(({ scopes }) =>
          scopes.some(({ level, members }) =>
            liesInside(placeOf(result), [[{ level, operator: '=', members }]]),
          ),
        );
      generated = { ...generated, limitsFollowFacts: false };
      const admitted = await listed(bank.get(LimitsService).list(EVERY, caller));
      const least = inside.filter(({ limitId }) => admitted.includes(limitId));
      expect(seen).toEqual(expect.arrayContaining(least.map(keyOf)));
      expect([...least, ...inside.filter(isNamed)].map(keyOf)).toEqual(expect.arrayContaining(seen));
    } else {
      expect(seen).toEqual(inside.map(keyOf).sort());
      const limitsWith = (test) =>
        [...limits].flatMap(([id, scope]) => (!union || !limitsFollowFacts || test(scope) ? [id] : []));
      const inOne = (place) => union.some((allowed) => liesInside(place, [allowed]));
      expect(seenLimits).toEqual(
        expect.arrayContaining(limitsWith((scope) => isInside(scope) || placesOf(scope).some(inOne))),
      );
      expect(limitsWith((scope) => placesOf(scope).some(isInside))).toEqual(
        expect.arrayContaining(seenLimits),
      );
    }

    const seenTasks = await listed(bank.get(SignOffTasksService).list(EVERY, caller));
    expect(await found(tasks.keys(), (id) => bank.get(SignOffTasksService).get(id, caller))).toEqual(
      seenTasks,
    );
    expect(seenTasks).toEqual([...tasks].flatMap(([id, scope]) => (isInside(scope) ? [id] : [])).sort());
  });
  await fc.assert(property, { seed: 17, numRuns: 20 });
  expect(sizes.size).toBeGreaterThan(8);
}, 120_000);

describe('a policy of your own', () => {
  it('is asked by every route that needs a caller', async () => {
    refused = (_caller, _action, resource) => resource?.type === 'route';
    const guarded = bank
      .get(RouteCatalogue)
      .routes()
      .filter(({ access }) => access !== 'public');
    expect(guarded.length).toBeGreaterThan(100);
    for (const { method, path } of guarded) {
      const { status, body } = await bank.feed.send(method, path.replace(/:\w+/g, 'x'));
      expect([method, path, status, body.detail ?? 'The bank says no.']).toEqual([
        method,
        path,
        403,
        'The bank says no.',
      ]);
    }
  });

  it('decides who proposes a limit, with its reason', async () => {
    refused = (_caller, action, resource) => action === 'propose' && resource.structureId === 'S0';
    const { status, body } = await bank.as('maker').send('PATCH', 'limits/L0', { limitValue: '2' });
    expect([status, body.detail]).toEqual([403, expect.stringContaining('The bank says no.')]);
  });

  it('decides who is in a workflow group', async () => {
    const buttons = async () =>
      (await bank.as('maker').get(`sign-off/tasks/${[...tasks.keys()][0]}/status`)).decisionButtons;
    expect(await buttons()).not.toEqual([]);
    refused = (_caller, action) => action === 'act-as';
    expect(await buttons()).toEqual([]);
  });

  it('filters facts and events, answers through Restrictions, and blinds no evaluation', async () => {
    generated = { facts: ['Desk=A'], limits: 'all', limitsFollowFacts: false };
    const heard = [];
    const stop = bank.get(LiveEvents).subscribe(caller, ({ data }) => heard.push(...(data.incidents ?? [])));
    const { rows } = await bank
      .as('both')
      .post('servers/Risk/cubes/Exposure/query', { asOfDate: DATE, measures: ['MV'] });
    expect(rows).toEqual([{ MV: '10' }]);
    expect(bank.get(Restrictions).of(caller, 'Risk')).toEqual(['Desk=A']);

    const structure = {
      ...ON,
      id: 'new',
      name: 'New',
      measure: 'MV',
      scopeKeys: ['Desk'],
      pollingFrequency: 'INTRADAY',
      kpiType: 'GREATER_THAN',
    };
    await bank.feed.post('limit-structures', structure);
    await bank.feed.post('limits', { structureId: 'new', scope: 'Desk=*', limitValue: '1', startDate: DATE });
    await bank.as('both').post('evaluations', { structureIds: ['new'] });
    await bank.settle();
    stop();
    expect(await bank.feed.items('incidents?structureId=new')).toHaveLength(3);
    expect(heard.map(({ location }) => location)).toEqual(['Desk=A']);
  });
});
