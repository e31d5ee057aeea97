import { Injectable } from '@nestjs/common';
import {
  AuditTrail,
  changesBetween,
  ConflictProblem,
  InvalidProblem,
  MissingProblem,
  suggestNearest,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { readShape } from '../orders/json-shapes.js';
import { Order } from '../orders/order.js';
import { TemplateSource } from './template-source.js';

const MAX_NAME_LENGTH = 255;

/** Every template: those added over REST, which all servers share, and then those of the `TemplateSource`. */
@Injectable()
export class OrderTemplates {
  constructor(
    private readonly source: TemplateSource,
    private readonly unit: UnitOfWork,
    private readonly audit: AuditTrail,
  ) {}

  async names(): Promise<string[]> {
    const stored = await this.unit.query<{ name: string }>('SELECT name FROM extraction_template');
    return [...new Set([...stored.map(({ name }) => name), ...(await this.source.names())])].sort();
  }

  async get(name: string): Promise<unknown> {
    return (await this.stored(name)) ?? (await this.source.find(name)) ?? this.missing(name);
  }

  /** Only its shape is checked, since its names may be placeholders. */
  async put(name: string, template: unknown, caller: Caller): Promise<void> {
    if (name.length > MAX_NAME_LENGTH)
      throw new InvalidProblem({
        reason: `A template's name may have ${MAX_NAME_LENGTH} characters.`,
        action: 'Shorten it.',
      });
    readShape(Order, template);
    await this.unit.run(async () => {
      await this.unit.lock(`extraction-template:${name}`);
      const before = await this.stored(name);
      await this.unit.query(
        'INSERT INTO extraction_template VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET template = $2',
        [name, JSON.stringify(template)],
      );
      this.record(name, before ? 'UPDATED' : 'CREATED', caller, before, template as object);
    });
  }

  remove(name: string, caller: Caller): Promise<void> {
    return this.unit.run(async () => {
      const sql = 'DELETE FROM extraction_template WHERE name = $1 RETURNING template';
      const [removed] = await this.unit.query<{ template: object }>(sql, [name]);
      if (removed) return this.record(name, 'DELETED', caller, removed.template, undefined);
      if ((await this.source.find(name)) === undefined) return this.missing(name);
      throw new ConflictProblem(
        `The template "${name}" was not added over REST. Remove it from its folder or source.`,
      );
    });
  }

  private async stored(name: string): Promise<object | undefined> {
    const sql = 'SELECT template FROM extraction_template WHERE name = $1';
    return (await this.unit.query<{ template: object }>(sql, [name]))[0]?.template;
  }

  private async missing(name: string): Promise<never> {
    throw new MissingProblem(`There is no template "${name}".${suggestNearest(name, await this.names())}`);
  }

  private record(name: string, action: string, caller: Caller, before?: object, after?: object): void {
    const changes = changesBetween(before, after);
    this.audit.record({
      objectType: 'extraction-template',
      objectId: name,
      action,
      user: caller.name,
      changes,
    });
  }
}
