import { Injectable } from '@nestjs/common';
import { ConflictProblem, UnitOfWork } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { FactEngines } from '../engine/fact-engines.js';
import { FactStatesService } from '../facts/fact-states.service.js';
import { FactBranches } from '../views/fact-branches.js';
import { FactViews } from '../views/fact-views.js';
import { signedPartOf } from '../views/signed-part.js';
import type { FactChoice } from './cube-query.js';
import type { FactSource } from './fact-selection.js';

const MAX_READINGS = 10;

/** Reads a server's batches, and the view and branch that lie over them, as they stood at one moment. */
@Injectable()
export class FactSourcesService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly engines: FactEngines,
    private readonly states: FactStatesService,
    private readonly views: FactViews,
    private readonly branches: FactBranches,
  ) {}

  async open(choice: FactChoice, caller: Caller): Promise<FactSource> {
    // The live facts take one statement.
    if (isLive(choice) && choice.branch === undefined) return this.read(choice, caller);
    if (!this.unit.isActive) return this.unit.inSnapshot(() => this.read(choice, caller));
    // The caller must see its own changes, so this joins its transaction, which need not be a snapshot. Batches that
    // are the same after the view was read as before belong with it.
    for (let reading = 0; reading < MAX_READINGS; reading++) {
      const source = await this.read(choice, caller);
      if ((await this.states.read(choice.server)).key === source.state.key) return source;
    }
    throw new ConflictProblem('The facts kept changing while they were read. Try again.');
  }

  private async read(choice: FactChoice, caller: Caller): Promise<FactSource> {
    const { server, view = 'live', task, branch } = choice;
    const state = await this.states.read(server);
    const viewChoice = { server, view: view === 'signed' ? 'approved' : view, task, caller } as const;
    const opened = isLive(choice) ? undefined : await this.views.open(viewChoice);
    return {
      dialect: this.engines.of(server).dialect,
      state,
      view: view === 'signed' ? signedPartOf(opened) : opened,
      signedPart: view === 'approved' ? signedPartOf(opened) : undefined,
      branch: branch === undefined ? undefined : await this.branches.open(server, branch, caller),
    };
  }
}

function isLive({ view = 'live', task }: FactChoice): boolean {
  return view === 'live' && task === undefined;
}
