import { type Command, Option } from 'commander';
import type { ReadingOptions } from 'countersign/files/internal';
import { Problem } from 'countersign/platform/internal';
import { clientCommand, type ClientFlags, type Report, runClient } from '../client/client-command.js';
import { readableFile } from '../client/file-form.js';
import { findStore } from '../client/find-store.js';
import { counted } from '../client/printable.js';
import { naming } from '../client/problem-text.js';
import { AS_JOB, type Query, type ServerClient } from '../client/server-client.js';
import { evaluate, strictFlag } from './evaluate.js';
import { asOfDateFlag, readingOptionsOf, withReadingFlags } from './reading-flags.js';

/** In the order in which they are sent, each with its flag. */
const IMPORTS = [
  { kind: 'structures', path: 'limit-structures/import' },
  { kind: 'limits', path: 'limits/import' },
  { kind: 'definitions', path: 'sign-off/definitions/import' },
] as const;

interface LoadFlags
  extends ClientFlags, ReadingOptions, Partial<Record<(typeof IMPORTS)[number]['kind'], string>> {
  readonly server?: string;
  readonly store?: string;
  readonly asOfDate?: string;
  readonly mode?: string;
  readonly feed?: string;
  readonly expectRows?: string;
  readonly expectTotal?: readonly string[];
  readonly adjustments?: string;
  readonly task?: string;
  readonly evaluate?: boolean;
  readonly strict?: boolean;
  readonly idempotencyKey?: string;
}

interface Loaded {
  readonly rows: number;
  readonly dates: readonly string[];
  readonly warnings: readonly string[];
}

interface Imported {
  readonly created: number;
  readonly updated: number;
  readonly pending?: number;
  readonly skipped?: number;
  readonly warnings?: readonly string[];
}

export function loadCommand(): Command {
  const command = clientCommand('load')
    .description('send files to a running server, each all or nothing')
    .argument('[file]', 'facts: CSV, xlsx or Parquet, plain or in gzip')
    .option('--server <name>', "the store's server, if several have such a store")
    .option('--store <name>', 'the store that takes the facts, if there are several')
    .addOption(asOfDateFlag("the facts' date, if the file has no column for it"))
    .addOption(
      new Option('--mode <mode>', 'what the facts do (default: replace)').choices([
        'replace',
        'upsert',
        'delete',
      ]),
    )
    .option('--feed <name>', 'the feed that delivers the facts, if the store has feeds')
    .option('--expect-rows <count>', 'refuse the facts unless they have this many rows')
    .option(
      '--expect-total <field:amount>',
      'refuse the facts unless the field has this total; may be repeated',
      (total: string, earlier: string[] | undefined) => [...(earlier ?? []), total],
    )
    .option('--structures <file>', 'limit structures')
    .option('--limits <file>', 'limits')
    .option('--definitions <file>', 'sign-off definitions')
    .option('--adjustments <file>', 'adjustments of the task that --task names')
    .option('--task <id>', 'a sign-off task')
    .option('--evaluate', 'then evaluate the limits, and exit as evaluate does')
    .addOption(strictFlag().implies({ evaluate: true }))
    .option('--idempotency-key <key>', 'a repeat with this key and the same files is done once');
  return withReadingFlags(command).action((file: string | undefined, flags: LoadFlags) =>
    runClient(flags, async (client, report) => {
      await checkFlags(file, flags);
      await new Delivery(client, flags, report, file).send();
    }),
  );
}

/** A mistake in the command is found before anything is stored. */
async function checkFlags(facts: string | undefined, flags: LoadFlags): Promise<void> {
  const files = [facts, ...IMPORTS.map(({ kind }) => flags[kind]), flags.adjustments].filter(
    (file) => file !== undefined,
  );
  if (files.length === 0)
    throw new Problem(
      400,
      'Name a file of facts, or give --structures, --limits, --definitions or --adjustments.',
    );
  if (facts === undefined && (flags.server ?? flags.store ?? flags.mode) !== undefined)
    throw new Problem(400, '--server, --store and --mode need a file of facts.');
  if (facts === undefined && (flags.feed ?? flags.expectRows ?? flags.expectTotal) !== undefined)
    throw new Problem(400, '--feed, --expect-rows and --expect-total need a file of facts.');
  if ((flags.adjustments === undefined) !== (flags.task === undefined))
    throw new Problem(400, '--adjustments and --task go together.');
  if (!/^[!-~]*$/.test(flags.idempotencyKey ?? ''))
    throw new Problem(400, '--idempotency-key takes ASCII text without blanks.');
  for (const file of files) await readableFile(file);
}

