import { Decimal } from 'countersign/platform';
import fc from 'fast-check';
import { exact, printExact, readExact } from './exact.js';
import { rank } from './governing-limit.js';
import { PlaceJudge } from './place-judge.js';
import { DefaultUtilizationCalculator } from './utilization-calculator.js';

function judge(rules, limitValue, figure, calculator = new DefaultUtilizationCalculator()) {
  const limit = rank({ id: 'l', scope: [], value: limitValue, precedence: 0, isTemporary: false });
  return new PlaceJudge('s', rules, calculator).judge(limit, 'Desk=A', figure);
}

const ceiling = { isCeiling: true, isAbsolute: false, warningThreshold: '90' };
const floor = { ...ceiling, isCeiling: false };

describe('judging a value', () => {
  it.each([
    [ceiling, '10000', '8999.9999', 'PASS', '1000.0001', '0.89999999'],
    [ceiling, '10000', '9000', 'WARNING', '1000', '0.9'],
    [ceiling, '10000', '10000.0000', 'WARNING', '0', '1'],
    [ceiling, '10000', '10000.0001', 'BREACH', '-0.0001', '1.00000001'],
    [ceiling, '10000', '-20000', 'PASS', '30000', '-2'],
    [{ ...ceiling, isAbsolute: true }, '10000', '-20000', 'BREACH', '-10000', '2'],
    [{ ...ceiling, warningThreshold: null }, '10000', '10000', 'PASS', '0', '1'],
    [floor, '10000', '11000.01', 'PASS', '1000.01', '0.899999'],
    [floor, '10000', '11000', 'WARNING', '1000', '0.9'],
    [floor, '10000', '9999', 'BREACH', '-1', '1.0001'],
    [floor, '-500', '-450', 'WARNING', '50', '0.9'],
    [floor, '-500', '-600', 'BREACH', '-100', '1.2'],
    [ceiling, '0', '0', 'WARNING', '0', null],
    [ceiling, '0', '1e-7', 'BREACH', '-0.0000001', null],
    [ceiling, '9007199254740992', '9007199254740993', 'BREACH', '-1', '1'],
  ])('%j with limit %s judges %s as %s', (rules, limit, figure, status, headroom, utilization) => {
    expect(judge(rules, limit, figure)).toMatchObject({ status, headroom, utilization });
  });

  it.each(['NaN', 'Infinity', '-inf', ''])('makes an error of the figure "%s"', (figure) => {
    expect(readExact(figure)).toBeUndefined();
    expect(judge(ceiling, '1', figure)).toMatchObject({ status: 'ERROR', value: null });
  });

  it('still finds the breach when a custom calculator fails', () => {
    const throwing = { utilization: () => JSON.parse('{') };
    for (const calculator of [throwing, { utilization: () => 'lots' }]) {
      expect(judge(ceiling, '1', '2', calculator)).toMatchObject({ status: 'BREACH', utilization: null });
    }
  });

  it('agrees with decimal.js', () => {
    const amount = fc
      .tuple(fc.oneof(fc.bigInt(-20n, 20n), fc.bigInt(-(10n ** 24n), 10n ** 24n)), fc.nat(8))
      .map(([units, places]) => new Decimal(`${units}e-${places}`));
    const threshold = fc.option(fc.nat(1000).map((tenths) => String(tenths / 10)));
    const rules = fc.record({
      isCeiling: fc.boolean(),
      isAbsolute: fc.boolean(),
      warningThreshold: threshold,
    });
    const property = fc.property(rules, amount, amount, (rules, limit, measure) => {
      const value = rules.isAbsolute ? measure.abs() : measure;
      const headroom = rules.isCeiling ? limit.minus(value) : value.minus(limit);
      const band = rules.warningThreshold && new Decimal(100).minus(rules.warningThreshold).div(100);
      const isNear = band && headroom.lte(limit.abs().times(band));
      const share = limit.isZero() ? null : new Decimal(1).minus(headroom.div(limit.abs()));
      expect(printExact(exact(measure.toFixed(9)))).toBe(measure.toFixed());
      expect(judge(rules, limit.toFixed(), measure.toFixed(8))).toMatchObject({
        value: value.toFixed(),
        headroom: headroom.toFixed(),
        utilization: share && share.toDecimalPlaces(10).toFixed(),
        status: headroom.lt(0) ? 'BREACH' : isNear ? 'WARNING' : 'PASS',
      });
    });
    fc.assert(property, { seed: 3, numRuns: 2000 });
  });
});
