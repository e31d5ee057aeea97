import { randomInt } from 'node:crypto';
import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import pg from 'pg';
import { Resources } from '../operations/resources.js';
import { Database } from './database.js';
import { PRESENCE_LOCK, SessionsRepository } from './sessions.repository.js';

const RECONNECT_PAUSE_MS = 500;

/**
 * Short messages to every server of this installation, this one included, sent when the transaction commits. They are
 * hints: one sent while a server is cut off never reaches it. One connection serves all subscribers.
 */
@Injectable()
export class BroadcastService implements OnModuleInit {
  /** Tells this server from the others. It is among `LIVE_SERVERS` while the server is connected. */
  readonly serverId = randomInt(1, 2 ** 31);
  private readonly logger = new Logger('Broadcast');
  private readonly subscribers = new Map<string, Set<(message: never) => unknown>>();
  private readonly locks = [sharedLock(PRESENCE_LOCK, this.serverId)];
  private started?: Promise<void>;
  private client?: pg.Client;
  private retry?: NodeJS.Timeout;
  private closed = false;

  constructor(
    private readonly database: Database,
    private readonly sessions: SessionsRepository,
    private readonly resources: Resources,
  ) {}

  onModuleInit(): Promise<void> {
    if (!this.started) this.resources.add('the broadcast connection', () => this.close());
    return (this.started ??= this.connect());
  }

  /** Holds a shared advisory lock whenever this server is connected. */
  async hold(kind: number, value: number): Promise<void> {
    await this.onModuleInit();
    this.locks.push(sharedLock(kind, value));
    await this.client?.query(sharedLock(kind, value));
  }

  /** The message is JSON of less than 8 kB: send ids, not objects. */
  async publish(topic: string, message: unknown = null): Promise<void> {
    await this.sessions.notify(this.channel, JSON.stringify({ topic, message }));
  }

  /** Returns the function that ends the subscription. */
  subscribe<Message>(topic: string, subscriber: (message: Message) => unknown): () => void {
    const subscribers = this.subscribers.get(topic) ?? new Set();
    this.subscribers.set(topic, subscribers.add(subscriber));
    return () => subscribers.delete(subscriber);
  }

  private get channel(): string {
    const { lockSpace } = this.database;
    return lockSpace === 0 ? 'countersign' : `countersign_${lockSpace}`;
  }

  private async connect(): Promise<void> {
    const client = (this.client = new pg.Client(this.database.connection));
    client.on('error', () => this.reconnect(client));
    client.on('notification', ({ payload }) => void this.deliver(payload ?? ''));
    try {
      await client.connect();
      await client.query([`LISTEN ${this.channel}`, ...this.locks].join('; '));
    } catch {
      this.reconnect(client);
    }
  }

  private reconnect(lost: pg.Client): void {
    if (this.closed || this.client !== lost) return;
    this.client = undefined;
    lost.end().catch(() => undefined);
    this.retry = setTimeout(() => void this.connect(), RECONNECT_PAUSE_MS);
  }

  private async deliver(payload: string): Promise<void> {
    try {
      const { topic, message } = JSON.parse(payload) as { topic: string; message: never };
      await Promise.all([...(this.subscribers.get(topic) ?? [])].map(async (each) => await each(message)));
    } catch (error) {
      this.logger.error('A subscriber failed.', error);
    }
  }

  private async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.retry);
    await this.client?.end();
  }
}

function sharedLock(kind: number, value: number): string {
  return `SELECT pg_advisory_lock_shared(${kind}, ${value})`;
}
