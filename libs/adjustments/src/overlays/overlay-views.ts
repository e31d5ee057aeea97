import { Injectable } from '@nestjs/common';
import {
  Catalogue,
  CubeRestrictionsService,
  type FactView,
  FactViews,
  type Relation,
  type RelationRequest,
  type ViewChoice,
} from 'countersign/cube/internal';
import { InvalidProblem, MissingProblem } from 'countersign/platform/internal';
import { FreezesRepository } from './freezes.repository.js';
import { OverlayIndexService } from './overlay-index.service.js';
import { OverlayStorageService } from './overlay-storage.service.js';
import { overlaysAlone, overlaysOnLive } from './view-relation.js';

/** The reviewable, approved and signed views, and the view of one task. */
@Injectable()
export class OverlayViews extends FactViews {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly restrictions: CubeRestrictionsService,
    private readonly freezes: FreezesRepository,
    private readonly indexes: OverlayIndexService,
    private readonly storage: OverlayStorageService,
  ) {
    super();
  }

  async open(choice: ViewChoice): Promise<FactView> {
    return choice.task === undefined ? this.openAll(choice) : this.openOne(choice, choice.task);
  }

  private async openAll({ server, view }: ViewChoice): Promise<FactView> {
    const index = await this.indexes.read(server);
    const read = async (
      request: RelationRequest,
      relationOf: typeof overlaysAlone,
    ): Promise<Relation | undefined> => {
      const overlays = index
        .of(request.store.name, request.dates)
        .filter(({ approved }) => approved || view === 'reviewable');
      if (overlays.length === 0) return undefined;
      await this.storage.prepare(request.store);
      return relationOf(request, overlays);
    };
    return {
      relation: (request) => read(request, overlaysOnLive),
      signed: view === 'approved' ? (request) => read(request, overlaysAlone) : undefined,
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
    const relation = async (request: RelationRequest): Promise<Relation> => {
      if (request.store.name !== overlay.store) {
        const reason = `The task ${overlay.name} holds facts of ${overlay.store}, which this cube does not read.`;
        throw new InvalidProblem({ fieldName: 'task', reason, action: `Query the cube ${overlay.cube}.` });
      }
      if (request.dates && !request.dates.includes(overlay.asOfDate))
        return request.live(request.columns, []);
      await this.storage.prepare(request.store);
      return overlaysAlone(request, [overlay]);
    };
    return { defaultDate: overlay.asOfDate, relation, signed: overlay.approved ? relation : undefined };
  }
}
