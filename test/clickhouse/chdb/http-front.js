// ClickHouse's HTTP interface in front of chdb, on loopback, as far as Countersign uses it.
// Usage: node http-front.js FOLDER PORT. It prints its address, and ends when its standard input does.
import { randomUUID } from 'node:crypto';
import { rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { Session } from 'chdb';

const [folder, port] = process.argv.slice(2);
const NO_SETTINGS = ['database', 'query', 'query_id', 'default_format', 'wait_end_of_query'];
/** By the statements that set them up, the sessions that are free. */
const idle = new Map();

const quoted = (text) => `'${text.replace(/['\\]/g, '\\$&')}'`;

async function inSession(setUp, work) {
  const key = setUp.join(';');
  if (!idle.has(key)) idle.set(key, []);
  let session = idle.get(key).pop();
  if (!session) {
    session = new Session(join(folder, 'data'));
    try {
      for (const statement of setUp) session.query(statement);
    } catch (error) {
      session.close();
      throw error;
    }
  }
  return work(session).finally(() => idle.get(key).push(session));
}

async function answer(request) {
  const { searchParams: parameters } = new URL(request.url, 'http://front');
  const settings = [...parameters].filter(([name]) => !NO_SETTINGS.includes(name));
  const setUp = [
    ...settings.map(([name, value]) => `SET ${name} = ${quoted(value)}`),
    `USE ${JSON.stringify(parameters.get('database') ?? 'default')}`,
  ];
  const body = await buffer(request);
  const upload = join(folder, `${randomUUID()}.parquet`);
  let query = parameters.get('query') ?? body.toString();
  // chdb takes no data beside a statement, and no query id. So the data goes through a file, and the id in a comment.
  if (parameters.has('query')) {
    await writeFile(upload, body);
    query = query.replace(
      /FROM input\((.*)\) FORMAT Parquet$/s,
      (_, structure) => `FROM file(${quoted(upload)}, Parquet, ${structure})`,
    );
  }
  query = query.replace(
    /^KILL QUERY WHERE query_id = ('.*') (?=A?SYNC$)/,
    "KILL QUERY WHERE startsWith(query, '/* ' || $1) ",
  );
  const [, statement, format] = /^(.*?)(?:\sFORMAT (\w+))?$/s.exec(query);
  const marked = `/* ${parameters.get('query_id')} */ ${statement}`;
  try {
    return (
      await inSession(setUp, (session) =>
        session.queryAsync(marked, { format: format ?? parameters.get('default_format') ?? 'TSV' }),
      )
    ).bytes();
  } finally {
    await rm(upload, { force: true });
  }
}

const server = createServer({ maxHeaderSize: 2 ** 20 }, (request, response) => {
  answer(request).then(
    (bytes) => response.end(bytes),
    (error) => response.writeHead(500).end(error.message.replace(/^Query failed: /, '')),
  );
});
server.listen(Number(port), '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`));
process.stdin.resume().on('close', () => process.kill(process.pid, 'SIGKILL'));
