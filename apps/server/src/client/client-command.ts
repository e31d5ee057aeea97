import { Command, InvalidArgumentError, Option } from 'commander';
import { Problem } from 'countersign/platform/internal';
import { connect, type ConnectionFlags } from './connect.js';
import { isOutage } from './exchange.js';
import { EXIT } from './exit-codes.js';
import { printableLines } from './printable.js';
import { problemLines } from './problem-text.js';
import { ProgressBar } from './progress-bar.js';
import type { ServerClient } from './server-client.js';

export interface ClientFlags extends ConnectionFlags {
  readonly json?: boolean;
}

/** What a command has done so far. It is printed at the end, even if a later step fails. */
export class Report {
  readonly json: Record<string, unknown> = {};
  readonly lines: string[] = [];
  exitCode: number = EXIT.done;

  add(json: object, lines: readonly string[]): void {
    Object.assign(this.json, json);
    this.lines.push(...lines);
  }
}

const MAX_TIMEOUT_SECONDS = 2_000_000;

/** A command with the flags that every client of a server has. Its action calls `runClient`. */
export function clientCommand(name: string): Command {
  return new Command(name)
    .optionsGroup('Connection:')
    .addOption(
      new Option('--url <address>', 'the server')
        .env('COUNTERSIGN_URL')
        .default('http://127.0.0.1:3090')
        .argParser(addressOf),
    )
    .option(
      '--token-file <file>',
      'a file with an API token or a JWT (default: the token in COUNTERSIGN_TOKEN)',
    )
    .addOption(
      new Option('--user <name>', 'sign in, with the password in COUNTERSIGN_PASSWORD').conflicts(
        'tokenFile',
      ),
    )
    .option('--timeout <seconds>', 'stop waiting after this long', secondsOf)
    .optionsGroup('Options:')
    .option('--json', 'print one JSON object, for a refusal too');
}

/** Connects, does the work, prints its report or its problem, and sets the exit code. */
export async function runClient(
  flags: ClientFlags,
  work: (client: ServerClient, report: Report) => Promise<void>,
): Promise<void> {
  const progress = new ProgressBar();
  const report = new Report();
  let problem: Problem | undefined;
  try {
    await work(await connect(flags, progress), report);
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    problem = error;
    report.exitCode = isOutage(error) ? EXIT.unavailable : EXIT.failed;
    report.json.error = { status: error.status, detail: error.message, ...error.extensions };
  } finally {
    progress.clear();
  }
  process.exitCode = report.exitCode;
  if (flags.json) return console.log(JSON.stringify(report.json, null, 2));
  if (report.lines.length > 0) console.log(printableLines(report.lines));
  if (problem) console.error(printableLines(problemLines(problem)));
}

function addressOf(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw new InvalidArgumentError('Write it like https://risk.example.com:3090.');
  return url.origin + url.pathname.replace(/(\/api\/v1)?\/*$/, '');
}

function secondsOf(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MAX_TIMEOUT_SECONDS) return Number(text);
  throw new InvalidArgumentError(`Give a whole number of seconds, from 1 to ${MAX_TIMEOUT_SECONDS}.`);
}
