import { Module, type OnModuleInit } from '@nestjs/common';
import { configuredLimitRoles, LimitsModule, StructuresRepository } from 'countersign/limits/internal';
import { Configuration, type Library } from 'countersign/platform/internal';
import { roleOfGroup, RoleSources, SecurityModule } from 'countersign/security/internal';
import { ProcessGroupsModule, ProcessGroupsService } from 'countersign/workflow/internal';

@Module({ imports: [LimitsModule, ProcessGroupsModule, SecurityModule] })
class LimitRolesModule implements OnModuleInit {
  constructor(
    private readonly sources: RoleSources,
    private readonly configuration: Configuration,
    private readonly structures: StructuresRepository,
    private readonly groups: ProcessGroupsService,
  ) {}

  onModuleInit(): void {
    this.sources.register('limits', {
      fixed: configuredLimitRoles(this.configuration),
      stored: async () => (await this.storedGroups()).map(roleOfGroup),
    });
  }

  private async storedGroups(): Promise<string[]> {
    const parameters = (await this.structures.active()).map(({ workflowParameters }) => workflowParameters);
    // Supervisors are only written to, so no task of a process names them.
    const supervisors = parameters.flatMap(({ Supervisors }) => Supervisors?.split(',') ?? []);
    const ofLimits = await this.groups.storedSets('submitted');
    const candidates = await this.groups.with([...parameters, ...ofLimits]);
    return [...candidates, ...supervisors.map((group) => group.trim()).filter(Boolean)];
  }
}

/** Makes known the roles that the limits' settings, the structures and the limits name. */
export const limitRolesLibrary: Library = { name: 'limit-roles', module: LimitRolesModule };
