import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkConfiguration } from 'countersign';
import { sampleFile } from 'countersign/files';
import { exampleLimit } from './example-limit.js';
import { proposeModel } from './propose-model.js';
import { configurationFiles } from './starter-files.js';

/** Each proposal must also be a configuration that the server takes. */
async function propose(...lines: string[]) {
  const folder = await mkdtemp(join(tmpdir(), 'countersign-init-'));
  try {
    await writeFile(join(folder, 'facts'), lines.join('\n'));
    const model = proposeModel(await sampleFile(join(folder, 'facts')));
    await writeFile(join(folder, 'model.yml'), (await configurationFiles(model))[0].text);
    await checkConfiguration({ config: [join(folder, 'model.yml')] });
    return model;
  } finally {
    await rm(folder, { recursive: true });
  }
}

it('proposes types, places and measures', async () => {
  const { fields, measures, notes } = await propose(
    '#TradeId,Year,Notional,FX Rate,Noise,Huge,PnL',
    '1,2026,100,1.083456,0.30000000000000004,1234567890123456,1;-2',
    '2,2027,250,1.1,1e-45,1,3;4',
  );
  expect(Object.fromEntries(fields)).toEqual({
    TradeId: 'string',
    Year: 'integer',
    Notional: 'decimal',
    'FX Rate': 'decimal(18,6)',
    Noise: 'decimal(18,10)',
    Huge: 'decimal(28,4)',
    PnL: 'vector',
  });
  expect([...measures.keys()]).toEqual([
    'Notional',
    'Average FX Rate',
    'Noise',
    'Huge',
    'PnL VaR 99',
    'PnL ES 97.5',
  ]);
  expect(notes).toEqual(['Noise has up to 17 places, and will be rounded to 10.']);
});

it.each([
  [['Name,Trade ID,MV', 'a,1,5', 'b,2,6'], ['Trade ID']],
  [
    ['Desk,Book,Tenor,MV', 'FX,A,1Y,1', 'FX,A,2Y,2', 'FX,B,1Y,3'],
    ['Book', 'Tenor'],
  ],
  [['COB Date,Book,MV', '2026-03-02,A,1', '2026-03-03,A,2'], ['Book']],
  [['Book,MV', 'A,1', 'A,2'], []],
  [['Book,MV', 'A,1', ',2', 'B,4'], []],
])('keys %j by %j', async (lines, key) => {
  expect((await propose(...lines)).key).toEqual(key);
});

it("sets the example limit by the last day's largest figure", async () => {
  const model = await propose(
    'As Of,Desk,MV',
    '2026-03-02,FX,9000',
    '2026-03-03,FX,-100',
    '2026-03-03,FX,-100',
    '2026-03-03,RATES,50',
  );
  expect([model.asOfField, exampleLimit(model)]).toEqual([
    'As Of',
    { level: 'Desk', measure: 'MV', value: '210' },
  ]);
});

it.each([
  ['a', 'b'],
  ['1', '2'],
])('bears with odd names over %j and %j', async (one, other) => {
  const names = [
    'AsOfDate',
    'Measures',
    'null',
    'a: b',
    '_id',
    '${HOME}',
    'x@y|z',
    '"two\nlines"',
    'contributors.COUNT',
    'constructor',
    '2026',
  ];
  const { fields } = await propose(
    `Book,${names.join()}`,
    `A${`,${one}`.repeat(names.length)}`,
    `B${`,${other}`.repeat(names.length)}`,
  );
  expect(fields.size).toBe(names.length);
});
