import { escapeMember, type ScopeTerm } from 'countersign/cube/internal';
import type { Bind } from '../../common/bind.js';

const NONE = `'{}'`;

/** SQL for a level of the cube as a row's structure spells it, or nothing if the structure is known to lack it. */
export type KeyOf = (level: string) => string | undefined;

/**
 * Tests in SQL on a column that holds a limit's scope or a result's location, as `printScope` wrote it. Each is false
 * or null where the scope does not name the level.
 */
export class PrintedScope {
  constructor(
    private readonly column: string,
    private readonly keyOf: KeyOf,
    private readonly bind: Bind,
  ) {}

  /** Whether it admits no member that the term admits. */
  avoids({ level, members, negated }: ScopeTerm): string {
    if (negated) return this.keepsTo(level, members);
    return this.on(level, (key) => {
      const [named, listed] = [this.named(key), this.members(members)];
      const admitted = `(${listed} || '{*,AllMember}')`;
      const anyForm = `${named} <> ${NONE} AND NOT ${named} && ${admitted}
        OR ${this.list(key, '<>')} || ${this.list(key, '&<>')} @> ${listed}`;
      return this.byForm(key, `<> ALL(${admitted} || '{""}')`, anyForm);
    });
  }

  /** Whether it names members of the level, and only these. */
  keepsTo(level: string, members: readonly string[]): string {
    return this.on(level, (key) => {
      const [named, listed] = [this.named(key), this.members(members)];
      return this.byForm(key, `= ANY(${listed})`, `${named} <> ${NONE} AND ${named} <@ ${listed}`);
    });
  }

  /** Whether it has a place of its own for some member that the term admits. */
  hasPlaceFor({ level, members, negated }: ScopeTerm): string {
    return this.on(level, (key) => {
      const [each, excluded, listed] = [this.list(key, '='), this.list(key, '<>'), this.members(members)];
      return negated
        ? `NOT ${each} <@ (${listed} || '{AllMember}') OR ${excluded} <> ${NONE}`
        : `${each} && (${listed} || '{*}') OR ${excluded} <> ${NONE} AND NOT ${excluded} @> ${listed}`;
    });
  }

  /** Whether it names all of these members, or has a place for every member but some others. */
  admitsAll(level: string, members: readonly string[]): string {
    return this.on(level, (key) => {
      const [named, excluded, listed] = [this.named(key), this.list(key, '<>'), this.members(members)];
      return `${named} @> ${listed} OR ${named} = '{*}' OR ${excluded} <> ${NONE} AND NOT ${excluded} && ${listed}`;
    });
  }

  /** Whether it says anything of the level, other than that it is totalled as a whole or without some members. */
  names(level: string): string {
    return this.on(level, (key) => `NOT ${this.named(key)} || ${this.list(key, '<>')} <@ '{AllMember}'`);
  }

  /** Unlike the others, this is true where the scope does not name the level. */
  leavesOut(level: string): string {
    const narrows = this.on(level, (key) => `${this.list(key, '&<>')} <> ${NONE}`);
    return `(${this.names(level)} OR ${narrows}) IS NOT TRUE`;
  }

  namesOnly(levels: readonly string[]): string {
    const keys = levels.flatMap((level) => this.keyOf(level) ?? []);
    return `NOT EXISTS (SELECT FROM scope_terms(${this.column}) term
      WHERE (scope_plain(regexp_replace(term.level, '(?<!\\\\)&?<?$', '')) = ANY(ARRAY[${keys.join(', ')}]::text[])) IS NOT TRUE)`;
  }

  /** Nearly every location has one plain member on each level, which is far quicker to read than the general form. */
  private byForm(key: string, ofPlainMember: string, ofAnyForm: string): string {
    const isPlain = ['[', '&', '<', '\\']
      .map((mark) => `strpos(${this.column}, '${mark}') = 0`)
      .join(' AND ');
    const member = `split_part(split_part('|' || ${this.column}, '|' || ${key} || '=', 2), '|', 1)`;
    return `CASE WHEN ${isPlain} THEN ${member} ${ofPlainMember} ELSE ${ofAnyForm} END`;
  }

  private on(level: string, test: (key: string) => string): string {
    const key = this.keyOf(level);
    return key === undefined ? 'FALSE' : `(${test(key)})`;
  }

  private named(key: string): string {
    return `(${this.list(key, '=')} || ${this.list(key, '&=')})`;
  }

  private list(key: string, operator: string): string {
    return `scope_list(${this.column}, ${key} || '${operator}')`;
  }

  private members(members: readonly string[]): string {
    return `${this.bind(members.map((member) => plain(escapeMember(member))))}::text[]`;
  }
}

/** As the SQL function `scope_plain` does. */
function plain(printed: string): string {
  return printed.replaceAll('\\\\', '\\/').replaceAll('\\|', '\\!').replaceAll('\\]', '\\)');
}
