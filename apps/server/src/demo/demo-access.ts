import { addDays, type BusinessDate } from 'countersign/platform/internal';
import { ServerClient } from '../client/server-client.js';
import { proposeRaise } from './demo-raise.js';
import { signIn, type Staff } from './demo-staff.js';

/** Gives two machines a token each. One has been used, and the other rotated. */
export async function issueTokens(url: string): Promise<void> {
  const admin = await signIn(url, 'admin');
  const issue = (name: string, role: string): Promise<{ id: string; token: string }> =>
    admin.post('api-tokens', { name, roles: [role] });
  const { token } = await issue('order-system', 'ROLE_ORDER_SYSTEM');
  await new ServerClient(url, `API-TOKEN ${token}`, admin.progress).get('auth/me');
  const { id } = await issue('trade-feed', 'ROLE_TRADE_FEED');
  await admin.post(`api-tokens/${id}/rotate`, {});
}

/** The head of risk goes on leave, and the deputy approves a raise in their place. */
export async function delegateApprovals(url: string, { analyst }: Staff, today: BusinessDate): Promise<void> {
  const headOfRisk = await signIn(url, 'head-of-risk');
  const leave = { startDate: today, endDate: addDays(today, 14), reason: 'Annual leave' };
  await headOfRisk.post('delegations', { to: 'deputy', ...leave });

  const path = await proposeRaise(analyst, 'desk-var-treasury', {
    name: 'Desk VaR: Treasury, temporary raise',
    raise: (present) => present.times('1.2').toSignificantDigits(2),
    startDate: addDays(today, 7),
    endDate: addDays(today, 21),
    comment: 'A larger liquidity buffer for two weeks.',
  });
  await (await signIn(url, 'deputy')).post(`${path}/actions`, { action: 'APPROVED' });
}
