import fc from 'fast-check';
import { fedDesk, weekdays } from '../fed-desk.fixture.js';

const DESKS = ['LENDING', 'RATES'];
const FEEDS_OF = { LENDING: ['FRONT', 'LOANS'], RATES: ['FRONT'] };

const desk = fedDesk();
const nextWeekday = weekdays();
/** The rarer cases that the random steps have reached. */
const reached = new Set();

/** What the product should know of two desks under one limit. Days are numbered from 0. */
class Model {
  today = 0;
  /** It is past the time at which yesterday's feeds are due. */
  isAfternoon = false;
  latest = 0;
  readonly days = [];
  readonly versions = [{ from: 0, value: 100 }];
  readonly incidents = {};

  day(at) {
    return (this.days[at] ??= { feeds: {}, results: undefined, breaches: {} });
  }

  result(at, name) {
    const { feeds, isWaived } = this.day(at);
    const missing = FEEDS_OF[name].filter((feed) => !feeds[feed] && !(feed === 'LOANS' && isWaived));
    const amounts = Object.values(feeds).flatMap((trades) => trades[name] ?? []);
    const value = amounts.length > 0 ? amounts.reduce((sum, each) => sum + each) : null;
    const version = this.versions.findLastIndex(({ from }) => from <= at) + 1;
    const limit = this.versions[version - 1].value;
    const judged = value > limit ? 'BREACH' : 'PASS';
    const soFar = value === null ? 'NO_DATA' : judged;
    const isLate = at < this.today - (this.isAfternoon ? 0 : 1);
    const counts = missing.length === 0 ? soFar !== 'NO_DATA' : isLate && soFar === 'BREACH';
    return {
      value,
      limit,
      version,
      soFar,
      missing,
      counts,
      status: missing.length > 0 ? 'INCOMPLETE' : soFar,
    };
  }

  evaluate(at) {
    const day = this.day(at);
    const results = Object.fromEntries(DESKS.map((name) => [name, this.result(at, name)]));
    for (const name of DESKS) {
      const { status } = results[name];
      if (status === 'BREACH') day.breaches[name] = 'stands';
      else if (status !== 'INCOMPLETE' && day.breaches[name]) day.breaches[name] = 'restated';
      if (day.breaches[name] === 'restated') reached.add('restatement');
      this.follow(at, name, results[name]);
    }
    day.results = results;
    this.latest = Math.max(at, this.latest);
  }

  follow(at, name, { counts, soFar, status }) {
    const incident = this.incidents[name];
    const later = this.days.slice(at + 1).flatMap((day) => day?.results?.[name] ?? []);
    const isWaiting = later.every((result) => result.status === 'INCOMPLETE') && !(incident?.at > at);
    const isBreach = counts && soFar === 'BREACH';
    if (isBreach && status === 'INCOMPLETE') reached.add('late breach');
    if (isBreach && at < this.latest && isWaiting) reached.add('earlier date');
    if (at < this.latest && !isWaiting) {
      const around = incident?.runs.find(({ days }) => Math.min(...days) < at && at < Math.max(...days));
      if (isBreach) around?.days.add(at);
    } else if (isBreach) {
      const opened = (this.incidents[name] ??= { runs: [] });
      if (!opened.isOpen && opened.at === at) reached.add('resumed run');
      else if (!opened.isOpen) opened.runs.push({ days: new Set() });
      opened.runs.at(-1).days.add(at);
      Object.assign(opened, { at, isOpen: true });
    } else if (counts && incident?.isOpen) Object.assign(incident, { at, isOpen: false });

    const current = this.incidents[name];
    if (!current) return;
    if (at >= this.latest)
      current.flag = current.isOpen && !['PASS', 'BREACH'].includes(status) ? status : null;
    else if (isWaiting && counts) current.flag = current.isOpen ? 'INCOMPLETE' : null;
  }
}

const back = fc.constantFrom(0, 0, 1, 1, 2);
const amount = fc.constantFrom(undefined, 20, 120, 120, 250);
const front = fc.record({ LENDING: amount, RATES: amount });
const delivery = (feed, trades) =>
  fc.record({ kind: fc.constant('deliver'), feed: fc.constant(feed), back, trades });
