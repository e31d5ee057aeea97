import { duration, optionalText, section, Settings, wholeNumber } from 'countersign/platform/internal';
import { z } from 'zod';

export class MailSettings extends Settings(
  'mail',
  section({
    url: optionalText().refine(
      (url) => url === undefined || (/^smtps?:\/\//.test(url) && URL.canParse(url)),
      {
        error: 'Expected a URL such as smtp://user:password@host:587.',
      },
    ),
    from: z.string().min(3).default('countersign@localhost'),
    timeout: duration().prefault('30s'),
    /** The pauses double from a second to an hour, so 36 attempts last about a day. */
    maxAttempts: wholeNumber(1, 1000).default(36),
    /** A longer table is cut, and the mail says how many rows it leaves out. */
    maxTableRows: wholeNumber(1).default(100),
  }),
) {}
