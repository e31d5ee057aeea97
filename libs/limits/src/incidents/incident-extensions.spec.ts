import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { shippedPath } from 'countersign/platform';
import { ValidationRun } from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security';
import { FRIDAY, MONDAY, riskDesk } from '../risk-desk.fixture.js';
import { UtilizationCalculator } from '../rules/utilization-calculator.js';
import {
  DefaultIncidentValidator,
  IncidentValidationErrorHandler,
  IncidentValidator,
} from './incident-validator.js';

const folder = mkdtempSync(join(tmpdir(), 'countersign-processes-'));
afterAll(() => rmSync(folder, { recursive: true }));

function writeProcess(subject) {
  const xml = readFileSync(shippedPath('processes/limit-process-exception.bpmn'), 'utf8')
    .replaceAll('limit-process-instance.exception', 'own-exception')
    .replace(
      'stringValue="Breach Notification" />',
      `stringValue="${subject}" /><activiti:field name="to" stringValue="risk@example.com" />`,
    );
  writeFileSync(join(folder, 'own-exception.bpmn'), xml);
}
writeProcess('First');

const heard = [];
const validator = {
  validate(incidents, run) {
    for (const incident of incidents) {
      if (incident.location === 'Desk=THROWS') throw new Error('The validator broke.');
      if (incident.location === 'Desk=BANNED')
        run.fail(incident, { reason: 'No such desk.', action: 'Rebook.' });
      if (incident.request && !incident.request.comment)
        run.fail(incident, { field: 'comment', reason: 'Say why.', action: 'Comment.' });
    }
  },
};
const desk = riskDesk({
  config: [{ workflow: { processes: [folder] }, limits: { 'workflow-types': { Own: 'own-exception' } } }],
  overrides: [
    { provide: IncidentValidator, useValue: validator },
    {
      provide: IncidentValidationErrorHandler,
      useValue: { handle: ({ reason }) => heard.push(reason), conclude() {} },
    },
    { provide: UtilizationCalculator, useValue: { utilization: ({ value }) => value } },
  ],
});

beforeAll(() => desk.setDate(FRIDAY));

it('uses a replaced calculator, and hides no breach that a replaced validator refuses', async () => {
  await desk.load(MONDAY, { RATES: 150, BANNED: 200, THROWS: 300 });
  const ids = [
    await desk.structure({ 'Desk=[RATES + BANNED]': 100 }),
    await desk.structure({ 'Desk=THROWS': 100 }),
  ];
  const evaluation = await desk.evaluate(ids, MONDAY);
  expect(evaluation).toMatchObject({
    counts: { BREACH: 3 },
    warnings: [expect.stringContaining('No such desk.'), expect.stringContaining('not stored')],
  });
  expect(heard).toEqual(['No such desk.']);
  expect(await desk.as('maker').items('incidents')).toMatchObject([
    { location: 'Desk=RATES', peakUtilization: '150' },
  ]);
  const [mail] = await desk.mail();
  expect(mail).toMatchObject({
    subject: expect.stringContaining('1 limit breach and 2 evaluation errors'),
    text: expect.stringContaining('Desk=BANNED'),
  });
});

it("refuses a person's invalid change, even if the handler would carry on", async () => {
  const [{ id }] = await desk.as('maker').items('incidents');
  const reply = await desk.as('maker').send('POST', `incidents/${id}/actions`, { action: 'REVIEW' });
  expect(reply.body).toMatchObject({ status: 400, validationErrors: [{ index: 0, fieldName: 'comment' }] });
  expect(await desk.as('maker').act(`incidents/${id}`, 'REVIEW', { comment: 'Known' })).toMatchObject({
    status: 'REVIEWED',
  });
});

it('by default demands an ID of its own and a limit that exists', async () => {
  const [{ id, limitId }] = await desk.as('maker').items('incidents');
  const incidents = [
    { id: 'new' },
    { id: 'new' },
    { id: ' ' },
    { id },
    { id: 'other', limitId: 'nothing' },
  ].map((each) => ({ limitId, isNew: true, ...each }));
  const placeOf = (incident, fieldName) => ({ index: incidents.indexOf(incident), fieldName });
  const run = new ValidationRun(
    { subject: 'incidents', caller: SYSTEM_CALLER, atomic: false },
    placeOf,
    () => undefined,
  );
  await desk.server.get(DefaultIncidentValidator).validate(incidents, run);
  expect(run.errors.map(({ index, fieldName }) => `${index} ${fieldName}`)).toEqual([
    '1 id',
    '2 id',
    '3 id',
    '4 limitId',
  ]);
});

it("runs a structure's own process and reviewers, and each new run of breaches takes the newest version", async () => {
  const id = await desk.structure(
    { 'Desk=RATES': 100 },
    { 'Exception Workflow': 'Own', 'Limit Changes Workflow Parameters': 'Reviewers=MANAGERS' },
  );
  const mailAfter = async (amount) => {
    await desk.load(MONDAY, { RATES: amount });
    await desk.evaluate(id, MONDAY);
    return (await desk.mail()).map(({ to, subject }) => `${to[0].split('@')[0]} ${subject.split(':')[0]}`);
  };
  expect(await mailAfter(101)).toEqual(['both First', 'checker First', 'risk First', 'second-checker First']);
  const path = `incidents/${(await desk.incidents(id))[0].id}`;
  await expect(desk.as('maker').act(path, 'REVIEW', { comment: 'Mine' })).rejects.toThrow('403');
  await desk.as('checker').act(path, 'REVIEW', { comment: 'Mine' });
  await desk.server.restart(desk.options, () => writeProcess('Second'));
  expect(await mailAfter(102)).toContain('risk First');
  await mailAfter(95);
  expect(await mailAfter(103)).toContain('risk Second');
});
