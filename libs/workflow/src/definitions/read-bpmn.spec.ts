import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { shippedPath } from 'countersign/platform';
import { undrawnElements } from '../../tools/undrawn-elements.js';
import { boundary, bpmn, catching, extensions, flow, path, tasks, timer } from '../bpmn.fixture.js';
import { readBpmn } from './read-bpmn.js';

const faultsOf = async (xml) => (await readBpmn(xml)).faults;
const form = (inner) => `<userTask id="odd">${extensions(inner)}</userTask>`;
const button = (values) =>
  `<activiti:formProperty id="button" variable="button">${Object.entries(values)
    .map(([id, name]) => `<activiti:value id="${id}" name="${name}" />`)
    .join('')}</activiti:formProperty>`;
const GO = { name: 'Go', workflowKey: 'GO' };

describe('a BPMN file', () => {
  it.each([
    ...[
      'scriptTask',
      'callActivity',
      'receiveTask',
      'inclusiveGateway',
      'eventBasedGateway',
      'transaction',
    ].map((tag) => [`<${tag} id="odd" />`, 'not supported']),
    ['<userTask id="odd"><multiInstanceLoopCharacteristics /></userTask>', 'multi-instance'],
    ['<subProcess id="odd" triggeredByEvent="true" />', 'event subprocess'],
    ['<subProcess id="odd" />', 'one start event'],
    ['<endEvent id="odd"><terminateEventDefinition /></endEvent>', 'terminateEventDefinition'],
    [catching('odd', '<messageEventDefinition />'), 'messageEventDefinition'],
    [catching('odd', '<signalEventDefinition />'), 'names no signal'],
    [catching('odd', ''), 'needs an event definition'],
    [catching('odd', timer('4 hours')), 'not a duration'],
    [catching('odd', timer('2026-02-30', 'timeDate')), 'not a time'],
    [catching('odd', timer('0 0 * * * ?', 'timeCycle')), 'not a cycle'],
    [boundary('odd', 'start', timer('P1D')), 'attached to a task'],
    ['<userTask id="odd" camunda:candidateGroups="A" />', 'camunda:candidateGroups'],
    ['<userTask id="odd" activiti:candidateGroup="A" />', 'activiti:candidateGroup'],
    ['<userTask id="odd" candidateGroups="A" />', 'candidateGroups'],
    ['<userTask id="odd" activiti:candidateGroups="${A" />', 'lacks its'],
    [form('<activiti:taskListener event="create" class="a.B" />'), 'activiti:taskListener'],
    [form('<activiti:formProperty id="editable" name="yes" />'), 'true or false'],
    [form('<activiti:formProperty id="x" type="blob" />'), 'must be one of'],
    [form(button({ name: 'Go' })), 'workflowKey'],
    [form(button({ ...GO, candidateGroup: 'A' })), 'unknown value'],
    [form(button({ ...GO, requires: 'reason' })), 'no form property'],
    [form(button({ ...GO, when: 'large' })), 'must be one'],
    ['<serviceTask id="odd" />', 'exactly one of'],
    ['<serviceTask id="odd" activiti:type="shell" />', 'not supported'],
    ['<serviceTask id="odd" activiti:type="mail" />', 'needs the field'],
    ['<serviceTask id="odd" activiti:class="a" activiti:async="true" />', 'activiti:async'],
    ['<sequenceFlow id="odd" sourceRef="start" targetRef="nowhere" />', 'must join two'],
    [`<task id="odd" /><exclusiveGateway id="back" />${path('start', 'odd', 'back', 'odd')}`, 'never waits'],
  ])('is refused for %s', async (body, reason) => {
    const named = (await faultsOf(bpmn(body))).filter((fault) => fault.includes('"odd"'));
    expect(named.join(' ')).toContain(reason);
  });

  it('has all its faults reported at once', async () => {
    const body = `<scriptTask id="one" /><parallelGateway id="fork" />${tasks('a')}${flow('fork', 'a', 'true')}`;
    expect(await faultsOf(bpmn(body))).toEqual([
      expect.stringContaining('"fork-a"'),
      expect.stringContaining('"one"'),
    ]);
  });

  it.each([
    ['', 'not BPMN'],
    [bpmn(tasks('a')).slice(0, -30), 'not BPMN'],
    [bpmn(tasks('a', 'a')), 'duplicate ID'],
    [bpmn('').replace('<definitions', '<!DOCTYPE definitions><definitions'), 'DOCTYPE'],
    [bpmn('').replace('isExecutable="true"', 'isExecutable="false"'), 'not executable'],
  ])('is refused as a whole (%#)', async (xml, reason) => {
    expect((await faultsOf(xml)).join(' ')).toContain(reason);
  });
});

describe('the shipped processes', () => {
  const files = ['processes', 'apps/custom-bank/processes'].flatMap((folder) =>
    readdirSync(shippedPath(folder))
      .filter((name) => name.endsWith('.bpmn'))
      .map((name) => join(folder, name)),
  );

  it.each(files)('%s runs, and draws every element', async (file) => {
    const xml = readFileSync(shippedPath(file), 'utf8');
    expect([await faultsOf(xml), await undrawnElements(xml)]).toEqual([[], []]);
  });

  it('would be found out if they had no layout', async () => {
    expect(await undrawnElements(bpmn(tasks('a') + path('start', 'a')))).toEqual(['start', 'a', 'start-a']);
  });
});
