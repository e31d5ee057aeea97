import { type Bench, COUNT, type Day } from './bench.fixture.js';

export async function startTask(bench: Bench, { date }: Day, scope: string, cube = 'Exposure') {
  const [maker, checker] = [bench.server.as('maker'), bench.server.as('checker')];
  const { id: definition } = await checker.post('sign-off/definitions', {
    ...{ name: date, workflowType: '4-eyes', startDate: date, endDate: date },
    ...{ server: 'Risk', cube, scope },
  });
  await checker.act(`sign-off/definitions/${definition}`, 'PUBLISH');
  const [{ id }] = await maker.items(`sign-off/tasks?asOfDate=${date}`);
  const path = `sign-off/tasks/${id}`;
  await maker.act(path, 'START');
  return {
    id,
    adjust: (type: string, location: string, input: object) =>
      maker.post(`${path}/adjustments`, { type, location, input, reason: 'A correction' }),
    async approve() {
      const { version } = await maker.act(path, 'REQUEST_APPROVAL');
      await checker.act(path, 'APPROVED', { version });
    },
  };
}

/** Freezes and adjustments are the overlays that the product itself lays over an engine's facts. */
export function describeViews(bench: Bench) {
  it('show frozen and adjusted facts in every measure, and each change at once', async () => {
    const day = bench.day();
    await day.load('Rates', ['Currency,Rate', 'EUR,2']);
    await day.trades(['A,B1,EUR,100', 'B,B2,EUR,-300', 'C,B10,EUR,1000']);
    const task = await startTask(bench, day, 'Desk=FICC');
    const figures = (choice: object, client?) =>
      day.ask(
        { measures: ['MV', 'MV in EUR', 'Least', 'Mean', 'Books', COUNT], ...choice },
        'Exposure',
        client,
      );
    const live = ['800 1600 -300 266.666666666667 3 3'];
    expect(await figures({ view: 'reviewable' })).toEqual(live);

    await task.adjust('ADD', '', { value: '40' });
    expect(await figures({ view: 'reviewable' })).toEqual(['840 1680 -270 280 3 3']);
    await task.adjust('SCALE', 'Book=B2', { value: '2' });
    const adjusted = ['570 1140 -540 190 3 3'];
    expect(await figures({ view: 'reviewable' })).toEqual(adjusted);
    expect(await figures({ task: task.id })).toEqual(['-430 -860 -540 -215 2 2']);
    expect(await figures({ view: 'reviewable' }, bench.server.as('rates'))).toEqual([
      '1000 2000 1000 1000 1 1',
    ]);
    expect([await figures({}), await figures({ view: 'approved' })]).toEqual([live, live]);

    await task.approve();
    expect([await figures({}), await figures({ view: 'approved' })]).toEqual([live, adjusted]);
  });

  it('count a fact once, though it moved to another desk after the freeze', async () => {
    const day = bench.day();
    await day.trades(['A,B1,EUR,1', 'B,B10,EUR,10']);
    await startTask(bench, day, 'Desk=FICC');
    await day.trades(['A,B10,EUR,2', 'B,B10,EUR,20']);
    const query = { levels: ['Desk'], measures: ['MV'] };
    expect(await day.ask(query)).toEqual(['RATES 22']);
    expect(await day.ask({ ...query, view: 'reviewable' })).toEqual(['FICC 1', 'RATES 20']);
  });

  it('take the tail of adjusted vectors', async () => {
    const day = bench.day();
    await day.scenarios(['A,B1,EUR,-1;2;3', 'B,B1,EUR,-4;0;1']);
    const task = await startTask(bench, day, 'Book=B1', 'Market');
    const tail = () => day.ask({ view: 'reviewable', measures: ['VaR'] }, 'Market');
    await task.adjust('SCALE_PNL', '', { value: '3' });
    expect(await tail()).toEqual(['-15']);
    await task.adjust('ADD_PNL', '', { value: '-30', scenario: 2 });
    expect(await tail()).toEqual(['-18']);
  });
}
