import { Injectable } from '@nestjs/common';
import { type EntryMethodDecorator, entryMethodDecorator, Registry } from 'countersign/platform/internal';
import { type Caller, Restrictions } from 'countersign/security/internal';
import { SIGNING_KEY } from '../keys/signing-keys.service.js';

/** Adds a value to the statement, and returns its placeholder, such as `$3`. */
export type BindValue = (value: unknown) => string;

/** SQL over the table `audit_entry` that holds for the entries which the caller may see, or nothing if they see all. */
export type AuditCondition = (
  caller: Caller,
  bind: BindValue,
) => string | undefined | Promise<string | undefined>;

/**
 * Who may see the entries of each object type, so that the record shows nothing that the object's own routes hide.
 * A type with no condition is open to every auditor, except those with a cube restriction.
 *
 * @example
 * @AuditCondition('memo')
 * visibleMemos(caller: Caller, bind: BindValue): string {
 *   return `audit_entry.object_id IN (SELECT id::text FROM memo WHERE readers && ${bind(caller.roles)}::text[])`;
 * }
 */
@Injectable()
export class AuditVisibility extends Registry<AuditCondition> {
  constructor(private readonly restrictions: Restrictions) {
    super('audit visibility condition');
    // Security's own entries hold no business data.
    for (const objectType of ['user', 'api-token', SIGNING_KEY]) this.register(objectType, () => undefined);
  }

  /** One condition for all object types. */
  async conditionFor(caller: Caller, bind: BindValue): Promise<string> {
    const confined: string[] = [];
    const alternatives: string[] = [];
    for (const objectType of this.keys()) {
      const condition = await this.get(objectType)(caller, bind);
      if (condition === undefined) continue;
      confined.push(objectType);
      alternatives.push(`(audit_entry.object_type = ${bind(objectType)} AND (${condition}))`);
    }
    const open = this.restrictions.confines(caller)
      ? `audit_entry.object_type = ANY(${bind(this.keys().filter((type) => !confined.includes(type)))}::text[])`
      : `audit_entry.object_type <> ALL(${bind(confined)}::text[])`;
    return `(${[open, ...alternatives].join(' OR ')})`;
  }
}

/** Registers a method that says who sees the entries of this type of object. */
export function AuditCondition(key: string): EntryMethodDecorator<AuditCondition> {
  return entryMethodDecorator(AuditVisibility, (registry, entry: AuditCondition) =>
    registry.register(key, entry),
  );
}
