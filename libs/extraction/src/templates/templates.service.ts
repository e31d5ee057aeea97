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
import { placeholdersIn } from '../orders/placeholders.js';
import { TemplateSource } from './template-source.js';
import type { ExtractionTemplate } from './template.dto.js';
import { TemplatesRepository } from './templates.repository.js';

const MAX_NAME_LENGTH = 255;

/** Every template: those added over REST, which all servers share, and then those of the `TemplateSource`. */
@Injectable()
export class TemplatesService {
  constructor(
    private readonly repository: TemplatesRepository,
    private readonly source: TemplateSource,
    private readonly unit: UnitOfWork,
    private readonly audit: AuditTrail,
  ) {}

  async list(): Promise<ExtractionTemplate[]> {
    const items: ExtractionTemplate[] = [];
    for (const name of await this.names())
      items.push({ name, placeholders: placeholdersIn(JSON.stringify(await this.get(name))) });
    return items;
  }

  async get(name: string): Promise<unknown> {
    return (await this.repository.find(name)) ?? (await this.source.find(name)) ?? this.missing(name);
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
      const before = await this.lock(name);
      await this.repository.put(name, template as object);
      this.record(name, before ? 'UPDATED' : 'CREATED', caller, before, template as object);
    });
  }

  remove(name: string, caller: Caller): Promise<void> {
    return this.unit.run(async () => {
      const before = await this.lock(name);
      if (before) {
        await this.repository.remove(name);
        return this.record(name, 'DELETED', caller, before, undefined);
      }
      if ((await this.source.find(name)) === undefined) return this.missing(name);
      throw new ConflictProblem(
        `The template "${name}" was not added over REST. Remove it from its folder or source.`,
      );
    });
  }

  /** Locks the name, and gives the template that is stored under it. */
  private async lock(name: string): Promise<object | undefined> {
    await this.unit.lock(`extraction-template:${name}`);
    return this.repository.find(name);
  }

  private async names(): Promise<string[]> {
    return [...new Set([...(await this.repository.names()), ...(await this.source.names())])].sort();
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
