import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { Command } from 'commander';
import { checkConfiguration } from 'countersign';
import { type FileSample, type ReadingOptions, sampleFile } from 'countersign/files/internal';
import {
  ConflictProblem,
  DefaultClock,
  isBusinessDate,
  messageOf,
  StartupError,
} from 'countersign/platform/internal';
import { readableFile } from '../client/file-form.js';
import { counted, printableLines } from '../client/printable.js';
import { naming } from '../client/problem-text.js';
import { exampleLimit } from '../init/example-limit.js';
import { type ProposedModel, proposeModel } from '../init/propose-model.js';
import {
  configurationFiles,
  EXAMPLE_TRADES,
  limitFiles,
  serversOf,
  type StarterFile,
} from '../init/starter-files.js';
import { readingOptionsOf, withReadingFlags } from './reading-flags.js';

interface InitFlags extends ReadingOptions {
  readonly from?: string;
}

const EXAMPLE_FILE = 'trades.csv';

export function initCommand(): Command {
  const command = new Command('init')
    .description('write a starting configuration, with a model proposed from a file of facts')
    .argument('<folder>', 'where to write; no file in it is overwritten')
    .option('--from <file>', 'CSV, xlsx or Parquet (default: a few synthetic trades)');
  return withReadingFlags(command).action(async (folder: string, flags: InitFlags) => {
    console.log(printableLines(await initialise(folder, flags)));
  });
}

/** Returns what to tell the user. */
async function initialise(folder: string, flags: InitFlags): Promise<string[]> {
  const { from } = flags;
  if (from !== undefined) await readableFile(from);
  const sample = await (from === undefined ? sampleOfExample() : naming(from, sampleFile(from, flags)));
  const model = proposeModel(sample);
  await checkConfiguration({ config: [{ servers: serversOf(model) }] });
  const firstDay = [...new Set(model.asOf?.values)].sort()[0] ?? dayInName(from) ?? today();
  const limit = exampleLimit(model);
  const files = [
    ...(await configurationFiles(model)),
    ...(limit ? limitFiles(limit, firstDay) : []),
    ...(from === undefined ? [{ name: EXAMPLE_FILE, text: EXAMPLE_TRADES }] : []),
  ];
  await writeAll(folder, files);

  const path = (name: string): string => join(folder, name);
  const reading = Object.entries(readingOptionsOf(flags)).flatMap(([name, value]) =>
    value === undefined ? [] : [`--${name.replace('F', '-f')}`, value],
  );
  const load = [
    ...['load', from ?? path(EXAMPLE_FILE), '--token-file', path('token')],
    ...(model.asOf ? [] : ['--as-of-date', firstDay]),
    ...reading,
    ...(limit ? ['--structures', path('structures.csv'), '--limits', path('limits.csv'), '--evaluate'] : []),
  ];
  return [
    `Wrote ${files.map(({ name }) => name).join(', ')} in ${folder}.`,
    '',
    ...describe(model, sample),
    limit
      ? `  Example:  a limit of ${limit.value} on ${limit.measure} for each ${limit.level}`
      : '  Example:  no column can hold a limit',
    'Check the key, the types, and which columns may be added up.',
    ...model.notes.map((note) => `Note: ${note}`),
    '',
    'Start the server:',
    commandLine(['serve', '--config', path('countersign.yml'), '--data-dir', path('data')]),
    'Then, in another terminal:',
    commandLine(load),
  ];
}

function describe({ key, asOf, levels, measures }: ProposedModel, { rows }: FileSample): string[] {
  const list = (names: readonly string[]): string => names.join(', ') || 'none';
  return [
    `Proposed from ${counted(rows, 'row')}:`,
    `  Key:      ${list(key)}`,
    `  Date:     ${asOf ? `the column ${asOf.name}` : 'given with each load'}`,
    `  Levels:   ${list(levels.map(({ name }) => name))}`,
    `  Measures: ${list([...measures.keys()])}`,
  ];
}

async function sampleOfExample(): Promise<FileSample> {
  const scratch = await mkdtemp(join(tmpdir(), 'countersign-'));
  try {
    await writeFile(join(scratch, EXAMPLE_FILE), EXAMPLE_TRADES);
    return await sampleFile(join(scratch, EXAMPLE_FILE));
  } finally {
    await rm(scratch, { recursive: true });
  }
}

async function writeAll(folder: string, files: readonly StarterFile[]): Promise<void> {
  const present = files.map(({ name }) => name).filter((name) => existsSync(join(folder, name)));
  if (present.length > 0)
    throw new ConflictProblem(
      `${folder} has ${present.join(', ')} already. Name another folder, or remove them.`,
    );
  try {
    await mkdir(folder, { recursive: true });
    for (const { name, text, isSecret } of files)
      await writeFile(join(folder, name), text, { flag: 'wx', mode: isSecret ? 0o600 : 0o666 });
  } catch (error) {
    throw new StartupError(`${folder} cannot be written: ${messageOf(error)}.`);
  }
}

/** `trades_20200316.csv` holds the facts of that day. */
function dayInName(path = ''): string | undefined {
  const day = /(?<!\d)(20\d\d)[-_]?(\d\d)[-_]?(\d\d)(?!\d)/.exec(basename(path))?.slice(1).join('-');
  return day !== undefined && isBusinessDate(day) ? day : undefined;
}

function today(): string {
  return new DefaultClock().now().toISOString().slice(0, 10);
}

function commandLine(words: readonly string[]): string {
  const quoted = words.map((word) =>
    /^[\w./:=-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`,
  );
  return `  ${programName()} ${quoted.join(' ')}`;
}

/** Whoever came through npm has no countersign on their path. Without `--no`, npx could fetch a stranger's package. */
function programName(): string {
  if (process.env.npm_lifecycle_event === 'countersign') return 'npm run countersign --';
  return process.env.npm_command === 'exec' ? 'npx --no -- countersign' : 'countersign';
}
