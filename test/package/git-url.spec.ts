import { pathToFileURL } from 'node:url';
import { shippedPath } from 'countersign/platform';
import { endPrograms } from '../process/server-process.fixture.js';
import { INSTALL_TIMEOUT, Installation } from './installation.fixture.js';

const project = new Installation();

beforeAll(() => project.install(`git+${pathToFileURL(shippedPath('.'))}`), INSTALL_TIMEOUT);
afterEach(endPrograms);
afterAll(() => project.remove());

test('the demo of the last commit runs when installed from a git URL', async () => {
  const demo = project.demo('node_modules/.bin/countersign');
  expect((await fetch(`${await demo.address()}/health/ready`)).status).toBe(200);
  expect(demo.output).toContain('Desk=Credit');
});
