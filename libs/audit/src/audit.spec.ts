import { hash } from 'node:crypto';
import { jest } from '@jest/globals';
import { AuditTrail, Clock, UnitOfWork } from 'countersign/platform';
import { Restrictions } from 'countersign/security';
import { TEST_PASSWORD, TestServer } from 'countersign/testing';
import { parse } from 'csv-parse/sync';
import { ChainRepository } from './chain/chain.repository.js';
import { entryDigest } from './chain/digests.js';
import { AuditVerifier, AuditVisibility, ChainedAuditTrail } from './index.js';

let server: TestServer;
let unit: UnitOfWork;
let trail: AuditTrail;

const entry = (objectType, objectId, more = {}) => ({
  objectType,
  objectId,
  action: 'CREATED',
  user: 'maker',
  ...more,
});
const commit = (...entries) => unit.run(async () => trail.record(entries));
const read = (query, user = 'auditor') => server.as(user).items(`audit?${query}`);
const ids = async (query, user?) => (await read(query, user)).map(({ objectId }) => objectId);
const exported = async (query, user = 'auditor') =>
  parse<Record<string, string>>(await server.as(user).get(`audit/export?${query}`), { columns: true });
const verify = (query = '') => server.as('auditor').get(`audit/verify${query}`);

beforeAll(async () => {
  const users = { 'rates-auditor': { password: TEST_PASSWORD, roles: ['ROLE_AUDITOR', 'ROLE_RATES'] } };
  server = await TestServer.start({ config: [{ database: { 'pool-size': 2 }, security: { users } }] });
  unit = server.get(UnitOfWork);
  trail = server.get(AuditTrail);
});
afterAll(() => server.stop());

describe('recording', () => {
  it('keeps who, when, what and each change, whatever the text', async () => {
    const changes = { value: { from: '1.10', to: 'a\0\ud800"\\\t\n€' } };
    await commit(entry('memo', 'tab\t\\N\0\ud800', { changes, comment: 'two\r\nlines' }));
    expect(await read('objectType=memo')).toEqual([
      {
        ...entry('memo', 'tab\t\\N\ufffd\ufffd', { changes, comment: 'two\r\nlines', requestId: null }),
        onBehalfOf: null,
        id: expect.stringMatching(/^\d+-1$/),
        at: expect.stringMatching(/^\d{4}-.*\.\d{3}Z$/),
        digest: expect.stringMatching(/^[\da-f]{64}$/),
      },
    ]);
    expect(await verify()).toMatchObject({ intact: true, fault: null });
  });

  it('keeps for whom a delegate acted', async () => {
    await commit(entry('lent', 'l', { onBehalfOf: 'checker' }));
    expect(await read('objectType=lent')).toMatchObject([{ user: 'maker', onBehalfOf: 'checker' }]);
    expect(await exported('objectType=lent')).toMatchObject([{ onBehalfOf: 'checker' }]);
    expect((await verify()).intact).toBe(true);
  });

  it('gives an entry without a delegate the digest that earlier releases gave it', () => {
    const stored = { ...entry('memo', 'm'), batch: '1', ordinal: 1, at: 't', changes: '{}' };
    expect(entryDigest('0', { ...stored, comment: null, requestId: null, onBehalfOf: null })).toBe(
      hash('sha256', '["0","1-1","t","memo","m","CREATED","maker","{}",null,null]'),
    );
  });

  it('loses the changes of a rolled-back transaction, and keeps its refusals', async () => {
    const failing = unit.run(async () => {
      trail.record(entry('undone', 'change'));
      await trail.recordRefusal(entry('undone', 'refusal'));
      throw new Error('refused');
    });
    await expect(failing).rejects.toThrow('refused');
    expect(await ids('objectType=undone')).toEqual(['refusal']);
  });

  it('chains fifty transactions and refusals at once on a pool of two', async () => {
    const work = (_, index) =>
      unit.run(async () => {
        trail.record([entry('race', `a${index}`), entry('race', `b${index}`)]);
        await trail.recordRefusal(entry('race', `c${index}`));
      });
    await Promise.all(Array.from({ length: 50 }, work));
    expect(await read('objectType=race')).toHaveLength(150);
    expect((await verify()).intact).toBe(true);
  });

  it('does not hold the chain while another library finishes its work', async () => {
    await unit.run(async () => {
      trail.record(entry('order', 'outer'));
      unit.gather({}, [1], () => unit.aside(async () => trail.record(entry('order', 'inner'))));
    });
    expect(await ids('objectType=order')).toEqual(['outer', 'inner']);
    expect((await verify()).intact).toBe(true);
  });

  it.each(['audit_entry', 'audit_seal'])('refuses to change %s', async (table) => {
    for (const sql of [`UPDATE ${table} SET batch = 0`, `DELETE FROM ${table}`, `TRUNCATE ${table}`]) {
      await expect(unit.query(sql)).rejects.toThrow('The audit record takes no');
    }
  });
});

