import { Command } from 'commander';
import { type CountersignOptions, migrate } from 'countersign';
import { settingNotices } from 'countersign/countersign/internal';
import type { MigrationSummary } from 'countersign/platform/internal';
import { configFlag, dataDirFlag, type ServerFlags, withFlags } from './server-flags.js';

export function migrateCommand(options: CountersignOptions): Command {
  return new Command('migrate')
    .description('apply the migrations that the database lacks, and name them')
    .addOption(configFlag(options))
    .addOption(dataDirFlag(options.dataDir))
    .option('--json', 'print the outcome as JSON')
    .action(async (flags: ServerFlags & { readonly json?: boolean }) => {
      const given = withFlags(options, flags);
      // A mistyped variable would have it migrate the embedded database, and report success.
      for (const notice of settingNotices(given)) console.error(notice);
      const summary = await migrate(given);
      console.log(flags.json ? JSON.stringify(summary, null, 2) : linesOf(summary).join('\n'));
    });
}

function linesOf({ schema, applied, format, formerFormat }: MigrationSummary): string[] {
  const changes = applied.map((name) => `Applied ${name}`);
  if (formerFormat !== null && formerFormat < format)
    changes.unshift(`Raised the format from ${formerFormat} to ${format}`);
  return [
    ...changes,
    `The schema ${schema} is up to date.${changes.length > 0 ? '' : ' Nothing was pending.'}`,
  ];
}
