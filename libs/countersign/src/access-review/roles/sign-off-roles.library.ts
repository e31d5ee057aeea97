import { Module, type OnModuleInit } from '@nestjs/common';
import type { Library } from 'countersign/platform/internal';
import { roleOfGroup, RoleSources, SecurityModule } from 'countersign/security/internal';
import { StoredVariablesRepository } from 'countersign/sign-off/internal';
import { ProcessGroupsModule, ProcessGroupsService } from 'countersign/workflow/internal';

@Module({ imports: [ProcessGroupsModule, SecurityModule], providers: [StoredVariablesRepository] })
class SignOffRolesModule implements OnModuleInit {
  constructor(
    private readonly sources: RoleSources,
    private readonly variables: StoredVariablesRepository,
    private readonly groups: ProcessGroupsService,
  ) {}

  onModuleInit(): void {
    this.sources.register('sign-off', {
      stored: async () => (await this.groups.with(await this.variables.distinct())).map(roleOfGroup),
    });
  }
}

/** Makes known the groups that sign-off definitions and tasks name. */
export const signOffRolesLibrary: Library = { name: 'sign-off-roles', module: SignOffRolesModule };