describe('reading', () => {
  it('filters, orders and pages', async () => {
    server.clock.set('2020-03-02T23:59:00Z');
    await commit(entry('page', '1'), entry('page', '2', { user: 'checker', action: 'APPROVED' }));
    server.clock.set('2020-03-03T00:01:00Z');
    await commit(entry('page', '3'));
    server.clock.set(new Date());
    expect(await ids('objectType=page&user=checker')).toEqual(['2']);
    expect(await ids('objectType=page&action=CREATED&order=desc')).toEqual(['3', '1']);
    expect(await ids('objectType=page&objectId=3')).toEqual(['3']);
    expect(await ids('to=2020-03-02')).toEqual(['1', '2']);
    expect(await ids('objectType=page&from=2020-03-03T01:00:00%2B01:00')).toEqual(['3']);
    const first = await server.as('auditor').get('audit?objectType=page&pageSize=2&order=desc');
    const second = await server.as('auditor').get(`audit?objectType=page&order=desc&cursor=${first.next}`);
    expect(second).toMatchObject({ items: [{ objectId: '1' }], next: null });
  });

  it('exports what the list shows, with formulas defused', async () => {
    const changes = { note: { from: null, to: 'a,"b"\n€' } };
    await commit(
      entry('sheet', '=1+1', { changes, comment: 'two\nlines' }),
      entry('sheet', 'other', { user: 'x' }),
    );
    const [listed] = await read('objectType=sheet');
    expect(await exported('objectType=sheet&user=maker')).toEqual([
      { ...listed, objectId: "'=1+1", changes: JSON.stringify(changes), requestId: '', onBehalfOf: '' },
    ]);
  });

  it.each([
    '/export?from=x',
    '?from=2020-02-30',
    '?to=2020-03-02T10:00',
    '?cursor=x',
    '?pageSize=10001',
    '?who=x',
    '/verify?head=x',
  ])('refuses audit%s', async (query) =>
    expect((await server.as('auditor').send('GET', `audit${query}`)).status).toBe(400),
  );

  it('hides what a condition hides, and from a restricted auditor whatever has none', async () => {
    server.get(Restrictions).declare('Risk', { ROLE_RATES: 'Desk=RATES' });
    server
      .get(AuditVisibility)
      .register('desk', (caller, bind) =>
        caller.roles.includes('ROLE_RATES') ? `audit_entry.object_id = ${bind('RATES')} OR false` : undefined,
      );
    await commit(entry('desk', 'RATES'), entry('desk', 'FX'), entry('unlisted', 'any'));
    const query = 'objectType=desk&objectType=unlisted';
    expect(await ids(query)).toEqual(['RATES', 'FX', 'any']);
    expect(await ids(query, 'rates-auditor')).toEqual(['RATES']);
    expect(await exported(query, 'rates-auditor')).toMatchObject([{ objectId: 'RATES' }]);
  });
});

