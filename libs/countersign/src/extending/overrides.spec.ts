import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Injectable, Module } from '@nestjs/common';
import { backUp, JudgedBranchLimits, restore } from 'countersign';
import { ChainedAuditTrail } from 'countersign/audit';
import { ExtraLevels } from 'countersign/cube';
import { LimitStructureValidationErrorHandler } from 'countersign/limits';
import { type AuditEntry, AuditTrail, BackupsService, UnitOfWork } from 'countersign/platform';
import { callerOf, HumanToMachineSecurityDsl, sameSecret, UserDirectory } from 'countersign/security';
import { TEST_PASSWORD, TestServer } from 'countersign/testing';
import { BranchLimits } from 'countersign/what-if';
import { limitFx, lines, loadTrades, MODEL, query, STRUCTURE } from './site.fixture.js';

const staff = new Map([
  ['checker', { name: 'checker', roles: ['ROLE_MANAGERS'] }],
  ['ann', { name: 'ann', roles: ['ROLE_USERS'], restrictions: { Risk: ['Desk=RATES'] } }],
]);

class StaffDirectory extends UserDirectory {
  async find(name: string) {
    return staff.get(name);
  }

  async list() {
    return [...staff.values()];
  }

  async verify(name: string, password: string) {
    return sameSecret(TEST_PASSWORD, password) ? this.find(name) : undefined;
  }
}

/** A header, which no other site can make a browser send. A DSL that reads a cookie must check a CSRF token too. */
class PortalDsl extends HumanToMachineSecurityDsl {
  private readonly tickets = new Map([['a-ticket-of-the-portal', 'checker']]);

  recognises(request) {
    return request.get('X-Portal-Ticket') !== undefined;
  }

  async authenticate(request) {
    const user = staff.get(this.tickets.get(request.get('X-Portal-Ticket')));
    return user && callerOf(user);
  }
}

const forwarded: AuditEntry[] = [];

/** Keeps the chained record, and passes on what is committed. */
@Injectable()
class ForwardingTrail extends AuditTrail {
  constructor(
    private readonly chained: ChainedAuditTrail,
    private readonly unit: UnitOfWork,
  ) {
    super();
  }

  record(entries) {
    this.chained.record(entries);
    this.unit.afterCommit(() => void forwarded.push(...[entries].flat()));
  }

  async recordRefusal(entry) {
    await this.chained.recordRefusal(entry);
    forwarded.push(entry);
  }
}

@Injectable()
class NewBreachesOnly extends BranchLimits {
  constructor(private readonly judged: JudgedBranchLimits) {
    super();
  }

  async changes(question) {
    const changes = await this.judged.changes(question);
    return changes.filter(({ live, branch }) => branch?.status === 'BREACH' && live?.status !== 'BREACH');
  }
}

class OriginLevel extends ExtraLevels {
  readonly levels = [{ name: 'Origin', dimension: 'Audit', column: '_origin', liveMember: 'Feed' }];
}

const heard: string[] = [];
const letValidStructuresThrough = { handle: ({ reason }) => heard.push(reason), conclude() {} };

let server: TestServer;
beforeAll(async () => {
  server = await TestServer.start({
    config: [MODEL],
    // Sign-off needs its own extra levels.
    without: ['sign-off'],
    overrides: [
      { provide: UserDirectory, useClass: StaffDirectory },
      { provide: HumanToMachineSecurityDsl, useClass: PortalDsl },
      { provide: AuditTrail, useClass: ForwardingTrail },
      { provide: BranchLimits, useClass: NewBreachesOnly },
      { provide: ExtraLevels, useClass: OriginLevel },
      { provide: LimitStructureValidationErrorHandler, useValue: letValidStructuresThrough },
    ],
  });
  await loadTrades(server);
  await limitFx(server);
  await server.settle();
});
afterAll(() => server.stop());

