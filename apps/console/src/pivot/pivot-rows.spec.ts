import { differenceOf, figureOf, joinAnswers, sortedBy } from './pivot-rows';

const answer = (rows, errors = []) => ({ asOfDate: null, rows, errors });

test('a member of either reading gets a row, and an error stays on its own cell', () => {
  const live = answer(
    [
      { Book: 'B', MV: null },
      { Book: 'C', MV: '3' },
    ],
    [{ row: 0, measure: 'MV', message: 'No rate.' }],
  );
  const { rows } = joinAnswers(
    [
      [
        { name: 'frozen', facts: {} },
        answer([
          { Book: 'A', MV: '1' },
          { Book: 'B', MV: '2' },
        ]),
      ],
      [{ name: 'live', facts: {} }, live],
    ],
    'Book',
    ['MV'],
  );
  const drift = (row) => differenceOf(figureOf(row, 'live', 'MV'), figureOf(row, 'frozen', 'MV'));
  expect(rows.map((row) => [row.member, drift(row)])).toEqual([
    ['A', { value: '-1' }],
    ['B', { value: null, error: 'No rate.' }],
    ['C', { value: '3' }],
  ]);
  expect(sortedBy(rows, drift, 'desc').map(({ member }) => member)).toEqual(['B', 'C', 'A']);
  expect(sortedBy(rows, (row) => figureOf(row, 'frozen', 'MV'), 'asc').map(({ member }) => member)).toEqual([
    'A',
    'B',
    'C',
  ]);
});

test('a difference keeps every digit', () => {
  expect(differenceOf({ value: '12345678901234567890123456.000000000001' }, { value: '1' })).toEqual({
    value: '12345678901234567890123455.000000000001',
  });
  expect(differenceOf({ value: '1.50' }, { value: '1.5' })).toEqual({ value: null });
});