describe('verification', () => {
  let batches: string[];
  let head: string;

  beforeAll(async () => {
    for (const name of 'abc') await commit(...[1, 2, 3].map((number) => entry('sealed', name + number)));
    batches = [...new Set((await read('objectType=sealed')).map(({ id }) => id.split('-')[0]))];
    ({ head } = await verify());
  });

  /** Changes the tables as their owner could, verifies, and undoes it. */
  async function verifyAfter(sql: string, earlierHead?: string) {
    let result;
    const undo = new Error('undo');
    const work = unit.run(async () => {
      await unit.query(
        'ALTER TABLE audit_entry DISABLE TRIGGER USER; ALTER TABLE audit_seal DISABLE TRIGGER USER',
      );
      await unit.query(sql.replaceAll('$b', batches[1]).replaceAll('$c', batches[2]));
      result = await server.get(AuditVerifier).verify(earlierHead);
      throw undo;
    });
    await expect(work).rejects.toBe(undo);
    return result;
  }

  it.each([
    `at = at + interval '1 ms'`,
    `object_type = 'x'`,
    `object_id = 'x'`,
    `action = 'x'`,
    `user_name = 'x'`,
    `changes = '{"a":1}'`,
    `comment = ''`,
    `request_id = 'x'`,
    `on_behalf_of = ''`,
    `digest = 'x'`,
  ])('finds %s', async (change) => {
    expect(
      await verifyAfter(`UPDATE audit_entry SET ${change} WHERE batch >= $b AND ordinal = 2`),
    ).toMatchObject({
      intact: false,
      head: null,
      fault: { kind: 'ALTERED', entryId: `${batches[1]}-2` },
    });
  });

  const copy = (batch, ordinal) => `INSERT INTO audit_entry
    SELECT ${batch}, ${ordinal}, at, object_type, object_id, action, user_name, changes, comment, request_id, digest
    FROM audit_entry WHERE batch = $b AND ordinal = 1`;
  const removeBatch = (batch) =>
    `DELETE FROM audit_entry WHERE batch = ${batch}; DELETE FROM audit_seal WHERE batch = ${batch}`;

  it.each([
    ['DELETE FROM audit_entry WHERE batch = $b AND ordinal = 2', 'REMOVED', 1, 2],
    ['DELETE FROM audit_entry WHERE batch = $c AND ordinal = 3', 'REMOVED', 2, 3],
    ['DELETE FROM audit_entry WHERE batch = $b', 'REMOVED', 1, 1],
    [removeBatch('$b'), 'REMOVED', 2, 1],
    [`${removeBatch('$b')}; UPDATE audit_seal SET position = position - 1 WHERE batch = $c`, 'ALTERED', 2, 1],
    ['DELETE FROM audit_seal WHERE batch = $c', 'INSERTED', 2, 1],
    [copy('$b', 4), 'INSERTED', 1, 4],
  ])('finds %s', async (sql, kind, batch, ordinal) => {
    expect((await verifyAfter(sql)).fault).toMatchObject({ kind, entryId: `${batches[batch]}-${ordinal}` });
  });

  it('finds an entry that was given a fitting digest, and one slipped in with no seal', async () => {
    const [, second, third] = (await read('objectType=sealed')).slice(3);
    const forged = { ...third, batch: batches[1], ordinal: 3, changes: '{}', user: 'x' };
    const sql = `UPDATE audit_entry SET user_name = 'x', digest = '\\x${entryDigest(second.digest, forged)}'
                 WHERE batch = $b AND ordinal = 3`;
    expect((await verifyAfter(sql)).fault).toMatchObject({ kind: 'ALTERED', entryId: `${batches[1]}-1` });
    expect((await verifyAfter(copy(0, 1))).fault).toMatchObject({ kind: 'INSERTED', entryId: '0-1' });
  });

  const emptied = 'TRUNCATE audit_entry, audit_seal';

  it.each([
    removeBatch('$c'),
    emptied,
    `${emptied}; ALTER TABLE audit_head DISABLE TRIGGER USER; DELETE FROM audit_head`,
  ])('finds the end cut off by %s', async (sql) => {
    expect(await verifyAfter(sql)).toMatchObject({ intact: false, head: null, fault: { kind: 'CUT_OFF' } });
  });

  it('does not let later entries heal a record that was emptied', async () => {
    const other = await TestServer.start();
    await other.as('maker').get('auth/me');
    await other
      .get(UnitOfWork)
      .query(
        `ALTER TABLE audit_entry DISABLE TRIGGER USER; ALTER TABLE audit_seal DISABLE TRIGGER USER; ${emptied}`,
      );
    // The auditor's own sign-in is the first entry after the gap.
    const verdict = await other
      .as('auditor')
      .get('audit/verify')
      .finally(() => other.stop());
    expect(verdict).toMatchObject({ intact: false, fault: { kind: 'REMOVED' } });
  });

  it('finds an end that was forged with its head only by an earlier head, which stays good as the record grows', async () => {
    const forge = `${removeBatch('$c')}; UPDATE audit_head SET (position, digest) =
      (SELECT position, digest FROM audit_seal ORDER BY position DESC LIMIT 1)`;
    expect((await verifyAfter(forge)).intact).toBe(true);
    expect((await verifyAfter(forge, head)).fault.kind).toBe('CUT_OFF');
    const before = await verify();
    await unit.run(async () => trail.record(Array.from({ length: 5001 }, (_, at) => entry('bulk', `${at}`))));
    const after = await verify(`?head=${head}`);
    expect(after).toMatchObject({ intact: true, entries: before.entries + 5001 });
    expect(after.head).not.toBe(head);
    expect(new Set((await exported('objectType=bulk')).map(({ id }) => id)).size).toBe(5001);
  });

  it('chains the entries of a trail that was made with a unit and a clock alone', async () => {
    await new ChainedAuditTrail(unit, server.get(Clock)).recordRefusal(entry('own-trail', 'o'));
    expect(await read('objectType=own-trail')).toHaveLength(1);
    expect(await verify()).toMatchObject({ intact: true });
  });

  it("finds no fault in a caller's transaction while others commit", async () => {
    const chain = server.get(ChainRepository);
    const openWalk = chain.openWalk.bind(chain);
    const commitApart = () => unit.onSidePool(async () => trail.record(entry('meanwhile', 'm')));
    jest.spyOn(chain, 'openWalk').mockImplementationOnce(async () => {
      await commitApart();
      await openWalk();
      await commitApart();
    });
    expect(await unit.run(() => server.get(AuditVerifier).verify())).toMatchObject({
      intact: true,
      fault: null,
    });
  });
});
