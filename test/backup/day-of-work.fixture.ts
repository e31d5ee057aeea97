import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { verifyEvidence } from 'countersign/sign-off';
import { csvFile } from 'countersign/testing';
import { newPath, type Site } from './site.fixture.js';

// test/compatibility runs `observe` and `carryOn` on the days that earlier releases stored, so both must still fit those.

export const DAY = '2026-03-02';
const NEXT_DAY = '2026-03-03';
const COLUMNS = ['TradeId', 'BookId', 'Note', 'Maturity', 'Live', 'Tenor', 'MV', 'Notional', 'PnL'];

export const trade = (id, book, value) => [id, book, 'plain', '2030-01-01', 'true', '1', value, '1', '1;-2'];

export function load(site: Site, trades, { asOfDate = DAY, mode = 'upsert', headers = {} } = {}) {
  const path = `servers/Risk/stores/Trades/loads?asOfDate=${asOfDate}&mode=${mode}`;
  return site.admin.send('POST', path, csvFile([COLUMNS, ...trades]), headers).then(({ status, body }) => {
    expect({ status: status < 300, body }).toMatchObject({ status: true });
    return body;
  });
}

export async function query(site: Site, request) {
  return (await site.maker.post('servers/Risk/cubes/Exposure/query', { asOfDate: DAY, ...request })).rows;
}

export async function totals(site: Site, request = {}) {
  const rows = await query(site, { levels: ['Desk'], measures: ['MV'], ...request });
  return Object.fromEntries(rows.map(({ Desk, MV }) => [Desk, MV]));
}

export async function taskOf(site: Site, desk: string, asOfDate = DAY) {
  const tasks = await site.maker.items(`sign-off/tasks?asOfDate=${asOfDate}`);
  return `sign-off/tasks/${tasks.find(({ name }) => name === desk).id}`;
}

export function adjust(site: Site, task: string, value: string, more = {}) {
  const reason = 'Late\ttrade \\N\n"é€"';
  return site.maker.post(`${task}/adjustments`, {
    type: 'ADD',
    location: '',
    input: { value },
    reason,
    ...more,
  });
}

export function proposeLimit(site: Site, scope: string, limitValue: string) {
  return site.maker.post('limits', { structureId: 'desks', scope, limitValue, startDate: '2026-01-01' });
}

/** Leaves a breach, a limit and a task that await approval, an open task, and a signed one with evidence and an extract. */
export async function workADay(site: Site) {
  const { admin, maker, checker } = site;
  await admin.post('servers/Risk/stores/Books/loads', Buffer.from('BookId,Desk\nB1,RATES\nB2,FX\nB3,CREDIT'));
  const wide = [
    'T0',
    'B1',
    'a,"b"\\ é€',
    '1950-12-31',
    'false',
    '-7',
    '0.0001',
    '12345678901234567890.0123456789',
    '0.5;-9',
  ];
  const empty = ['T4', 'B3', '', '', '', '', '', '', ''];
  await load(site, [wide, trade('T1', 'B1', '100'), trade('T2', 'B2', '1'), trade('T3', 'B3', '30'), empty]);
  await load(site, [trade('T2', 'B2', '20'), trade('T9', 'B2', '999')]);
  await admin.post(
    `servers/Risk/stores/Trades/loads?asOfDate=${DAY}&mode=delete`,
    Buffer.from('TradeId\nT9'),
  );

  const structure = {
    'Structure ID': 'desks',
    Name: 'Desks',
    'Polling Frequency': 'INTRADAY',
    'KPI Type': 'Greater Than',
    'Measure Name': 'MV',
    'Scope Keys': 'Desk',
    'Cube Name': 'Exposure',
    'Server Name': 'Risk',
    'Limit Changes Workflow': 'FourEyes',
    'Limit Changes Workflow Parameters': 'Approvers=MANAGERS',
  };
  await admin.post('limit-structures/import', csvFile([Object.keys(structure), Object.values(structure)]));
  await checker.act(`limits/${(await proposeLimit(site, 'Desk=*', '50')).id}`, 'APPROVED');
  await proposeLimit(site, 'Desk=RATES', '500');
  await maker.post('evaluations', {});

  for (const name of ['RATES', 'FX', 'CREDIT']) {
    const cube = { server: 'Risk', cube: 'Exposure', scope: `Desk=${name}` };
    const { id } = await checker.post('sign-off/definitions', {
      name,
      workflowType: '4-eyes',
      startDate: DAY,
      ...cube,
    });
    await checker.act(`sign-off/definitions/${id}`, 'PUBLISH');
    const task = await taskOf(site, name);
    await maker.act(task, 'START');
    await adjust(site, task, '5', name === 'RATES' ? { validTo: NEXT_DAY } : {});
    if (name !== 'CREDIT') await maker.act(task, 'REQUEST_APPROVAL');
    if (name === 'RATES') await checker.act(task, 'APPROVED');
  }
  await maker.post('/connectors/rest/dee/v1/submitOrders', {
    name: 'Desks',
    queries: [
      {
        '@type': 'GetAggregatesQuery',
        pivotId: 'Exposure',
        locations: ['Desk=[*]'],
        measureSelections: ['MV'],
      },
    ],
    output: { '@type': 'fileOutput', columns: [{ '@type': 'measureOutputColumn', name: 'MV' }] },
  });
  await site.settle();
}

