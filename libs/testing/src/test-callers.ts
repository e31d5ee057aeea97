import { randomBytes } from 'node:crypto';

/** The password of every test user. Give it to the users that a test adds, and `as` can sign them in. */
export const TEST_PASSWORD = randomBytes(16).toString('hex');

/** The administrator's API token named `feed`. */
export const TEST_TOKEN = randomBytes(32).toString('hex');

const ROLES = {
  admin: ['ROLE_ADMIN'],
  maker: ['ROLE_USERS'],
  checker: ['ROLE_MANAGERS'],
  'second-checker': ['ROLE_MANAGERS'],
  both: ['ROLE_USERS', 'ROLE_MANAGERS'],
  viewer: ['ROLE_USER'],
  auditor: ['ROLE_AUDITOR'],
};

export const TEST_SECURITY = {
  users: Object.fromEntries(
    Object.entries(ROLES).map(([name, roles]) => [
      name,
      { password: TEST_PASSWORD, roles, email: `${name}@example.com` },
    ]),
  ),
  'api-tokens': { feed: { token: TEST_TOKEN, roles: ['ROLE_ADMIN'] } },
};
