import type { ReadingOptions } from 'countersign/files/internal';
import { InvalidProblem, isBusinessDate } from 'countersign/platform/internal';
import type { FileLoad } from '../loads/fact-loads.service.js';
import type { LoadMode } from '../loads/load-listeners.js';
import type { InboxRuleDescription, ServerDescription } from '../settings/server-settings.js';

const DATE_MARK = '{date}';
const MAX_STARS = 3;

/** Which files of the inbox go where. */
export interface InboxRule {
  /** Where the configuration has it. */
  readonly place: string;
  readonly pattern: string;
  readonly order: { server: string; store: string; feed?: string; mode: LoadMode; options: ReadingOptions };
}

type Servers = Readonly<Record<string, ServerDescription>>;

export function inboxRules(servers: Servers): InboxRule[] {
  return Object.entries(servers).flatMap(([server, { stores }]) =>
    Object.entries(stores).flatMap(([store, { inbox, feeds }]) => {
      const rulesOf = (written: readonly InboxRuleDescription[], feed?: string): InboxRule[] =>
        written.map(({ pattern, mode, ...options }) => ({
          place: `servers.${server}.stores.${store}${feed === undefined ? '' : `.feeds.${feed}`}.inbox`,
          pattern,
          order: { server, store, feed, mode, options },
        }));
      return [
        ...rulesOf(inbox),
        ...Object.entries(feeds).flatMap(([feed, written]) => rulesOf(written.inbox, feed)),
      ];
    }),
  );
}

/** One sentence for each rule that could load no file. */
export function inboxFaults(servers: Servers): string[] {
  const rules = inboxRules(servers);
  return rules.flatMap((rule) => {
    const { place, pattern, order } = rule;
    const store = servers[order.server]?.stores[order.store];
    const twin = rules.find((other) => other.pattern.toLowerCase() === pattern.toLowerCase());
    const faults = [
      order.feed === undefined &&
        Object.keys(store?.feeds ?? {}).length > 0 &&
        'The store has feeds, so give each feed its own inbox pattern.',
      order.mode === 'delete' &&
        store?.key.length === 0 &&
        !store.parentChild &&
        'A store with no key takes no deletions.',
      /[/\\{}]/.test(pattern.replace(DATE_MARK, '')) &&
        `"${pattern}" must be a file's name with no folder, in which *, ? and one ${DATE_MARK} may stand.`,
      pattern.split('*').length - 1 > MAX_STARS && `A pattern may have ${MAX_STARS} stars.`,
      twin !== rule && `${twin?.place} has the pattern "${pattern}" too.`,
    ];
    return faults.flatMap((fault) => (fault ? `${place}: ${fault}` : []));
  });
}

/** The load that a file's name asks for. A name that fits no rule, or several, is refused. */
export function orderFor(rules: readonly InboxRule[], name: string): Omit<FileLoad, 'file'> {
  const fitting = rules.flatMap((rule) => {
    const match = expressionOf(rule.pattern).exec(name);
    return match ? [{ ...rule, digits: match[1] }] : [];
  });
  const [rule, other] = fitting;
  if (!rule) {
    const action = `Name it after one of: ${rules.map(({ pattern }) => pattern).join(', ') || '(none is configured)'}.`;
    throw new InvalidProblem({ reason: `The name "${name}" fits no pattern of the inbox.`, action });
  }
  if (other) {
    throw new InvalidProblem({
      reason: `The name "${name}" fits both ${rule.pattern} and ${other.pattern}.`,
      action: `Rename the file, or narrow ${rule.place} or ${other.place}.`,
    });
  }
  const asOfDate = rule.digits?.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  if (asOfDate === undefined || isBusinessDate(asOfDate)) return { ...rule.order, asOfDate };
  throw new InvalidProblem({
    reason: `"${rule.digits}" in the name "${name}" is no date.`,
    action: 'Write it as YYYY-MM-DD or YYYYMMDD.',
  });
}

function expressionOf(pattern: string): RegExp {
  const pieces = pattern.split(DATE_MARK).map((piece) =>
    piece
      .replace(/[.+^${}()|[\]\\]/g, '\\$&')
      .replaceAll('?', '.')
      .replaceAll('*', '.*?'),
  );
  return new RegExp(`^${pieces.join(String.raw`(\d{4}-\d\d-\d\d|\d{8})`)}$`, 'isu');
}
