import { InvalidProblem } from 'countersign/platform/internal';

/** One clause of Atoti's scope syntax: `[Booking].[Books].[Desk]=[AllMember].[FICC]|[AllMember].[RATES]`. */
export interface AtotiClause {
  readonly dimension: string;
  readonly hierarchy: string;
  readonly level: string;
  /** The members from the top of the hierarchy down, without `AllMember`. An empty path is the whole level. */
  readonly paths: readonly (readonly string[])[];
}

/** In our own language a level's name cannot start with a bare bracket. */
export function isAtotiScope(text: string): boolean {
  return text.trimStart().startsWith('[');
}

export function parseAtotiScope(text: string): AtotiClause[] {
  const reader = new BracketReader(text);
  const clauses: AtotiClause[] = [];
  do {
    clauses.push(readClause(reader));
  } while (reader.take(';') && !reader.isDone);
  if (!reader.isDone) reader.refuse('";" or "|"');
  return clauses;
}

function readClause(reader: BracketReader): AtotiClause {
  const [dimension, hierarchy, level, ...more] = reader.names();
  if (dimension === undefined || hierarchy === undefined || level === undefined || more.length > 0) {
    return reader.refuse('a level of three parts to have ended');
  }
  if (!reader.take('=')) reader.refuse('"="');
  const paths: string[][] = [];
  do {
    paths.push(withoutTop(reader.names()));
  } while (reader.take('|'));
  return { dimension, hierarchy, level, paths };
}

function withoutTop(path: string[]): string[] {
  if (path[0] === 'ALL' && path[1] === 'AllMember') return path.slice(2);
  return path[0] === 'AllMember' ? path.slice(1) : path;
}

class BracketReader {
  private at = 0;

  constructor(private readonly text: string) {}

  get isDone(): boolean {
    this.skipBlanks();
    return this.at === this.text.length;
  }

  take(symbol: string): boolean {
    this.skipBlanks();
    if (this.text[this.at] !== symbol) return false;
    this.at += 1;
    return true;
  }

  /** `[A].[B].[C]`. */
  names(): string[] {
    const names: string[] = [];
    do {
      names.push(this.name());
    } while (this.take('.'));
    return names;
  }

  refuse(expected: string): never {
    throw new InvalidProblem({
      fieldName: 'scope',
      reason: `The scope cannot be read: expected ${expected} at character ${this.at + 1}.`,
      action:
        'Write it as [Booking].[Books].[Desk]=[AllMember].[FICC]|[AllMember].[RATES], with ";" between levels.',
    });
  }

  /** As in MDX, `]]` stands for one bracket. */
  private name(): string {
    if (!this.take('[')) this.refuse('"["');
    let end = this.text.indexOf(']', this.at);
    while (end >= 0 && this.text[end + 1] === ']') end = this.text.indexOf(']', end + 2);
    if (end < 0) this.refuse('a name that ends with "]"');
    const name = this.text.slice(this.at, end).replaceAll(']]', ']').trim();
    if (name === '') this.refuse('a name');
    this.at = end + 1;
    return name;
  }

  private skipBlanks(): void {
    while (/\s/.test(this.text[this.at] ?? '')) this.at += 1;
  }
}
