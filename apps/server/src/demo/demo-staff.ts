import { ProgressBar } from '../client/progress-bar.js';
import { ServerClient } from '../client/server-client.js';

export const PASSWORD = 'demo';

/** The users of `config/demo.yml`, each with what to try. */
export const LOGINS = {
  analyst: 'proposes limits, reviews breaches, adjusts figures',
  manager: 'approves limits and signs off',
  'head-of-risk': 'a second approver',
  deputy: 'stands in for the head of risk',
  'rates-analyst': 'sees the Rates desk alone',
  auditor: 'reads and verifies the audit record',
  admin: 'loads facts and issues API tokens',
} as const;

export interface Staff {
  readonly analyst: ServerClient;
  readonly manager: ServerClient;
}

export async function signIn(url: string, username: keyof typeof LOGINS): Promise<ServerClient> {
  const stranger = new ServerClient(url, undefined, new ProgressBar());
  const { token } = await stranger.post<{ token: string }>('auth/token', { username, password: PASSWORD });
  return new ServerClient(url, `Bearer ${token}`, stranger.progress);
}
