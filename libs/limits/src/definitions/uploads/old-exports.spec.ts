import { TestServer } from 'countersign/testing';
import { bankOptions, faultsOf, FOUR_EYES, limitIn, newStructure } from '../../limit-bank.fixture.js';

describe.each([false, true])('an export that has grown old, with controls.strict %s', (strict) => {
  let bank: TestServer;

  beforeAll(async () => (bank = await TestServer.start(bankOptions({ controls: { strict } }))));
  afterAll(() => bank.stop());

  /** Limits of 101, 102 and 103. After their export, a colleague has the first changed to 777. */
  async function oldExport() {
    const structureId = await newStructure(bank, FOUR_EYES);
    const ids = [1, 2, 3].map((at) => `${structureId}-${at}`);
    for (const [at, id] of ids.entries())
      await bank.as('loader').post('limits', limitIn(structureId, { id, limitValue: 101 + at }));
    const text = await bank.as('maker').get(`limits/export?structureId=${structureId}`);
    await bank.as('both').ok('PATCH', `limits/${ids[0]}`, { limitValue: 777 });
    await bank.as('checker').act(`limits/${ids[0]}`, 'APPROVED');
    const values = async () =>
      (await bank.as('maker').items(`limits?structureId=${structureId}`)).map(
        (limit) => (limit.proposal ?? limit).limitValue,
      );
    return { ids, text, values };
  }
  const upload = (text, { who = 'maker', path = 'limits/import' } = {}) =>
    bank.as(who).send('POST', path, Buffer.from(text));

  it.each(['maker', 'loader'])('skips the untouched old row when %s edits the others', async (who) => {
    const { ids, text, values } = await oldExport();
    expect(text).toMatch(/,Version\r?\n.*,1\r?\n/);
    const edited = text.replace(',102,', ',202,').replace(',103,', ',203,');
    expect((await upload(edited, { who })).body).toMatchObject({
      updated: 2,
      unchanged: 1,
      warnings: [expect.stringContaining(ids[0])],
    });
    expect(await values()).toEqual(['777', '202', '203']);
    expect((await upload(edited, { who })).body).toMatchObject({ updated: 0, unchanged: 3 });
  });

  it('refuses an old row that was edited, and stores nothing', async () => {
    const { text, values } = await oldExport();
    const edited = text.replace(',101,', ',201,').replace(',102,', ',202,');
    expect(faultsOf(await upload(edited))).toEqual([[2, 'version']]);
    expect(faultsOf(await upload(text.replace('APPROVED', 'DELETED'), { who: 'loader' }))).toEqual([
      [2, 'version'],
    ]);
    expect(await values()).toEqual(['777', '102', '103']);
  });

  it("neither replaces nor approves a colleague's proposal, nor trips over a deletion", async () => {
    const { ids, text, values } = await oldExport();
    await bank.as('both').ok('PATCH', `limits/${ids[1]}`, { limitValue: 888 });
    await bank.as('checker').act(`limits/${ids[2]}`, 'EXPIRE');
    expect((await upload(text, { who: 'loader' })).body).toMatchObject({ updated: 0, unchanged: 3 });
    expect(faultsOf(await upload(text.replace(',102,', ',202,')))).toEqual([[3, 'version']]);
    expect(await values()).toEqual(['777', '888']);
  });

  it('takes a file with no Version column as it is written', async () => {
    const { text, values } = await oldExport();
    expect((await upload(text.replace(/,(Version|\d+)(?=\r?\n)/g, ''))).body).toMatchObject({ updated: 1 });
    expect(await values()).toEqual(['101', '102', '103']);
  });

  it('has a preview with each change, old beside new', async () => {
    const { ids, text } = await oldExport();
    const { body } = await upload(text.replace(',103,', ',203,'), { path: 'limits/import/preview' });
    expect(body.changes).toEqual([
      { line: 4, id: ids[2], kind: 'EDIT', fields: [{ field: 'limitValue', from: '103', to: '203' }] },
    ]);
  });

  it('does the same for structures', async () => {
    const group = `Group ${strict}`;
    const [first, second] = [
      await newStructure(bank, { group, warningThreshold: 81 }),
      await newStructure(bank, { group, warningThreshold: 82 }),
    ];
    const text = await bank.as('checker').get(`limit-structures/export?group=${group}`);
    await bank.as('second-checker').ok('PATCH', `limit-structures/${first}`, { warningThreshold: 70 });
    const to = { who: 'checker', path: 'limit-structures/import' };
    expect(faultsOf(await upload(text.replace(',81,', ',91,'), to))).toEqual([
      [expect.any(Number), 'version'],
    ]);
    const edited = text.replace(',82,', ',92,');
    expect((await upload(edited, { ...to, path: `${to.path}/preview` })).body.changes).toMatchObject([
      { id: second, fields: [{ field: 'warningThreshold', from: '82', to: '92' }] },
    ]);
    expect((await upload(edited, to)).body).toMatchObject({ updated: 1, unchanged: 1 });
    expect(await bank.as('checker').get(`limit-structures/${first}`)).toMatchObject({
      warningThreshold: '70',
    });
  });
});
