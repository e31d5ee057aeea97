import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Abstract, Type } from '@nestjs/common';
import { type CountersignOptions, type RunningServer, startServer } from 'countersign';
import { Clock, JobRunnerService } from 'countersign/platform/internal';
import { TEST_PASSWORD, TEST_SECURITY, TEST_TOKEN } from './test-callers.js';
import { TestClient } from './test-client.js';
import { TestClock } from './test-clock.js';
import { createTestDatabase, type TestDatabase } from './test-database.js';

export type TestServerOptions = Omit<CountersignOptions, 'dataDir'>;

/**
 * The whole product on a free loopback port, with an empty database and data folder of its own. Its users are
 * admin, maker, checker, second-checker, both, viewer and auditor.
 *
 * @example
 * const server = await TestServer.start({ config: ['bank.yml'], overrides });
 * await server.as('maker').post('limits', limit);
 * await server.stop();
 */
export class TestServer {
  readonly clock = new TestClock();
  readonly stranger = this.withAuthorization(undefined);
  /** A machine with an administrator's API token. */
  readonly feed = this.withAuthorization(`API-TOKEN ${TEST_TOKEN}`);
  private readonly users = new Map<string, TestClient>();
  private running?: RunningServer;

  private constructor(
    readonly dataDir: string,
    private readonly database: TestDatabase | undefined,
    private options: TestServerOptions,
  ) {}

  static async start(options: TestServerOptions = {}): Promise<TestServer> {
    const dataDir = await mkdtemp(join(tmpdir(), 'countersign-test-'));
    const server = new TestServer(dataDir, await createTestDatabase(), options);
    await server.restart().catch(async (error: unknown) => {
      await server.stop();
      throw error;
    });
    return server;
  }

  get url(): string {
    return this.server.url;
  }

  /** Any provider of the application. */
  get<Provided>(token: Type<Provided> | Abstract<Provided>): Provided {
    return this.server.application.get(token);
  }

  /** A client that signs in as a user whose password is `TEST_PASSWORD`. */
  as(username: string): TestClient {
    let header: Promise<string> | undefined;
    const signIn = async (): Promise<string> => {
      const answer = (await this.stranger.post('auth/token', { username, password: TEST_PASSWORD })) as {
        token: string;
      };
      return `Bearer ${answer.token}`;
    };
    const credentials = (renew: boolean): Promise<string> => (header = !header || renew ? signIn() : header);
    const client = this.users.get(username) ?? new TestClient(() => this.url, credentials);
    this.users.set(username, client);
    return client;
  }

  withAuthorization(header: string | undefined): TestClient {
    return new TestClient(
      () => this.url,
      () => Promise.resolve(header),
    );
  }

  /** Waits until every job that is due by the test clock has run. */
  settle(): Promise<void> {
    return this.get(JobRunnerService).drain();
  }

  /** Stops and starts on the same data, with other options if they are given. `whileOff` runs in between. */
  async restart(options = this.options, whileOff?: () => unknown): Promise<void> {
    await this.running?.stop();
    this.running = undefined;
    this.options = options;
    await whileOff?.();
    const { config = [], overrides = [] } = options;
    const hasClock = overrides.some(({ provide }) => provide === Clock);
    const logging = { level: process.env.COUNTERSIGN_TEST_LOG || 'error' };
    const place = { http: { host: '127.0.0.1', port: 0 }, database: { url: this.database?.url ?? '' } };
    this.running = await startServer({
      ...options,
      dataDir: this.dataDir,
      config: [{ logging, security: TEST_SECURITY }, ...config, place],
      overrides: hasClock ? overrides : [...overrides, { provide: Clock, useValue: this.clock }],
    });
  }

  /** Stops the server, and removes its database and data folder. */
  async stop(): Promise<void> {
    await this.running?.stop();
    await this.database?.drop();
    await rm(this.dataDir, { recursive: true, force: true });
  }

  private get server(): RunningServer {
    if (!this.running) throw new Error('The test server is not running.');
    return this.running;
  }
}
