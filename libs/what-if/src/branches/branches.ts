import { Injectable } from '@nestjs/common';
import { Catalogue } from 'countersign/cube/internal';
import {
  AuditTrail,
  changesBetween,
  CursorPart,
  MissingProblem,
  type Page,
  pageOf,
  type PageQuery,
  readCursor,
  suggestNearest,
  UnitOfWork,
} from 'countersign/platform/internal';
import { type Caller, demand } from 'countersign/security/internal';
import { TreeAccess } from '../trees/tree-access.js';
import { type Branch, BranchRecords } from './branch-records.js';

const MAX_SUGGESTED_AMONG = 1000;

/** Finds, lists and deletes branches. A caller with restrictions on a server sees only their own there. */
@Injectable()
export class Branches {
  constructor(
    private readonly records: BranchRecords,
    private readonly access: TreeAccess,
    private readonly catalogue: Catalogue,
    private readonly unit: UnitOfWork,
    private readonly audit: AuditTrail,
  ) {}

  async get(server: string, name: string, caller: Caller): Promise<Branch> {
    const branch = await this.records.find(this.catalogue.server(server).name, name);
    if (branch && (branch.ownerIdentity === caller.identity || !this.access.isRestricted(caller, server)))
      return branch;
    const { items } = await this.list({ server, pageSize: MAX_SUGGESTED_AMONG }, caller);
    const known = items.map((each) => each.name);
    throw new MissingProblem(`The server ${server} has no branch "${name}".${suggestNearest(name, known)}`);
  }

  async list(
    { server, pageSize, cursor }: PageQuery & { server?: string },
    caller: Caller,
  ): Promise<Page<Branch>> {
    const servers = server === undefined ? this.catalogue.servers : [this.catalogue.server(server)];
    const all = servers.map(({ name }) => name);
    const open = all.filter((name) => !this.access.isRestricted(caller, name));
    const [after] = readCursor(cursor, CursorPart.number);
    return pageOf(await this.records.list({ all, open }, caller, after, pageSize + 1), pageSize, ({ id }) => [
      id,
    ]);
  }

  remove(server: string, name: string, caller: Caller): Promise<void> {
    return this.unit.run(async () => {
      await this.records.lock();
      const branch = await this.get(server, name, caller);
      if (branch.ownerIdentity !== caller.identity) demand(caller, 'manage');
      await this.records.remove(branch);
      this.record(branch, 'DELETED', [{ owner: branch.owner }, undefined], caller);
    });
  }

  record(
    branch: Pick<Branch, 'server' | 'name'>,
    action: string,
    states: (object | undefined)[],
    caller: Caller,
  ): void {
    this.audit.record({
      objectType: 'what-if-branch',
      objectId: `${branch.server}/${branch.name}`,
      action,
      user: caller.name,
      changes: changesBetween(states[0], states[1]),
    });
  }
}
