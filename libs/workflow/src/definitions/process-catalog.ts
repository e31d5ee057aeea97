import { type Clock, InvalidProblem, suggestNearest, type UnitOfWork } from 'countersign/platform/internal';
import type { WorkflowSettings } from '../workflow-settings.js';
import type { Definition } from './definition.js';
import { type ProcessFile, readProcessFiles, statusesOf } from './process-files.js';
import { readBpmn } from './read-bpmn.js';

export interface ProcessVersion {
  /** What instances refer to. A later version has a higher key. */
  readonly key: number;
  readonly version: number;
  readonly xml: string;
  readonly definition: Definition;
}

/** The processes that this server's files give, and every earlier version, which the database keeps. */
export class ProcessCatalog {
  private readonly byKey: Map<number, ProcessVersion>;

  private constructor(
    private readonly current: ReadonlyMap<string, ProcessVersion & ProcessFile>,
    private readonly unit: UnitOfWork,
  ) {
    this.byKey = new Map([...current.values()].map((version) => [version.key, version]));
  }

  /** Reads the files, and stores each that has changed as a new version. */
  static async open(settings: WorkflowSettings, unit: UnitOfWork, clock: Clock): Promise<ProcessCatalog> {
    const files = await readProcessFiles(settings.processes);
    const current = new Map<string, ProcessVersion & ProcessFile>();
    await unit.run(async () => {
      await unit.lock('workflow-definitions');
      for (const file of files)
        current.set(file.definition.id, { ...file, ...(await store(file, unit, clock)) });
    });
    return new ProcessCatalog(current, unit);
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
    const rows = await this.unit.query<{ key: number; process: string; version: number; xml: string }>(
      'SELECT key, process, version, xml FROM workflow_definition WHERE key = ANY($1)',
      [missing],
    );
    for (const { key, process, version, xml } of rows) {
      const { definitions, faults } = await readBpmn(xml);
      const definition = definitions.find(({ id }) => id === process);
      if (!definition)
        throw new Error(`Version ${version} of "${process}" can no longer be read. ${faults.join(' ')}`);
      this.byKey.set(key, { key, version, xml, definition });
    }
    return this.byKey;
  }
}

async function store(
  file: ProcessFile,
  unit: UnitOfWork,
  clock: Clock,
): Promise<{ key: number; version: number }> {
  const [stored] = await unit.query<{ key: number; version: number }>(
    `WITH latest AS (SELECT key, version, xml FROM workflow_definition WHERE process = $1 ORDER BY version DESC LIMIT 1),
     added AS (
       INSERT INTO workflow_definition (process, version, xml, created_at)
       SELECT $1, coalesce((SELECT version FROM latest), 0) + 1, $2, $3 WHERE NOT EXISTS (SELECT FROM latest WHERE xml = $2)
       RETURNING key, version)
     SELECT key, version FROM added UNION ALL SELECT key, version FROM latest WHERE xml = $2`,
    [file.definition.id, file.xml, clock.now()],
  );
  return stored as { key: number; version: number };
}
