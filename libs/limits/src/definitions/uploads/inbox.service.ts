import {
  type BeforeApplicationShutdown,
  Injectable,
  Logger,
  type OnApplicationBootstrap,
} from '@nestjs/common';
import { type Columns, InboxFolder, InboxWatcher, RecordFilesService } from 'countersign/files/internal';
import { asProblem, Clock, Problem } from 'countersign/platform/internal';
import { type Caller, SYSTEM_CALLER } from 'countersign/security/internal';
import { LimitsSettings } from '../../settings/limits-settings.js';
import { STRUCTURE_FILE } from './columns.js';
import { LimitImportsService } from './limit-imports.service.js';

const INBOX_CALLER: Caller = { ...SYSTEM_CALLER, name: 'inbox', identity: 'inbox' };

type Kind = 'structures' | 'limits';

/** Publishes the valid rows of each file that is dropped in the folder, without approval, and reports on the rest. */
@Injectable()
export class InboxService implements OnApplicationBootstrap, BeforeApplicationShutdown {
  private readonly logger = new Logger('Inbox');
  private readonly watcher: InboxWatcher;

  constructor(
    private readonly settings: LimitsSettings,
    private readonly imports: LimitImportsService,
    private readonly recordFiles: RecordFilesService,
    private readonly clock: Clock,
  ) {
    this.watcher = new InboxWatcher('limits.inbox', settings.inboxInterval);
  }

  async onApplicationBootstrap(): Promise<void> {
    if (!this.settings.inbox) return;
    const folder = new InboxFolder(this.settings.inbox);
    await this.watcher.start(folder, (signal) => this.look(folder, signal));
  }

  beforeApplicationShutdown(): Promise<void> {
    return this.watcher.stop();
  }

  private async look(folder: InboxFolder, signal: AbortSignal): Promise<void> {
    const now = this.clock.now();
    await folder.claim(() => now);
    const files = [];
    for (const file of await folder.claimed()) files.push({ ...file, kind: await this.kindOf(file.path) });
    // Structures go first, since the limits that came with them may need them.
    for (const kind of ['structures', 'limits'] as const) {
      for (const { name, path } of files.filter((file) => file.kind === kind)) {
        if (signal.aborted) return;
        await folder.finish(name, { kind, ...(await this.publish(kind, name, path)) });
      }
    }
  }

  /** Only a file of structures has the column KPI Type. */
  private kindOf(path: string): Promise<Kind> {
    const telling: Columns = {
      kpiType: { header: STRUCTURE_FILE.kpiType.header, type: 'text', required: 'column' },
    };
    return this.recordFiles.read({ path }, telling).then(
      () => 'structures',
      () => 'limits',
    );
  }

  private async publish(kind: Kind, name: string, path: string): Promise<object> {
    try {
      const submitter = {
        caller: INBOX_CALLER,
        bypass: true,
        atomic: false,
        comment: `From the inbox: ${name}`,
      };
      const { dryRun, ...result } = await this.imports[kind]({ path }, submitter);
      this.logger.log(
        `${name}: ${result.created} created, ${result.updated} updated, ${result.skipped} skipped.`,
      );
      return result;
    } catch (error) {
      const problem = asProblem(error);
      // While a store is down the file waits. Any other fault would only come again, and hold up the files behind it.
      if (problem.status === 503) throw error;
      this.logger.error(
        `${name} was refused. ${problem.message}`,
        error instanceof Problem ? undefined : error,
      );
      return { created: 0, updated: 0, refused: problem.message, ...problem.extensions };
    }
  }
}
