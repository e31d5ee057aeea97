import {
  type Clock,
  InvalidProblem,
  MissingProblem,
  suggestNearest,
  type UnitOfWork,
} from 'countersign/platform/internal';
import type { ProcessSummary } from '../contract/workflow.dto.js';
import type { WorkflowSettings } from '../workflow-settings.js';
import type { Definition } from './definition.js';
import { DefinitionsRepository } from './definitions.repository.js';
import { type ProcessFile, readProcessFiles, statusesOf } from './process-files.js';
import { readBpmn } from './read-bpmn.js';

export interface ProcessVersion {
  /** The id by which instances refer to it. A later version has a higher key. */
  readonly key: number;
  readonly version: number;
  readonly xml: string;
  readonly definition: Definition;
}

/** The processes that this server's files give, and every earlier version, which the database keeps. */
export class ProcessCatalogService {
  private readonly byKey: Map<number, ProcessVersion>;

  private constructor(
    private readonly current: ReadonlyMap<string, ProcessVersion & ProcessFile>,
    private readonly repository: DefinitionsRepository,
  ) {
    this.byKey = new Map([...current.values()].map((version) => [version.key, version]));
  }

  /** Reads the files, and stores each that has changed as a new version. */
  static async open(
    settings: WorkflowSettings,
    unit: UnitOfWork,
    clock: Clock,
    repository = new DefinitionsRepository(unit),
  ): Promise<ProcessCatalogService> {
    const files = await readProcessFiles(settings.processes);
    const current = new Map<string, ProcessVersion & ProcessFile>();
    await unit.run(async () => {
      await unit.lock('workflow-definitions');
      for (const file of files) {
        const { key, version } = await repository.store(file.definition.id, file.xml, clock.now());
        current.set(file.definition.id, { ...file, key, version });
      }
    });
    return new ProcessCatalogService(current, repository);
  }

  has(process: string): boolean {
    return this.current.has(process);
  }

  statuses(process: string): string[] {
    return statusesOf(this.newest(process).definition);
  }

  list(): (ProcessVersion & ProcessFile)[] {
    return [...this.current.values()];
  }

  summaries(): ProcessSummary[] {
    return this.list().map(({ definition: { id, name }, version }) => ({
      id,
      name,
      version,
      statuses: this.statuses(id),
    }));
  }

  /** The newest BPMN file of a process. An unknown process gives 404. */
  xml(process: string): string {
    if (!this.has(process)) throw new MissingProblem(`There is no process "${process}".`);
    return this.newest(process).xml;
  }

  newest(process: string): ProcessVersion {
    const found = this.current.get(process);
    if (found) return found;
    throw new InvalidProblem({
      reason: `There is no process "${process}".${suggestNearest(process, this.current.keys())}`,
      action: 'Add its BPMN file to a folder of workflow.processes.',
    });
  }

  isOutdated({ key, definition }: ProcessVersion): boolean {
    return key < (this.current.get(definition.id)?.key ?? key);
  }

  /** The versions with these keys, and maybe others. */
  async versions(keys: Iterable<number>): Promise<ReadonlyMap<number, ProcessVersion>> {
    const missing = [...new Set(keys)].filter((key) => !this.byKey.has(key));
    if (missing.length === 0) return this.byKey;
    for (const { key, process, version, xml } of await this.repository.find(missing)) {
      const { definitions, faults } = await readBpmn(xml);
      const definition = definitions.find(({ id }) => id === process);
      if (!definition)
        throw new Error(`Version ${version} of "${process}" can no longer be read. ${faults.join(' ')}`);
      this.byKey.set(key, { key, version, xml, definition });
    }
    return this.byKey;
  }
}
