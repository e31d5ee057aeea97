import { Command } from 'commander';
import { backUp, type CountersignOptions, restore } from 'countersign';
import { type BackupSummary, verifyBackup } from 'countersign/platform/internal';
import { EXIT } from '../client/exit-codes.js';
import { configFlag, dataDirFlag, type ServerFlags, withFlags } from './server-flags.js';

interface BackupFlags extends ServerFlags {
  readonly json?: boolean;
  readonly check?: boolean;
}

export function backupCommand(options: CountersignOptions): Command {
  return new Command('backup')
    .description('copy the database, facts and files as of one moment, whether or not the server is running')
    .usage('<folder> [options]')
    .argument('<folder>', 'a new or empty folder')
    .addOption(configFlag(options))
    .addOption(dataDirFlag(options.dataDir))
    .option('--json', 'print the outcome as JSON')
    .action(async (folder: string, flags: BackupFlags) => {
      report(`Wrote ${folder}`, await backUp(withFlags(options, flags), folder), flags);
    });
}

export function restoreCommand(options: CountersignOptions): Command {
  return new Command('restore')
    .description('put a backup into an empty data folder, database and engine')
    .usage('<folder> [options]')
    .argument('<folder>', 'the backup')
    .addOption(configFlag(options).makeOptionMandatory(false))
    .addOption(dataDirFlag(options.dataDir))
    .option('--check', 'only check that the backup is whole; needs no configuration')
    .option('--json', 'print the outcome as JSON')
    .action(async (folder: string, flags: BackupFlags, command: Command) => {
      if (flags.check) return report(`${folder} is whole`, await verifyBackup(folder), flags);
      if (!flags.config && !options.config?.length)
        command.error('error: give --config <file...>, or --check');
      report(`Restored ${folder}`, await restore(withFlags(options, flags), folder), flags);
    });
}

function report(outcome: string, summary: BackupSummary, { json }: BackupFlags): void {
  const { takenAt, bytes, digest, warnings } = summary;
  const text = `${outcome}: the state of ${takenAt}, ${(bytes / 1e6).toFixed(1)} MB.\nDigest: ${digest}`;
  console.log(json ? JSON.stringify(summary, null, 2) : text);
  for (const warning of warnings) console.error(warning);
  if (warnings.length > 0) process.exitCode = EXIT.attention;
}
