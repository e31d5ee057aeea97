import { listOf, namedEntries, optionalText, section, Settings } from 'countersign/platform';
import { z } from 'zod';

const roles = listOf(z.string()).default([]);

export class SecuritySettings extends Settings(
  'security',
  section({
    users: namedEntries(
      section({ password: optionalText(), passwordHash: optionalText(), roles, email: optionalText() }),
    ),
    apiTokens: namedEntries(section({ token: z.string(), roles })),
  }),
) {}
