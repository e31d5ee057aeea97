import { quoteName } from 'countersign/mdx/internal';
import { InvalidProblem } from 'countersign/platform/internal';

/** It matches loosely. A missed placeholder would be read as a member with no facts, and give an empty extract. */
const PLACEHOLDER = /\{\{ *([^\s{}[\]",]+(?: +[^\s{}[\]",]+)*) *\}\}/g;
/**
 * What MDX reads as one piece: a name, a string or a comment. Else a placeholder that stands in the open, where
 * its key must be plain, since two braces also open a set of sets.
 */
const MDX_PIECE =
  /\[(?:[^\]]|\]\])*\]?|"[^"]*"?|'[^']*'?|(?:--|\/\/)[^\r\n]*|\/\*[^]*?(?:\*\/|$)|\.\s*\{\{[\w.-]+\}\}|\{\{[\w.-]+\}\}/gi;
const NUMBER = /^-?\d+(\.\d+)?$/;

/** The values for an order's placeholders. Each is filled in so that it stays one value where it stands. */
export class Placeholders {
  constructor(private readonly values: Readonly<Record<string, string>> = {}) {}

  fill(text: string, escape: (value: string, key: string) => string = (value) => value): string {
    return text.replace(PLACEHOLDER, (_, key: string) => {
      const value = Object.hasOwn(this.values, key) ? this.values[key] : undefined;
      if (value !== undefined) return escape(value, key);
      throw new InvalidProblem({
        reason: `The placeholder {{${key}}} has no value.`,
        action: 'Give it one in templatePlaceholders.',
      });
    });
  }

  fillMdx(mdx: string): string {
    if (mdx.search(PLACEHOLDER) < 0) return mdx;
    // Older MDX puts a formula between apostrophes. Only its parser can then tell where a string starts and ends.
    if (/\bAS(\s|--[^\n]*\n|\/\/[^\n]*\n|\/\*[^]*?\*\/)*'/i.test(mdx)) return this.fillNamesOnly(mdx);
    return mdx.replace(MDX_PIECE, (piece) => {
      const [opening = ''] = piece;
      if (opening === '[') return this.fill(piece, (value) => value.replaceAll(']', ']]'));
      if (opening === '"' || opening === "'")
        return this.fill(piece, (value) => value.replaceAll(opening, opening + opening));
      if (opening === '.') return this.fill(piece, (value) => quoteName(value));
      if (opening === '{')
        return this.fill(piece, (value) => ` ${NUMBER.test(value) ? value : quoteName(value)} `);
      return piece;
    });
  }

  private fillNamesOnly(mdx: string): string {
    return mdx.replace(/\[(?:[^\]]|\]\])*\]?|\{\{[\w.-]+\}\}/g, (piece) =>
      this.fill(piece, (value, key) => {
        if (piece.startsWith('[') && !/['"\r\n]|\*\//.test(value)) return value.replaceAll(']', ']]');
        if (/^\d+(\.\d+)?$/.test(value)) return value;
        throw new InvalidProblem({
          reason: `Beside a formula between apostrophes, {{${key}}} must be a number, or stand in brackets and hold no quote.`,
          action: 'Write the formula without the apostrophes.',
        });
      }),
    );
  }
}

export function placeholdersIn(text: string): string[] {
  return [...new Set([...text.matchAll(PLACEHOLDER)].map(([, key = '']) => key))];
}
