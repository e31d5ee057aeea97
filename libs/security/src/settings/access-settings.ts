import { listOf, namedEntries, section } from 'countersign/platform/internal';
import { z } from 'zod';

/** What `security.roles` can give. Loading is given by `loads`, store by store. */
export const GRANTABLE_PERMISSIONS = [
  'read',
  'work',
  'manage',
  'audit',
  'administer',
  'check-trades',
] as const;

export const defaultAccess = z.enum(['all', 'none']).default('all');

/** A role with neither list is only made known, such as one that a structure or a security chain names. */
export const roleSettings = namedEntries(
  section({
    permissions: listOf(z.enum(GRANTABLE_PERMISSIONS)).default([]),
    /** Each is `Server.Store`, or `Server.Store.FEED`. */
    loads: listOf(z.string().min(1)).default([]),
  }),
);
