import { Command } from 'commander';
import type { CountersignOptions } from 'countersign';
import { Problem, StartupError, VERSION } from 'countersign/platform/internal';
import { printableLines } from './client/printable.js';
import { problemLines } from './client/problem-text.js';
import { backupCommand, restoreCommand } from './commands/backup.js';
import { checkCommand } from './commands/check.js';
import { demoCommand } from './commands/demo.js';
import { evaluateCommand } from './commands/evaluate.js';
import { extractCommand } from './commands/extract.js';
import { initCommand } from './commands/init.js';
import { hashPasswordCommand } from './commands/hash-password.js';
import { loadCommand } from './commands/load.js';
import { migrateCommand } from './commands/migrate.js';
import { serveCommand } from './commands/serve.js';
import { verifyCommand } from './commands/verify.js';

/**
 * The `countersign` command. A customer's project calls it with its own overrides, and gets every command.
 *
 * @example await runCommandLine({ overrides: [{ provide: LimitValidator, useClass: BankLimitValidator }] });
 */
export async function runCommandLine(options: CountersignOptions = {}, argv = process.argv): Promise<void> {
  try {
    await commandLine(options).parseAsync(argv);
  } catch (error) {
    if (!(error instanceof StartupError || error instanceof Problem)) throw error;
    console.error(error instanceof Problem ? printableLines(problemLines(error)) : error.message);
    process.exitCode = 1;
  }
}

export function commandLine(options: CountersignOptions): Command {
  return new Command('countersign')
    .description("Controls a bank's trading day: limits, breaches, adjustments and sign-off.")
    .version(VERSION)
    .addCommand(demoCommand(options))
    .addCommand(serveCommand(options))
    .addCommand(checkCommand(options))
    .addCommand(migrateCommand(options))
    .addCommand(initCommand())
    .addCommand(hashPasswordCommand())
    .addCommand(loadCommand())
    .addCommand(evaluateCommand())
    .addCommand(extractCommand())
    .addCommand(backupCommand(options))
    .addCommand(restoreCommand(options))
    .addCommand(verifyCommand());
}
