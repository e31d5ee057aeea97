import { Injectable } from '@nestjs/common';
import type { Cube } from 'countersign/cube/internal';
import type { BusinessDate } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';

export interface LimitQuestion {
  readonly server: string;
  readonly branch: string;
  /** The cubes that read a tree which the branch changes. */
  readonly cubes: readonly Cube[];
  /** Absent if the compared cube is undated, or has no facts. */
  readonly asOfDate?: BusinessDate;
  readonly caller: Caller;
}

export interface LimitStanding {
  readonly limitId: string;
  readonly limitValue: string;
  readonly value: string | null;
  readonly utilization: string | null;
  readonly status: string;
  /** If the status is `INCOMPLETE`, that of the facts so far. */
  readonly provisionalStatus?: string;
}

/** A side is null where no limit has a result at the place, as under `Desk=*` for a desk with no facts. */
export interface LimitChange {
  readonly structureId: string;
  readonly structureName: string;
  readonly location: string;
  readonly live: LimitStanding | null;
  readonly branch: LimitStanding | null;
}

/**
 * Says which limits a branch would change. The limits library answers it where it is present, and otherwise there
 * are none.
 *
 * @example
 * class GroupLimits extends BranchLimits {
 *   changes({ branch, caller }: LimitQuestion): Promise<LimitChange[]> { return groupSystem.simulate(branch, caller); }
 * }
 */
export abstract class BranchLimits {
  /** It must store nothing, and tell only of places that the caller may see. */
  abstract changes(question: LimitQuestion): Promise<LimitChange[]>;
}

@Injectable()
export class DefaultBranchLimits extends BranchLimits {
  changes(): Promise<LimitChange[]> {
    return Promise.resolve([]);
  }
}
