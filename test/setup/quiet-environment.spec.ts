import { shippedPath } from 'countersign/platform';
import { endPrograms, Program } from '../process/server-process.fixture.js';

afterEach(endPrograms);

async function outputOfRun(level: string) {
  const flags = ['run', '--silent', 'jest', '--', '--testMatch', '**/test/setup/logging-tests.fixture.ts'];
  const env = { ...process.env, COUNTERSIGN_TEST_LOG: level };
  const run = new Program('npm', flags, { cwd: shippedPath('.'), env });
  expect(await run.exited).toBe(1);
  return run.output;
}

test("only a test that fails shows the server's log", async () => {
  const output = await outputOfRun('');
  expect(output).toMatch(/● fails\s+The server's log:\s+\{"level":"error".*Logged by the test that fails/);
  expect(output).not.toContain('"msg":"Logged by the test that passes."');
});

test('COUNTERSIGN_TEST_LOG shows all of it', async () => {
  expect(await outputOfRun('error')).toContain('"msg":"Logged by the test that passes."');
});