it('takes users and their restrictions from another directory, at each request', async () => {
  const ask = (name) => server.as(name).post('servers/Risk/cubes/Exposure/query', { measures: ['MV'] });
  expect((await ask('ann')).rows).toEqual([{ MV: '30' }]);
  await expect(ask('admin')).rejects.toThrow('401');
  staff.delete('ann');
  await expect(ask('ann')).rejects.toThrow('401');
});

it("knows people by the portal's ticket, and no longer by a session", async () => {
  const me = (headers) => server.stranger.send('GET', 'auth/me', undefined, headers);
  expect((await me({ 'X-Portal-Ticket': 'a-ticket-of-the-portal' })).body.name).toBe('checker');
  expect((await me({ 'X-Portal-Ticket': 'another' })).status).toBe(401);
  const login = await server.stranger.send('POST', 'auth/login', {
    username: 'checker',
    password: TEST_PASSWORD,
  });
  expect((await me({ Cookie: login.headers.getSetCookie()[0].split(';')[0] })).status).toBe(401);
});

it('forwards each entry of an audit record that still verifies', async () => {
  const { intact, entries } = await server.feed.get('audit/verify');
  expect([intact, entries]).toEqual([true, forwarded.length]);
  expect(forwarded).toContainEqual(expect.objectContaining({ objectId: STRUCTURE.id, user: 'checker' }));
});

it("narrows the limits in a branch's comparison", async () => {
  const limitsAfter = async (branch, desk, book) => {
    const tree = { name: desk, children: [{ name: book }] };
    await server.feed.post('what-if/book-moves', { server: 'Risk', store: 'Books', branch, tree });
    return (await server.feed.post(`what-if/branches/Risk/${branch}/comparison`, { cube: 'Exposure' }))
      .limits;
  };
  const header = 'Structure ID,Start Date,Limit Value,Scope';
  await server.feed.post('limits/import', lines(header, 'desks,2026-01-01,100,Desk=RATES'));
  expect(await limitsAfter('worse-for-fx', 'FX', 'B2')).toEqual([]);
  expect(await limitsAfter('new-for-rates', 'RATES', 'B1')).toMatchObject([{ location: 'Desk=RATES' }]);
});

it('gives every cube an extra level', async () => {
  expect(await query(server, { levels: ['Origin'] })).toEqual([{ Origin: 'Feed', MV: '150' }]);
});

it('keeps the valid structures of a file that has errors', async () => {
  const file = lines(
    'Structure ID,Name,Polling Frequency,KPI Type,Measure Name,Scope Keys,Cube Name,Server Name',
    'good,Good,EOD,Greater Than,MV,Desk,Exposure,Risk',
    'bad,Bad,EOD,Greater Than,Delta,Desk,Exposure,Risk',
  );
  expect(await server.feed.post('limit-structures/import', file)).toMatchObject({ created: 1, skipped: 1 });
  expect(heard).toEqual([expect.stringContaining('Delta')]);
});

it('backs up and restores a part of its own', async () => {
  const vault = { text: 'kept elsewhere' };

  @Module({})
  class VaultModule {
    constructor(backups: BackupsService) {
      backups.parts.register('vault', {
        async save(folder) {
          await mkdir(folder, { recursive: true });
          await writeFile(join(folder, 'vault.txt'), vault.text);
          return [];
        },
        async checkTarget() {
          if (vault.text !== '') throw new Error('The vault is not empty.');
        },
        async restore(folder) {
          vault.text = await readFile(join(folder, 'vault.txt'), 'utf8');
        },
      });
    }
  }

  const site = await TestServer.start({ imports: [VaultModule] });
  const scratch = await mkdtemp(join(tmpdir(), 'countersign-part-'));
  try {
    const backup = join(scratch, 'backup');
    await backUp({ dataDir: site.dataDir }, backup);
    const target = { imports: [VaultModule], dataDir: join(scratch, 'restored') };
    await expect(restore(target, backup)).rejects.toThrow('The vault is not empty.');
    vault.text = '';
    await restore(target, backup);
    expect(vault.text).toBe('kept elsewhere');
  } finally {
    await site.stop();
    await rm(scratch, { recursive: true, force: true });
  }
});
