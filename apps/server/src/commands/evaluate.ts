import { type Command, Option } from 'commander';
import { Decimal, type Page } from 'countersign/platform/internal';
import { clientCommand, type ClientFlags, type Report, runClient } from '../client/client-command.js';
import { EXIT } from '../client/exit-codes.js';
import { AS_JOB, type ServerClient } from '../client/server-client.js';
import { asOfDateFlag } from './reading-flags.js';

export interface EvaluateFlags {
  readonly asOfDate?: string;
  readonly structure?: readonly string[];
  readonly strict?: boolean;
}

type Counts = Readonly<
  Record<'PASS' | 'WARNING' | 'BREACH' | 'NO_DATA' | 'ERROR', number> & { INCOMPLETE?: number }
>;

interface Evaluation {
  readonly id: string;
  readonly asOfDate: string;
  readonly counts: Counts;
  readonly warnings: readonly string[];
}

interface PlaceResult {
  readonly status: string;
  readonly limitId: string;
  readonly location: string;
  readonly value: string | null;
  readonly limitValue: string;
  readonly utilization: string | null;
  readonly error: string | null;
  readonly provisionalStatus?: string;
  readonly missingFeeds?: readonly { readonly feed: string }[];
}

const WORST_FIRST = ['BREACH', 'ERROR', 'INCOMPLETE', 'WARNING', 'NO_DATA', 'PASS'] as const;
/** Of each status but PASS. */
const MAX_LISTED = 20;

export function evaluateCommand(): Command {
  return clientCommand('evaluate')
    .description('evaluate the limits on a running server; exit 3 tells of a breach')
    .addOption(asOfDateFlag("the day to evaluate (default: the server's as-of date)"))
    .option('--structure <id...>', 'only these structures')
    .addOption(strictFlag())
    .action((flags: ClientFlags & EvaluateFlags) =>
      runClient(flags, async (client, report) => {
        report.add(await evaluate(client, flags, report), []);
      }),
    );
}

export function strictFlag(): Option {
  return new Option('--strict', 'exit 5 for a warning, or for a place without facts');
}

/** Adds its lines and its exit code to the report, and returns its JSON. */
export async function evaluate(client: ServerClient, flags: EvaluateFlags, report: Report): Promise<object> {
  const request = { asOfDate: flags.asOfDate, structureIds: flags.structure };
  const evaluation = await client.follow<Evaluation>(await client.post('evaluations', request, AS_JOB));
  const { id, asOfDate, counts, warnings } = evaluation;
  const findings: PlaceResult[] = [];
  const counted = WORST_FIRST.flatMap((status) => {
    const count = counts[status];
    return count === undefined ? [] : { status, count };
  });
  const tally = counted.map(({ status, count }) => `${count.toLocaleString('en')} ${status}`);
  report.lines.push(
    `Evaluated ${asOfDate}: ${tally.join(', ')}.`,
    ...warnings.map((text) => `Warning: ${text}`),
  );
  for (const { status, count } of counted.filter((each) => each.status !== 'PASS' && each.count > 0)) {
    // A provisional breach must not be lost among the places that merely wait.
    const query = {
      status,
      pageSize: String(MAX_LISTED),
      ...(status === 'INCOMPLETE' && { sort: 'headroom' }),
    };
    const { items } = await client.get<Page<PlaceResult>>(`evaluations/${id}/results`, query);
    findings.push(...items);
    report.lines.push(...items.map(resultLine));
    const more = count - items.length;
    if (more > 0)
      report.lines.push(`  … and ${more} more at /api/v1/evaluations/${id}/results?status=${status}`);
  }
  report.exitCode = exitCodeOf(counts, flags.strict);
  if (judged(counts) === 0 && !counts.INCOMPLETE)
    report.lines.push('No place was judged. Check that limits are in force, and that the date has facts.');
  return { ...evaluation, findings };
}

/** A breach outranks an error elsewhere, and an evaluation that judged nothing or lacks a feed is never a pass. */
export function exitCodeOf(counts: Counts, strict = false): number {
  if (counts.BREACH > 0) return EXIT.breach;
  if (counts.ERROR > 0 || counts.INCOMPLETE || judged(counts) === 0) return EXIT.unjudged;
  return strict && counts.WARNING + counts.NO_DATA > 0 ? EXIT.attention : EXIT.done;
}

function judged({ PASS, WARNING, BREACH }: Counts): number {
  return PASS + WARNING + BREACH;
}

function resultLine({
  status,
  limitId,
  location,
  value,
  limitValue,
  utilization,
  error,
  provisionalStatus,
  missingFeeds,
}: PlaceResult): string {
  const used = utilization === null ? '' : ` (${new Decimal(utilization).times(100).toFixed(1)}%)`;
  const finding = error ?? (value === null ? 'no facts' : `${value} against ${limitValue}${used}`);
  const feeds = missingFeeds?.map(({ feed }) => feed).join(', ');
  const waiting = feeds ? `, ${provisionalStatus} so far, without ${feeds}` : '';
  return `  ${status.padEnd(7)} ${location}, limit ${limitId}: ${finding}${waiting}`;
}
