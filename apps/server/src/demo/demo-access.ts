import { addDays, type BusinessDate, Decimal } from 'countersign/platform/internal';
import { ServerClient } from '../client/server-client.js';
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

  const source =
    await analyst.get<Record<'id' | 'structureId' | 'scope' | 'limitValue', string>>(
      'limits/desk-var-treasury',
    );
  const id = `${source.id}-raise`;
  await analyst.post('limits', {
    id,
    name: 'Desk VaR: Treasury, temporary raise',
    structureId: source.structureId,
    scope: source.scope,
    limitValue: new Decimal(source.limitValue).times('1.2').toSignificantDigits(2).toFixed(),
    limitType: 'TEMPORARY',
    sourceLimitId: source.id,
    startDate: addDays(today, 7),
    endDate: addDays(today, 21),
    comment: 'A larger liquidity buffer for two weeks.',
  });
  await (await signIn(url, 'deputy')).post(`limits/${id}/actions`, { action: 'APPROVED' });
}