/** Sends the files of one command, and stops at the first that is refused. */
class Delivery {
  private pendingLimits = 0;

  constructor(
    private readonly client: ServerClient,
    private readonly flags: LoadFlags,
    private readonly report: Report,
    private readonly facts: string | undefined,
  ) {}

  async send(): Promise<void> {
    const { client, flags, report, facts } = this;
    const loaded = facts === undefined ? undefined : await naming(facts, this.load(facts));
    for (const { kind, path } of IMPORTS) {
      const file = flags[kind];
      if (file !== undefined) await naming(file, this.import(kind, path, file));
    }
    if (flags.adjustments !== undefined) await naming(flags.adjustments, this.adjust(flags.adjustments));
    if (!flags.evaluate) return;
    // The day that was loaded is the one meant, even if the server's as-of date is another.
    const asOfDate = flags.asOfDate ?? loaded?.dates.at(-1);
    report.json.evaluation = await evaluate(client, { asOfDate, strict: flags.strict }, report);

    if (this.pendingLimits > 0)
      report.lines.push(
        `Warning: the evaluation leaves out ${counted(this.pendingLimits, 'limit change')} awaiting approval.`,
      );
  }

  private async load(file: string): Promise<Loaded> {
    const { asOfDate, mode, feed, expectRows, expectTotal } = this.flags;
    const { server, store } = await findStore(this.client, this.flags);
    const path = `servers/${encodeURIComponent(server)}/stores/${encodeURIComponent(store)}/loads`;
    const query = { ...readingOptionsOf(this.flags), asOfDate, mode, feed, expectRows, expectTotal };
    const job = await this.client.upload<{ id: string }>(path, query, file, {
      ...AS_JOB,
      ...this.keyFor('facts'),
    });
    const loaded = await this.client.follow<Loaded>(job);
    const { rows, dates, warnings } = loaded;
    const days =
      dates.length === 0 ? '' : ` for ${dates.length > 3 ? counted(dates.length, 'date') : dates.join(', ')}`;
    const done =
      mode === 'delete' ? `Deleted ${counted(rows, 'key')} from` : `Loaded ${counted(rows, 'row')} into`;
    const source = feed === undefined ? '' : `, as the feed ${feed}`;
    this.report.add(loaded, [`${done} ${store}${days}${source}.`, ...warningLines(warnings)]);
    return loaded;
  }

  private async import(kind: string, path: string, file: string): Promise<void> {
    const imported = await this.client.upload<Imported>(path, this.recordOptions, file, this.keyFor(kind));
    const { created, updated, pending, skipped, warnings = [] } = imported;
    if (kind === 'limits') this.pendingLimits = pending ?? 0;
    const more = `${pending ? `, ${pending} awaiting approval` : ''}${skipped ? `, ${skipped} invalid and left out` : ''}`;
    const line = `Imported ${kind}: ${created} created, ${updated} updated${more}.`;
    this.report.add({ [kind]: imported }, [line, ...warningLines(warnings)]);
  }

  private async adjust(file: string): Promise<void> {
    const path = `sign-off/tasks/${encodeURIComponent(this.flags.task ?? '')}/adjustments/import`;
    const options = this.recordOptions;
    const adjustments = await this.client.upload<unknown[]>(path, options, file, this.keyFor('adjustments'));
    this.report.add({ adjustments }, [`Made ${counted(adjustments.length, 'adjustment')}.`]);
  }

  /** A command's reading flags are about its facts, if it has any. Other files seldom come from the same source. */
  private get recordOptions(): Query {
    return this.facts === undefined ? readingOptionsOf(this.flags) : {};
  }

  private keyFor(kind: string): Record<string, string> {
    const { idempotencyKey } = this.flags;
    return idempotencyKey ? { 'Idempotency-Key': `${idempotencyKey}:${kind}` } : {};
  }
}

function warningLines(warnings: readonly string[]): string[] {
  return warnings.map((text) => `Warning: ${text}`);
}
