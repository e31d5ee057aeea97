import { join } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { type ExtractionTask, readOrderFile } from 'countersign/extraction/internal';
import { Problem } from 'countersign/platform/internal';
import { clientCommand, type ClientFlags, type Report, runClient } from '../client/client-command.js';
import { EXIT } from '../client/exit-codes.js';
import { readableFile } from '../client/file-form.js';
import { counted } from '../client/printable.js';
import { saveDownloads } from '../client/save-downloads.js';
import type { ServerClient } from '../client/server-client.js';

interface ExtractFlags extends ClientFlags {
  readonly template?: string;
  readonly set?: Readonly<Record<string, string>>;
  readonly out: string;
  readonly overwrite?: boolean;
  readonly strict?: boolean;
}

const ROUTES = '/connectors/rest/dee/v1';

export function extractCommand(): Command {
  return clientCommand('extract')
    .description('run extraction orders on a running server, and download their files')
    .argument('[order.json]', 'one order or a list of them')
    .option('--template <name>', "one of the server's templates, in place of a file")
    .option('--set <key=value>', 'a value for a placeholder of the template; it may repeat', withPlaceholder)
    .option('--out <folder>', 'where the files go', '.')
    .option('--overwrite', 'replace files that exist')
    .option('--strict', 'exit 5 if maxResults cut an extract short')
    .action((file: string | undefined, flags: ExtractFlags, command: Command) => {
      if ((file === undefined) === (flags.template === undefined))
        command.error('Give either an order file or --template.');
      if (flags.set && file !== undefined) command.error('--set needs --template.');
      return runClient(flags, async (client, report) => {
        const ids = await submit(client, file, flags);
        report.add({ taskIds: ids }, []);
        await collect(client, await untilEnded(client, ids), flags, report);
      });
    });
}

async function submit(
  client: ServerClient,
  file: string | undefined,
  flags: ExtractFlags,
): Promise<string[]> {
  if (file !== undefined) await readableFile(file);
  const body =
    file === undefined
      ? { templateOrderName: flags.template, templatePlaceholders: flags.set }
      : await readOrderFile(file);
  const namesTemplate = Object.hasOwn([body].flat()[0] ?? {}, 'templateOrderName');
  const route = namesTemplate ? 'submitTemplateOrders' : 'submitOrders';
  return (await client.post<{ data: string[] }>(`${ROUTES}/${route}`, body)).data;
}

function untilEnded(client: ServerClient, ids: readonly string[]): Promise<ExtractionTask[]> {
  return client.poll(async () => {
    const { data: tasks } = await client.post<{ data: ExtractionTask[] }>(`${ROUTES}/getTaskListStatus`, ids);
    const current =
      tasks.find(({ status }) => status === 'RUNNING') ?? tasks.find(({ status }) => status === 'QUEUED');
    if (!current) return tasks;
    const { name, status, rows, totalRows } = current;
    client.progress.show(
      status === 'QUEUED'
        ? { step: 'Waiting' }
        : { step: `Extracting ${name}`, done: rows, total: totalRows ?? undefined },
    );
    return undefined;
  });
}

/** The files of a failed task are incomplete, and stay on the server. */
async function collect(
  client: ServerClient,
  tasks: readonly ExtractionTask[],
  flags: ExtractFlags,
  report: Report,
): Promise<void> {
  const names = tasks.flatMap(({ files }) => files.map(({ name }) => name));
  const folderOf = ({ taskId }: ExtractionTask): string =>
    new Set(names).size < names.length ? join(flags.out, taskId) : flags.out;
  const saved: string[] = [];
  report.add({ tasks, saved }, []);
  for (const task of tasks.filter(({ status }) => status === 'COMPLETED')) {
    const paths = await saveDownloads(client, task.files, folderOf(task), flags.overwrite);
    saved.push(...paths);
    report.lines.push(
      `Extracted ${counted(task.rows, 'row')} for ${task.name}:`,
      ...paths.map((path) => `  ${path}`),
    );
    if (task.truncated)
      report.lines.push('Warning: maxResults cut this extract short. Raise it, or give -1 for no limit.');
    if (task.unsignedFacts) {
      const facts = counted(task.unsignedFacts, 'fact');
      report.lines.push(
        `Warning: nobody has signed ${facts} of this extract. The view "signed" leaves them out.`,
      );
    }
    if (task.truncated && flags.strict) report.exitCode = EXIT.attention;
  }
  const faults = tasks
    .filter(({ status }) => status !== 'COMPLETED')
    .map(({ name, error }) => (error === null ? `${name} was cancelled.` : `${name} failed: ${error}`));
  if (faults.length > 0) throw new Problem(422, faults.join(' '));
}

function withPlaceholder(text: string, earlier: ExtractFlags['set']): Record<string, string> {
  const [, key, value = ''] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (key === undefined) throw new InvalidArgumentError('Write it like COB_DATE=2026-03-16.');
  return { ...earlier, [key]: value };
}
