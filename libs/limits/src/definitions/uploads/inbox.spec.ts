import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { TestServer } from 'countersign/testing';
import { bankOptions, fileOf, limitIn, STRUCTURE_FIELDS } from '../../limit-bank.fixture.js';

let bank: TestServer;
let folder: string;

async function reportOn(name: string) {
  for (;;) {
    const done = (await readdir(join(folder, 'processed'))).find((each) => each.endsWith(name));
    if (done) return JSON.parse(await readFile(join(folder, 'processed', `${done}.report.json`), 'utf8'));
    await pause(20);
  }
}

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'countersign-inbox-'));
  const structure = {
    ...STRUCTURE_FIELDS,
    scopeKeys: 'Book',
    workflowType: 'FourEyes',
    workflowParameters: 'Approvers=MANAGERS',
  };
  await writeFile(
    join(folder, 'z-structures.csv'),
    fileOf([
      { ...structure, id: 's', name: 'S' },
      { ...structure, name: 'T', cube: 'None' },
    ]),
  );
  await writeFile(join(folder, 'a-limits.csv'), fileOf([limitIn('s', { id: 'first', scope: 'Book=A' })]));
  bank = await TestServer.start(bankOptions({ limits: { inbox: folder, 'inbox-interval': '30ms' } }));
});
afterAll(async () => {
  await bank.stop();
  await rm(folder, { recursive: true });
});

describe('the inbox', () => {
  it('takes structures before limits, straight through, as a bypass', async () => {
    expect(await reportOn('z-structures.csv')).toMatchObject({ kind: 'structures', created: 1, skipped: 1 });
    expect(await reportOn('a-limits.csv')).toMatchObject({ kind: 'limits', created: 1, pending: 0 });
    expect((await bank.as('viewer').get('limits/first')).status).toBe('APPROVED');
    expect(await bank.as('auditor').items('audit?objectId=first')).toMatchObject([
      { user: 'inbox', action: 'CREATED_BY_BYPASS' },
    ]);
  });

  it('publishes the valid rows, but none that leans on an invalid one', async () => {
    const temporary = { limitType: 'TEMPORARY', endDate: '2020-02-01' };
    await writeFile(
      join(folder, 'mixed.csv'),
      fileOf([
        limitIn('s', { id: 'good' }),
        limitIn('s', { id: 'overlapping', scope: 'Book=A' }),
        limitIn('s', { id: 'leaning', ...temporary, sourceLimitId: 'overlapping' }),
        limitIn('s', { id: 'unreadable', endDate: '2020-13-45' }),
      ]),
    );
    const report = await reportOn('mixed.csv');
    expect(report).toMatchObject({ created: 1, skipped: 3 });
    expect(report.validationErrors.map(({ line }) => line)).toEqual([3, 4, 5]);
    expect((await bank.as('viewer').items('limits')).map(({ id }) => id)).toEqual(['first', 'good']);
  });

  it('reports on a file that it cannot read, and leaves unfinished ones alone', async () => {
    await writeFile(join(folder, 'coming.csv.part'), fileOf([limitIn('s')]));
    await writeFile(join(folder, 'notes.txt'), 'Remember the limits.\n');
    expect((await reportOn('notes.txt')).refused).toContain('Structure ID');
    expect(await readdir(folder)).toContain('coming.csv.part');
  });

  it('finishes a file that a crash left behind', async () => {
    await bank.restart(undefined, async () => {
      await writeFile(join(folder, '.working', 'left.csv'), fileOf([limitIn('s')]));
    });
    expect((await reportOn('left.csv')).created).toBe(1);
  });
});
