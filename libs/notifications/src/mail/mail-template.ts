import { Inject, Injectable } from '@nestjs/common';
import { BasePathService, HttpSettings } from 'countersign/platform/internal';
import { escapeHtml } from './escape-html.js';
import { MailSettings } from './mail-settings.js';
import type { MailContent } from './mailer.js';
import type { Recipient } from './recipient-directory.js';

/** What somebody is to be told, in plain text throughout. */
export interface Notice {
  /** Such as `breaches` or `tasks-created`, for a template that treats some kinds differently. */
  readonly kind: string;
  readonly subject: string;
  readonly paragraphs?: readonly string[];
  readonly table?: { readonly columns: readonly string[]; readonly rows: readonly (readonly string[])[] };
  /** A path on this server. It becomes a link if `http.public-url` is set. */
  readonly path?: string;
}

/**
 * Turns a notice into a mail. Escape each value that goes into HTML.
 *
 * @example
 * class BankMailTemplate extends DefaultMailTemplate {
 *   override render(notice: Notice, recipient: Recipient): MailContent {
 *     return super.render({ ...notice, subject: `[Risk] ${notice.subject}` }, recipient);
 *   }
 * }
 */
export abstract class MailTemplate {
  abstract render(notice: Notice, recipient: Recipient): MailContent;
}

@Injectable()
export class DefaultMailTemplate extends MailTemplate {
  /** It is no argument of the constructor, because the classes that extend this one pass those on. */
  @Inject(BasePathService) private readonly base?: BasePathService;

  constructor(
    private readonly mail: MailSettings,
    private readonly http: HttpSettings,
  ) {
    super();
  }

  render({ subject, paragraphs = [], table, path }: Notice, _recipient: Recipient): MailContent {
    const parts = paragraphs.map(paragraph);
    if (table) {
      const rows = table.rows.slice(0, this.mail.maxTableRows);
      parts.push(grid(table.columns, rows));
      if (rows.length < table.rows.length)
        parts.push(paragraph(`And ${table.rows.length - rows.length} more.`));
    }
    const origin = this.http.publicUrl?.replace(/\/$/, '');
    if (path !== undefined && origin) parts.push(link(this.base?.addressOf(origin, path) ?? origin + path));
    return {
      subject,
      text: parts.map(({ text }) => text).join('\n\n'),
      html: `<!doctype html><body style="font-family: sans-serif">${parts.map(({ html }) => html).join('\n')}</body>`,
    };
  }
}

interface Part {
  readonly text: string;
  readonly html: string;
}

function paragraph(text: string): Part {
  return { text, html: `<p>${escapeHtml(text)}</p>` };
}

function link(url: string): Part {
  return { text: url, html: `<p><a href="${escapeHtml(url)}">Open in Countersign</a></p>` };
}

function grid(columns: readonly string[], rows: readonly (readonly string[])[]): Part {
  const line = (cells: readonly string[], tag: string): string =>
    `<tr>${cells.map((cell) => `<${tag} align="left">${escapeHtml(cell)}</${tag}>`).join('')}</tr>`;
  return {
    text: [columns, ...rows].map((cells) => cells.join('\t')).join('\n'),
    html: `<table cellpadding="4">${line(columns, 'th')}${rows.map((row) => line(row, 'td')).join('\n')}</table>`,
  };
}
