import { Injectable } from '@nestjs/common';
import { Catalogue } from 'countersign/cube/internal';
import {
  AuditTrail,
  changesBetween,
  CursorPart,
  MissingProblem,
  type Page,
  pageOf,
  readCursor,
  suggestNearest,
  UnitOfWork,
} from 'countersign/platform/internal';
import { AccessService, type Caller } from 'countersign/security/internal';
import type { BranchAnswer, BranchQuery, BranchSummary } from './branch.dto.js';
import type { BranchEntity } from './branch.entity.js';
import { BranchRepository } from './branch.repository.js';

const MAX_SUGGESTED_AMONG = 1000;

/** Finds, lists and deletes branches. A caller with restrictions on a server sees only their own there. */
@Injectable()
export class BranchesService {
  constructor(
    private readonly repository: BranchRepository,
    private readonly access: AccessService,
    private readonly catalogue: Catalogue,
    private readonly unit: UnitOfWork,
    private readonly audit: AuditTrail,
  ) {}

  async get(server: string, name: string, caller: Caller): Promise<BranchAnswer> {
    const branch = await this.find(server, name, caller);
    return { ...summaryOf(branch), moves: await this.repository.moves(branch) };
  }

  async list({ server, pageSize, cursor }: BranchQuery, caller: Caller): Promise<Page<BranchSummary>> {
    const servers = server === undefined ? this.catalogue.servers : [this.catalogue.server(server)];
    const all = servers.map(({ name }) => name);
    const open = all.filter((name) => !this.access.isRestricted(caller, name));
    const [after] = readCursor(cursor, CursorPart.number);
    const branches = await this.repository.list({ all, open }, caller, after, pageSize + 1);
    const { items, next } = pageOf(branches, pageSize, ({ id }) => [id]);
    return { items: items.map(summaryOf), next };
  }

  remove(server: string, name: string, caller: Caller): Promise<void> {
    return this.unit.run(async () => {
      await this.repository.lock();
      const branch = await this.find(server, name, caller);
      if (branch.ownerIdentity !== caller.identity) this.access.demand(caller, 'manage');
      await this.repository.remove(branch);
      this.record(branch, 'DELETED', [{ owner: branch.owner }, undefined], caller);
    });
  }

  record(
    branch: Pick<BranchEntity, 'server' | 'name'>,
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

  private async find(server: string, name: string, caller: Caller): Promise<BranchEntity> {
    const branch = await this.repository.find(this.catalogue.server(server).name, name);
    if (branch && (branch.ownerIdentity === caller.identity || !this.access.isRestricted(caller, server)))
      return branch;
    const { items } = await this.list({ server, pageSize: MAX_SUGGESTED_AMONG }, caller);
    const known = items.map((each) => each.name);
    throw new MissingProblem(`The server ${server} has no branch "${name}".${suggestNearest(name, known)}`);
  }
}

function summaryOf({ server, name, owner, changedAt }: BranchEntity): BranchSummary {
  return { server, name, owner, changedAt };
}