/** What users can read of that day. */
export async function observe(site: Site) {
  const { maker } = site;
  const levels = ['Desk', 'Trade', 'Note', 'Maturity', 'Live', 'Tenor', 'Source'];
  const seen = {};
  for (const view of ['live', 'reviewable', 'approved'])
    seen[`${view} facts`] = await query(site, { view, levels, measures: ['MV', 'Notional', 'VaR'] });
  const tasks = await Promise.all(['RATES', 'FX', 'CREDIT'].map((desk) => taskOf(site, desk)));
  const lists = [
    'limit-structures',
    'limits',
    'sign-off/definitions',
    `sign-off/tasks?asOfDate=${DAY}`,
    'extractions',
  ];
  lists.push(
    'audit?objectType=adjustment',
    ...tasks.flatMap((task) => [`${task}/adjustments`, `${task}/history`]),
  );
  for (const path of lists) seen[path] = await (path.startsWith('audit') ? site.admin : maker).items(path);
  seen['incidents'] = (await maker.items('incidents')).map(({ id, location, status }) => ({
    id,
    location,
    status,
  }));
  for (const path of [`${tasks[0]}/evidence`, seen['extractions'][0].files[0].url]) {
    const { status, bytes } = await maker.send('GET', path);
    expect([path, status]).toEqual([path, 200]);
    seen[path] = createHash('sha256').update(bytes).digest('hex');
  }
  return seen;
}

/** Takes each workflow of that day further, and starts the next day. */
export async function carryOn(site: Site) {
  const { admin, maker, checker } = site;
  const limits = await maker.items('limits');
  await checker.act(`limits/${limits.find(({ status }) => status === 'INITIALIZED').id}`, 'APPROVED');
  expect(limits.map(({ id }) => id)).not.toContain((await proposeLimit(site, 'Desk=FX', '60')).id);
  expect((await maker.post('evaluations', {})).counts).toMatchObject({ PASS: 3, BREACH: 0, ERROR: 0 });
  expect(await maker.items('incidents')).toMatchObject([{ location: 'Desk=RATES', status: 'RESOLVED' }]);

  const [fx, credit] = [await taskOf(site, 'FX'), await taskOf(site, 'CREDIT')];
  await checker.act(fx, 'APPROVED');
  await adjust(site, credit, '0.25');
  await maker.act(credit, 'REQUEST_APPROVAL');
  await checker.act(credit, 'APPROVED');
  expect(await totals(site, { view: 'approved' })).toEqual({ RATES: '105.0001', FX: '25', CREDIT: '35.25' });

  await load(site, [trade('T1', 'B1', '200')], { asOfDate: NEXT_DAY });
  await maker.act(await taskOf(site, 'RATES', NEXT_DAY), 'START');
  expect(await totals(site, { asOfDate: NEXT_DAY, view: 'reviewable' })).toEqual({ RATES: '205' });

  await site.settle();
  const evidence = newPath();
  writeFileSync(evidence, (await maker.send('GET', `${credit}/evidence`)).bytes);
  expect((await verifyEvidence(evidence)).differences).toEqual([]);
  expect(await admin.get('audit/verify')).toMatchObject({ intact: true });
  expect(await admin.items('jobs?status=FAILED')).toEqual([]);
}
