import { z } from 'zod';
import type { Caller } from '../callers/caller.js';
import { isReservedName } from '../callers/identity.js';

/** What the `validate` of a strategy in `security.strategies` returns. A `Caller` fits, and so does a `User`. */
export interface StrategyUser extends Pick<Caller, 'name' | 'roles' | 'email' | 'knownAs' | 'restrictions'> {
  /** `person` by default. Give `token` for a program, which then cannot approve. `system` is refused. */
  readonly kind?: Caller['kind'];
  /** For a program, the person who owns it, and so cannot approve what it proposes. A person's is their name. */
  readonly identity?: string;
}

const MOST_KNOWN_AS = 1000;

const personalName = z
  .string()
  .regex(/^\P{Cc}{1,255}$/u, 'Expected 1 to 255 printable characters')
  .refine((name) => name.trim() !== '' && !isReservedName(name), 'The name is blank or reserved');

/** Strict, because a misspelt `kind` or `restrictions` would give the caller more than was meant. */
export const strategyUser = z.strictObject({
  name: personalName,
  // Any known caller may read, so a strategy that knows the whole company must name those who belong here.
  roles: z.array(z.string().min(1)).min(1),
  kind: z.enum(['person', 'token']).default('person'),
  identity: personalName.optional(),
  email: z.string().optional(),
  knownAs: z.array(z.string().trim().min(1).max(300)).max(MOST_KNOWN_AS).optional(),
  restrictions: z.record(z.string(), z.array(z.string())).optional(),
  // A `User` may have these. Only the directory's own count.
  aliases: z.unknown().optional(),
  credentialStamp: z.unknown().optional(),
});
