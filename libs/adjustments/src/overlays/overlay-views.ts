import { Injectable } from '@nestjs/common';
import {
  Catalogue,
  CubeRestrictions,
  type FactView,
  FactViews,
  type RelationRequest,
  type ViewChoice,
} from 'countersign/cube';
import { InvalidProblem, MissingProblem } from 'countersign/platform';
import { FreezeRecords, type Overlay } from '../freezes/freeze-records.js';
import { OverlayStorage } from './overlay-storage.js';
import { overlaysAlone, overlaysOnLive } from './view-relation.js';

/** The reviewable and approved views, and the view of one task. */
@Injectable()
export class OverlayViews extends FactViews {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly restrictions: CubeRestrictions,
    private readonly freezes: FreezeRecords,
    private readonly storage: OverlayStorage,
  ) {
    super();
  }

  async open(choice: ViewChoice): Promise<FactView> {
    return choice.task === undefined ? this.openAll(choice) : this.openOne(choice, choice.task);
  }

  /** Years of freezes are too many to read for each snapshot, so those of a date are read when it is first asked for. */
  private openAll({ server, view }: ViewChoice): FactView {
    const known = new Map<string, Promise<Overlay[]>>();
    const overlaysFor = ({ store, dates }: RelationRequest): Promise<Overlay[]> => {
      const key = JSON.stringify([store.name, dates]);
      const overlays = known.get(key) ?? this.freezes.onDates(server, store.name, dates);
      known.set(key, overlays);
      return overlays;
    };
    return {
      relation: async (request) => {
        const overlays = (await overlaysFor(request)).filter(
          ({ approved }) => approved || view === 'reviewable',
        );
        if (overlays.length === 0) return undefined;
        await this.storage.prepare(request.store);
        return overlaysOnLive(request, overlays);
      },
    };
  }

  private async openOne({ server, caller }: ViewChoice, task: string): Promise<FactView> {
    const [overlay] = await this.freezes.byIds([task]);
    const cube = overlay?.server === server ? this.catalogue.findCube(server, overlay.cube) : undefined;
    if (
      !overlay ||
      !cube ||
      !this.restrictions.contains(caller, cube, this.catalogue.scope(cube, overlay.scope))
    ) {
      throw new MissingProblem(`The server ${server} has no started task "${task}".`);
    }
    return {
      defaultDate: overlay.asOfDate,
      relation: async (request) => {
        if (request.store.name !== overlay.store) {
          const reason = `The task ${overlay.name} holds facts of ${overlay.store}, which this cube does not read.`;
          throw new InvalidProblem({ fieldName: 'task', reason, action: `Query the cube ${overlay.cube}.` });
        }
        if (request.dates && !request.dates.includes(overlay.asOfDate))
          return request.live(request.columns, []);
        await this.storage.prepare(request.store);
        return overlaysAlone(request, [overlay]);
      },
    };
  }
}
