import { Module, type OnModuleInit } from '@nestjs/common';
import { Catalogue, CubeModule } from 'countersign/cube/internal';
import { LoadTargets, roleOfGroup, RoleSources, SecurityModule } from 'countersign/security/internal';
import { ProcessGroupsModule, ProcessGroupsService } from 'countersign/workflow/internal';
import { loadTargetsOf } from './load-targets-of.js';

/** Tells security the stores of the model, and the groups that the processes name. */
@Module({ imports: [CubeModule, ProcessGroupsModule, SecurityModule] })
export class ModelRolesModule implements OnModuleInit {
  constructor(
    private readonly sources: RoleSources,
    private readonly targets: LoadTargets,
    private readonly catalogue: Catalogue,
    private readonly groups: ProcessGroupsService,
  ) {}

  onModuleInit(): void {
    for (const target of loadTargetsOf(this.catalogue))
      this.targets.register(JSON.stringify([target.server, target.store]), target);
    this.sources.register('processes', {
      fixed: this.groups.inFiles().map(roleOfGroup),
      stored: async () => (await this.groups.with([])).map(roleOfGroup),
    });
  }
}
