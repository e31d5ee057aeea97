import { escapeHtml, type Mail } from 'countersign/notifications/internal';
import type { MailTask } from '../definitions/definition.js';
import { type Context, namesOf, textOf } from '../expressions/evaluate.js';
import { ExpressionError } from '../expressions/syntax.js';

/** The mail of a mail task. Values are escaped in HTML, and cannot break out of a header. */
export function writeMail({ fields }: MailTask, context: Context): Mail {
  const text = (name: string, escape?: (value: string) => string): string | undefined => {
    const field = fields.get(name);
    return field && textOf(field, context, escape);
  };
  const addresses = (name: string): string[] => namesOf(fields.get(name) ?? [], context).map(oneLine);
  const to = addresses('to');
  if (to.length === 0) throw new ExpressionError('Its mail has no recipient.');
  return {
    to,
    cc: addresses('cc'),
    bcc: addresses('bcc'),
    from: oneLine(text('from') ?? '') || undefined,
    subject: oneLine(text('subject') ?? ''),
    text: text('text'),
    html: text('html', escapeHtml),
  };
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}
