import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { shippedPath } from 'countersign/platform';
import { Program } from '../process/server-process.fixture.js';

/** A real ClickHouse in a process of its own, which can be killed and come back on the same port. */
export class ClickHouse {
  url = 'http://127.0.0.1:0';
  private readonly folder = mkdtempSync(join(tmpdir(), 'countersign-clickhouse-'));
  private program: Program;

  async start() {
    const front = shippedPath('test/clickhouse/chdb/http-front.js');
    this.program = new Program(process.execPath, [front, this.folder, this.url.split(':')[2]], {
      stdio: 'pipe',
      env: { ...process.env, UV_THREADPOOL_SIZE: '40' },
    });
    this.url = await this.program.address();
    return this;
  }

  kill() {
    return this.program.end('SIGKILL');
  }

  /** Call it while ClickHouse is down. */
  loseData() {
    rmSync(join(this.folder, 'data'), { recursive: true });
  }

  async run(statement: string) {
    const response = await fetch(this.url, { method: 'POST', body: statement });
    if (!response.ok) throw new Error(await response.text());
    return response.text();
  }

  async remove() {
    await this.kill();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
