import { callerOf, Restrictions } from 'countersign/security';

const restrictions = new Restrictions();
restrictions.declare('Risk', { RATES: 'Desk=RATES', FX: 'Desk=FX' });
restrictions.declare('Treasury', { YEN: 'Currency=JPY' });
const holding = (roles: string[]) => callerOf({ name: 'ann', roles });

it.each([
  [[], [], true],
  [[], ['RATES'], true],
  [['RATES'], ['RATES'], true],
  [['RATES', 'FX'], ['RATES'], true],
  [['RATES'], [], false],
  [['RATES'], ['FX'], false],
  [['RATES'], ['RATES', 'FX'], false],
  [['RATES', 'YEN'], ['RATES'], false],
])('the roles %j cover what %j saw: %s', (now, earlier, covers) => {
  expect(restrictions.covers(holding(now), restrictions.attachTo(holding(earlier)).restrictions)).toBe(
    covers,
  );
});
