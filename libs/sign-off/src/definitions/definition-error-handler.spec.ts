import { ConflictProblem } from 'countersign/platform';
import { csvFile } from 'countersign/testing';
import { Day, startBank } from '../bank.fixture.js';
import { SignOffDefinitionValidationErrorHandler } from '../index.js';

let heard;
let conclude;
const handler = {
  handle: ({ line, fieldName }, { subject, caller }) => heard.push([subject, caller.name, line, fieldName]),
  conclude: ({ errors }) => (heard.push(`concluded on ${errors.length}`), conclude()),
};

let server;
let checker;
let day;
beforeAll(async () => {
  server = await startBank({
    overrides: [{ provide: SignOffDefinitionValidationErrorHandler, useValue: handler }],
  });
  checker = server.as('checker');
});
beforeEach(async () => {
  [heard, conclude] = [[], () => undefined];
  day = await Day.loaded(server);
});
afterAll(() => server.stop());

function upload(...definitions) {
  const headers = Object.keys(definitions[0]).map((field) => field.replace('scope', 'scopeValues'));
  return checker.send(
    'POST',
    'sign-off/definitions/import',
    csvFile([headers, ...definitions.map(Object.values)]),
  );
}

const scopes = async () => (await day.tasks()).map(({ scope }) => scope);

it('imports only the valid rows if the handler carries on, and names the others', async () => {
  const { status, body } = await upload(
    day.definition('Desk=FICC', { startDate: 'Monday' }),
    day.definition('Desk=RATES'),
    day.definition('Dsek=FICC'),
    day.definition('Book=B1'),
  );
  expect([status, body.created, await scopes()]).toEqual([200, 1, ['Desk=RATES']]);
  expect(body.warnings).toEqual(
    [2, 4, 5].map((line) => expect.stringContaining(`Line ${line} was left out.`)),
  );
  expect(heard).toEqual([
    ['definitions', 'checker', 2, 'startDate'],
    ['definitions', 'checker', 4, 'scope'],
    ['definitions', 'checker', 5, 'scope'],
    'concluded on 3',
  ]);
});

it('leaves out a row that was valid only beside one that failed, and publishes no definition whose row failed', async () => {
  const saved = await checker.post('sign-off/definitions', day.definition('Desk=FICC'));
  const { body } = await upload(
    day.definition('Desk=EQUITY', { name: saved.name, startDate: '2020-01-01' }),
    day.definition('Desk=FICC', { name: `Successor ${day.date}` }),
    day.definition('Desk=RATES'),
  );
  expect(body).toMatchObject({ created: 1, updated: 0 });
  expect(body.warnings).toContainEqual(expect.stringMatching(/^Line 3 was left out.*overlaps/));
  expect(await scopes()).toEqual(['Desk=RATES']);
  expect(await checker.get(`sign-off/definitions/${saved.id}`)).toMatchObject({
    status: 'SAVED',
    scope: 'Desk=FICC',
  });
});

it('refuses an input that leaves nothing to store, though the handler carries on', async () => {
  const { id, startDate } = await day.publish('Desk=FICC');
  const replies = [
    await checker.send('POST', 'sign-off/definitions', day.definition('Book=B1')),
    await checker.send('POST', 'sign-off/definitions', day.definition('Dsek=RATES')),
    await checker.send('PATCH', `sign-off/definitions/${id}`, { startDate: '2020-01-01' }),
    await upload(day.definition('Book=B1')),
  ];
  expect(replies.map(({ status }) => status)).toEqual([400, 400, 400, 400]);
  expect(heard.filter((each) => typeof each === 'string')).toHaveLength(4);
  const stored = (await checker.items('sign-off/definitions')).filter(({ endDate }) => endDate === day.date);
  expect(stored).toMatchObject([{ id, startDate }]);
});

it("refuses with the handler's own problem", async () => {
  conclude = () => Promise.reject(new ConflictProblem('Call the help desk.'));
  const { status, body } = await upload(day.definition('Desk=RATES'), day.definition('Dsek=FICC'));
  expect([status, body.detail, await scopes()]).toEqual([409, 'Call the help desk.', []]);
});
