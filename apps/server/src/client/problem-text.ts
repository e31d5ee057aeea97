import { Problem, type ValidationError } from 'countersign/platform/internal';

const MAX_SHOWN = 20;

/** A refusal for a person: each fault with its place, its cause and what to do. */
export function problemLines({ message, extensions }: Problem): string[] {
  const faults = (extensions.validationErrors ?? []) as readonly ValidationError[];
  const file = typeof extensions.file === 'string' ? extensions.file : undefined;
  if (faults.length === 0) return [file ? `${file}: ${message}` : message];
  const lines = faults.slice(0, MAX_SHOWN).map(({ line, column, reason, action }) => {
    const place = [file, line && `line ${line}`, column && `column ${column}`].filter(Boolean).join(', ');
    return `${place && `${place}: `}${reason} ${withFlags(action)}`;
  });
  const hidden = faults.length - lines.length;
  return hidden > 0 ? [...lines, `… and ${hidden} more.`] : lines;
}

/** The server names its options as a request gives them, and here they are flags. */
function withFlags(action: string): string {
  return action.replace(
    /\b(?:(option )(encoding|separator|decimal|dateFormat|sheet)\b|(encoding|separator|decimal|dateFormat|sheet)=)/gi,
    (_whole, word: string | undefined, named: string | undefined, given: string | undefined) => {
      const flag = `--${(named ?? given ?? '').replace('F', '-f')}`;
      return word ? word + flag : `${flag} `;
    },
  );
}

/** Adds to a refusal which file it is about. */
export async function naming<Result>(file: string, work: Promise<Result>): Promise<Result> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof Problem) || ![400, 413].includes(error.status)) throw error;
    throw new Problem(error.status, error.message, { ...error.extensions, file });
  }
}
