import { InvalidProblem } from 'countersign/platform/internal';

const SYMBOLS = '|=<>&+[]\\*@';
const BLANK = /\s/;
const SHOWN_LENGTH = 80;

export interface Word {
  readonly text: string;
  /** It held an escape, so it is a name even if it reads as `*` or `AllMember`. */
  readonly isLiteral: boolean;
}

/** Walks through the text of a scope, one word or symbol at a time. */
export class ScopeReader {
  private position = 0;

  constructor(
    private readonly text: string,
    private readonly fieldName: string,
  ) {}

  get isAtEnd(): boolean {
    this.skipBlanks();
    return this.position >= this.text.length;
  }

  get nextCharacter(): string {
    return this.text.charAt(this.position);
  }

  /** Moves past the symbol if it comes next. */
  take(symbol: string): boolean {
    this.skipBlanks();
    const isNext = this.text.startsWith(symbol, this.position);
    if (isNext) this.position += symbol.length;
    return isNext;
  }

  /** Reads up to one of `stops`, without the blanks around. The characters in `keepEscaped` keep their backslash. */
  word(stops: string, keepEscaped = ''): Word {
    this.skipBlanks();
    let settled = '';
    let start = this.position;
    for (; this.position < this.text.length && !this.stopsHere(stops); this.position++) {
      if (this.nextCharacter !== '\\') continue;
      settled += this.text.slice(start, this.position) + this.escape(keepEscaped);
      start = this.position + 1;
    }
    return { text: settled + this.text.slice(start, this.position).trimEnd(), isLiteral: settled !== '' };
  }

  fail(what: string, action: string): never {
    const shown = this.text.length > SHOWN_LENGTH ? `${this.text.slice(0, SHOWN_LENGTH)}…` : this.text;
    const place = this.position >= this.text.length ? 'its end' : `character ${this.position + 1}`;
    throw new InvalidProblem({
      fieldName: this.fieldName,
      reason: `The scope "${shown}" ${what} at ${place}.`,
      action,
    });
  }

  /** An `&` is part of a name, as in `P&L`, unless an operator follows. */
  private stopsHere(stops: string): boolean {
    const character = this.nextCharacter;
    if (!stops.includes(character)) return false;
    return character !== '&' || /^\s*[=<]/.test(this.text.slice(this.position + 1, this.position + 20));
  }

  private escape(keepEscaped: string): string {
    const escaped = this.text.charAt(this.position + 1);
    const isKnown =
      SYMBOLS.includes(escaped) ||
      BLANK.test(escaped) ||
      this.text.startsWith('AllMember', this.position + 1);
    if (escaped === '' || !isKnown) {
      this.fail('has a backslash that escapes nothing', 'Write a backslash in a name as \\\\.');
    }
    this.position++;
    return keepEscaped.includes(escaped) ? `\\${escaped}` : escaped;
  }

  private skipBlanks(): void {
    while (BLANK.test(this.nextCharacter)) this.position++;
  }
}
