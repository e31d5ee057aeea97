import { comparisonWarnings } from './comparison-warnings.js';

it('names a measure whose total is in error, since its cells look the same on both sides', () => {
  const measures = [
    { values: ['5'], errors: new Map() },
    { values: [null], errors: new Map([[0, 'A rate is missing.']]) },
  ];
  const total = { rowCount: 1, members: [], measures };
  expect(
    comparisonWarnings({
      asOfDate: '2026-03-16',
      moveDates: [null],
      measures: ['MV', 'MV in EUR'],
      totals: [total, total],
    }),
  ).toEqual([expect.stringMatching(/^MV in EUR cannot be computed.*A rate is missing\.$/)]);
});
