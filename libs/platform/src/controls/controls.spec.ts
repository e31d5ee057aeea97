import { ConflictProblem, InvalidProblem } from '../problems/problem.js';
import { ControlsService } from './controls.service.js';

const fault = new InvalidProblem([
  { line: 3, reason: 'No such book.', action: 'Correct it.' },
  { reason: 'No such desk.', action: 'Add it.' },
]);

it('refuses under controls.strict', () => {
  expect(() => new ControlsService({ strict: true }).refuseIfStrict(fault)).toThrow(fault);
});

it('otherwise goes on, and says once what strict would refuse', async () => {
  const controls = new ControlsService({ strict: false });
  const answer = await controls.withWarnings(async () => {
    controls.refuseIfStrict(fault);
    controls.refuseIfStrict(fault);
    controls.refuseIfStrict(new ConflictProblem('It has changed.'));
    return { id: 1, warnings: ['Rounded.'] };
  });
  expect(answer).toEqual({
    id: 1,
    warnings: [
      'Rounded.',
      'Line 3: No such book. Correct it. With controls.strict this would be refused.',
      'No such desk. Add it. With controls.strict this would be refused.',
      'It has changed. With controls.strict this would be refused.',
    ],
  });
});

it('keeps apart the warnings of requests that run side by side', async () => {
  const controls = new ControlsService({ strict: false });
  const request = (name) =>
    controls.withWarnings(async () => {
      await new Promise((resolve) => setImmediate(resolve));
      controls.warn(name);
      return {};
    });
  expect(await Promise.all(['a', 'b'].map(request))).toEqual([{ warnings: ['a'] }, { warnings: ['b'] }]);
});

it('counts the warnings beyond its bound', async () => {
  const controls = new ControlsService({ strict: false });
  const { warnings } = await controls.withWarnings(async () => {
    for (let at = 0; at < 1005; at++) controls.warn(`Warning ${at}`);
    return {};
  });
  expect(warnings.slice(999)).toEqual(['Warning 999', 'And 5 more warnings.']);
});
