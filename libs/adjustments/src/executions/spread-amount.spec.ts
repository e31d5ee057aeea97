import { Decimal } from 'countersign/platform';
import fc from 'fast-check';
import { inputReplacer, inputSpreader, inverter, scaler } from './adjustment-steps.js';
import { spreadAmount } from './spread-amount.js';
import { decimalOfUnits, magnitude, textOfUnits, unitsOf, unitsOfText } from './units.js';

const field = { name: 'Value', digits: 18, places: 2 };
const sum = (units) => units.reduce((total, one) => total + one, 0n);
const spread = (loaded, steps, input, values = loaded) =>
  spreadAmount({ field, loaded, values }, steps, new Decimal(input));
const amount = fc.bigInt(-(10n ** 17n), 10n ** 17n);
const facts = fc.array(fc.tuple(fc.oneof(fc.constant(0n), amount), amount), { minLength: 1, maxLength: 30 });

describe('spreading an amount', () => {
  it.each([
    ['by absolute loaded value', [100n, -300n], '4', [100n, 300n]],
    ['evenly when all are zero', [0n, 0n], '-1', [-50n, -50n]],
    ['with nothing to a zero among others', [0n, 5n], '1', [0n, 100n]],
    ['with the remainder to the largest', [100n, -101n, 100n], '0.01', [0n, 1n, 0n]],
    ['with the remainder to the first of equals', [7n, 7n, 7n], '1', [34n, 33n, 33n]],
    ['with an excess taken from the largest', [7n, 7n, 7n], '2', [66n, 67n, 67n]],
  ])('spreads %s', async (_, loaded, input, rows) => {
    expect(await spread(loaded, [inputSpreader()], input)).toEqual([rows]);
  });

  it('spreads the change of an override by loaded values, on top of earlier adjustments', async () => {
    expect(await spread([100n, 300n], [inverter(), inputReplacer()], '12', [500n, 300n])).toEqual([
      [-500n, -300n],
      [600n, 600n],
    ]);
  });

  it('scales each fact by itself', async () => {
    expect(await spread([100n, -50n], [scaler()], '2.5')).toEqual([[250n, -125n]]);
  });

  it('refuses an amount that the field cannot hold exactly', async () => {
    await expect(spread([1n], [inputSpreader()], '0.001')).rejects.toThrow(/more decimal places than the 2/);
  });

  it('fails a step whose rows contradict its total', async () => {
    const careless = () => ({ total: new Decimal(5), rowOf: () => 1n });
    await expect(spread([1n], [careless], '0')).rejects.toThrow(/do not add up/);
  });

  it('makes every total exact, and keeps all but one fact within half a unit of its share', async () => {
    const property = fc.asyncProperty(facts, amount, async (pairs, units) => {
      const [loaded, values] = [pairs.map(([one]) => one), pairs.map(([, one]) => one)];
      const input = decimalOfUnits(units, 2);
      const [added, replaced, inverted] = await spread(
        loaded,
        [inputSpreader(), inputReplacer(), inverter()],
        input,
        values,
      );
      expect([sum(added), sum(replaced), sum(inverted)]).toEqual([units, units, -sum(values)]);
      const weight = sum(loaded.map(magnitude));
      const strays = added.filter(
        (row, at) => 2n * magnitude(row * weight - units * magnitude(loaded[at])) > weight,
      );
      expect(strays.length).toBeLessThanOrEqual(1);

      const factor = decimalOfUnits(units, 16);
      const [scaled] = await spread(loaded, [scaler()], factor, values);
      expect(sum(scaled)).toBe(unitsOf(decimalOfUnits(sum(values), 2).times(factor), 2));
    });
    await fc.assert(property, { seed: 4, numRuns: 300 });
  });

  it('writes units as text that reads back the same', () => {
    const property = fc.property(amount, fc.nat(20), (units, places) => {
      expect(unitsOfText(textOfUnits(units, places), places)).toBe(units);
    });
    fc.assert(property, { seed: 4 });
  });
});