const step = fc.oneof(
  { weight: 3, arbitrary: fc.record({ kind: fc.constant('roll') }) },
  { weight: 5, arbitrary: delivery('FRONT', front) },
  { weight: 4, arbitrary: delivery('LOANS', fc.record({ LENDING: amount })) },
  { weight: 3, arbitrary: fc.record({ kind: fc.constantFrom('waive', 'edit', 'wait'), back }) },
);

async function replay(steps) {
  const model = new Model();
  const dates = [];
  const roll = async () => {
    dates.push(nextWeekday());
    Object.assign(model, { today: dates.length - 1, isAfternoon: false });
    desk.server.clock.set(`${dates.at(-1)}T03:00:00Z`);
    await desk.setDate(dates.at(-1));
  };
  await roll();
  await desk.deliver('FRONT', dates[0], { OTHER: 1 });
  model.day(0).feeds.FRONT = {};
  const id = await desk.fedStructure({ 'Desk=[LENDING + RATES]': 100 }, { 'Polling Frequency': 'EOD' });
  const items = (path) => desk.as('viewer').items(path);

  async function take({ kind, feed, trades }, at) {
    const day = model.day(at);
    if (kind === 'deliver') {
      day.feeds[feed] = Object.fromEntries(Object.entries(trades).filter(([, each]) => each !== undefined));
      await desk.deliver(feed, dates[at], day.feeds[feed]);
    } else if (kind === 'waive' && !day.feeds.LOANS && !day.isWaived) {
      day.isWaived = true;
      await desk.waive('LOANS', dates[at]);
    } else if (kind === 'edit' && at >= model.versions.at(-1).from) {
      const value = 300 - model.versions.at(-1).value;
      model.versions.push({ from: at, value });
      await desk
        .as('maker')
        .ok('PATCH', `limits/${id}-1`, { limitValue: String(value), effectiveDate: dates[at] });
    } else if (kind === 'wait') {
      model.isAfternoon = true;
      desk.server.clock.set(`${dates.at(-1)}T08:00:00Z`);
    }
  }

  for (const each of steps) {
    if (each.kind === 'roll') await roll();
    const at = Math.max(0, model.today - (each.back ?? 0));
    await take(each, at);
    model.evaluate(at);

    const results = await desk.results(id, dates[at]);
    expect(
      results.map((result) => [
        result.status,
        result.provisionalStatus ?? result.status,
        result.value,
        result.limitVersion,
      ]),
    ).toEqual(
      Object.values(model.day(at).results).map(({ status, soFar, value, version }) => [
        status,
        soFar,
        value && String(value),
        version,
      ]),
    );
    const incidents = await desk.incidents(id);
    expect(
      Object.fromEntries(
        incidents.map(({ members, isOpen, flag, daysInBreach }) => [
          members.Desk,
          [isOpen, flag, daysInBreach],
        ]),
      ),
    ).toEqual(
      Object.fromEntries(
        Object.entries(model.incidents).map(([name, { isOpen, flag, runs }]) => [
          name,
          [isOpen, flag, isOpen ? runs.at(-1).days.size : 0],
        ]),
      ),
    );
  }

  for (const incident of await desk.incidents(id)) {
    const runs = await items(`incidents/${incident.id}/runs`);
    expect(runs.map((run) => [run.breachedSince, run.lastBreachedOn, run.daysInBreach])).toEqual(
      model.incidents[incident.members.Desk].runs.map(({ days }) => [
        dates[Math.min(...days)],
        dates[Math.max(...days)],
        days.size,
      ]),
    );
  }
  const restated = await items(`limit-results/restated-breaches?structureId=${id}`);
  expect(restated.map(({ asOfDate, location }) => `${asOfDate} ${location}`).sort()).toEqual(
    model.days.flatMap(({ breaches }, at) =>
      DESKS.filter((name) => breaches[name] === 'restated').map((name) => `${dates[at]} Desk=${name}`),
    ),
  );
}

it('agrees with a small model through deliveries, re-deliveries, waivers and limit changes', async () => {
  const steps = fc.array(step, { minLength: 25, maxLength: 30 });
  await fc.assert(fc.asyncProperty(steps, replay), { seed: 1540, numRuns: 4, endOnFailure: true });
  expect([...reached].sort()).toEqual(['earlier date', 'late breach', 'restatement', 'resumed run']);
}, 180_000);
