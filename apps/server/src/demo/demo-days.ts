import { addDays, type BusinessDate, Decimal } from 'countersign/platform/internal';
import { signIn, type Staff } from './demo-staff.js';

/** Lets a day go on without the feed that never came. */
export async function waiveTreasury({ manager }: Staff, asOfDate: BusinessDate): Promise<void> {
  const reason = 'The treasury system was down all day.';
  await manager.post('servers/Risk/stores/Trades/deliveries/TREASURY/waive', { asOfDate, reason });
}

/** Gives a limit a second version, which takes effect in two weeks. */
export async function scheduleRaise({ analyst, manager }: Staff, today: BusinessDate): Promise<void> {
  const path = 'limits/desk-var-equities';
  const { limitValue } = await analyst.get<{ limitValue: string }>(path);
  const { version } = await analyst.patch<{ version: number }>(path, {
    limitValue: new Decimal(limitValue).times('1.25').toSignificantDigits(2).toFixed(),
    effectiveDate: addDays(today, 14),
    comment: "Next quarter's plan for the desk.",
  });
  await manager.post(`${path}/actions`, { action: 'APPROVED', version });
}

export async function closeFirstDays(url: string, { manager }: Staff, through: BusinessDate): Promise<void> {
  const { id } = await manager.post<{ id: string }>('period-closes', { through });
  await (await signIn(url, 'head-of-risk')).post(`period-closes/${id}/actions`, { action: 'APPROVED' });
}
