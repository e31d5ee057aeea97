import { addDays, type BusinessDate, type Page } from 'countersign/platform/internal';
import { DESKS } from './bank-outline.js';
import { proposeRaise } from './demo-raise.js';
import type { Staff } from './demo-staff.js';

type Step = (task: string, staff: Staff) => Promise<unknown>;

const start: Step = (task, { analyst }) => analyst.post(`${task}/actions`, { action: 'START' });
const submit: Step = (task, { analyst }) => analyst.post(`${task}/actions`, { action: 'REQUEST_APPROVAL' });
const approve: Step = async (task, { manager }) => {
  const { version } = await manager.get<{ version: number }>(task);
  return manager.post(`${task}/actions`, { action: 'APPROVED', version });
};

function adjust(type: string, location: string, value: string, reason: string, createFact = false): Step {
  return (task, { analyst }) =>
    analyst.post(`${task}/adjustments`, { type, location, input: { value }, reason, createFact });
}

/** How far each desk has got on the last day. */
const LAST_DAY: Readonly<Record<string, readonly Step[]>> = {
  Treasury: [start, submit, approve],
  Equities: [
    start,
    adjust('MV_ADD_ON', 'Book=Convertibles|Currency=EUR', '-184250.50', 'Stale closing price'),
    adjust(
      'MV_ADD_ON',
      'Book=Cash Equities|Trade=LATE-1|Currency=GBP',
      '12400',
      'Trade missing from the feed',
      true,
    ),
    submit,
    approve,
  ],
  Rates: [
    start,
    adjust('MV_ADD_ON', 'Book=Swaps|Currency=USD', '412500', 'Swap booked after the cut-off'),
    adjust('DV01_ADD_ON', 'Book=Swaps|Currency=USD', '-4100', 'Swap booked after the cut-off'),
    submit,
  ],
  Credit: [start, adjust('PNL_SCALING', 'Book=High Yield', '0.9', 'Scenarios use a stale spread curve')],
  FX: [start],
};

/** Signs off the previous day in full, and leaves the last day's tasks in every state. */
export async function workOnSignOff(staff: Staff, previous: BusinessDate, last: BusinessDate): Promise<void> {
  for (const { name, division } of DESKS) {
    const { id } = await staff.manager.post<{ id: string }>('sign-off/definitions', {
      name,
      description: `The ${name} desk's positions and risk at the close`,
      category: division,
      workflowType: '4-eyes',
      startDate: previous,
      server: 'Risk',
      cube: 'Trading',
      scope: `Desk=${name}`,
    });
    await staff.manager.post(`sign-off/definitions/${id}/actions`, { action: 'PUBLISH' });
  }
  for (const asOfDate of [previous, last]) {
    const tasks = await staff.analyst.get<Page<{ id: string; name: string }>>('sign-off/tasks', { asOfDate });
    for (const { id, name } of tasks.items) {
      const steps = asOfDate === last ? (LAST_DAY[name] ?? []) : [start, submit, approve];
      for (const step of steps) await step(`sign-off/tasks/${encodeURIComponent(id)}`, staff);
    }
  }
}

/** Reviews one breach, and asks for more room on another. */
export async function followUpBreaches({ analyst }: Staff, last: BusinessDate): Promise<void> {
  const breaches = await analyst.get<Page<{ id: string }>>('incidents', {
    limitId: 'rating-notional-bb',
    status: 'BREACHED',
  });
  await analyst.post('incidents/actions', {
    ids: breaches.items.map(({ id }) => id),
    action: 'REVIEW',
    comment: 'Two repos mature this week, which brings it back inside.',
    variables: { classification: 'True Breach', resolution: 'Reduce position' },
  });
  await proposeRaise(analyst, 'desk-var-credit', {
    name: 'Desk VaR: Credit, temporary raise',
    raise: (present) => present.times('1.4').toSignificantDigits(2),
    startDate: last,
    endDate: addDays(last, 14),
    comment: 'Room for the new-issue inventory until it is placed.',
  });
}
