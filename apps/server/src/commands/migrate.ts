import { Command } from 'commander';
import { type CountersignOptions, migrate } from 'countersign';
import type { MigrationSummary } from 'countersign/platform/internal';
import { configFlag, dataDirFlag, type ServerFlags, withFlags } from './server-flags.js';

export function migrateCommand(options: CountersignOptions): Command {
  return new Command('migrate')
    .description('apply the migrations that the database lacks, and name them')
    .addOption(configFlag(options))
    .addOption(dataDirFlag(options.dataDir))
    .option('--json', 'print the outcome as JSON')
    .action(async (flags: ServerFlags & { readonly json?: boolean }) => {
      const summary = await migrate(withFlags(options, flags));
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
