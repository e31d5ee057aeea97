// Gives BPMN files a diagram, so that they open in a modeller: npm run layout [-- FILE...]
// With no file named, it lays out those in processes/ that lack a shape or an edge, and leaves the others as drawn.
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { layoutProcess } from 'bpmn-auto-layout';
import { BpmnModdle } from 'bpmn-moddle';
import { undrawnElements } from './undrawn-elements.js';

const DIAGRAMS = /\s*<bpmndi:BPMNDiagram\b.*<\/bpmndi:BPMNDiagram>/s;
const NAMESPACES = {
  bpmndi: 'http://www.omg.org/spec/BPMN/20100524/DI',
  dc: 'http://www.omg.org/spec/DD/20100524/DC',
  di: 'http://www.omg.org/spec/DD/20100524/DI',
};

/** The layouter rewrites a whole file and drops its comments, so only its diagrams are taken. */
async function withDiagrams(xml) {
  const bare = xml.replace(DIAGRAMS, '');
  const processes = bare.match(/<(?:\w+:)?process\b.*?<\/(?:\w+:)?process>/gs) ?? [];
  let diagrams = '';
  for (const shown of processes) {
    const alone = processes.reduce((text, other) => (other === shown ? text : text.replace(other, '')), bare);
    diagrams += DIAGRAMS.exec(await layoutProcess(await withLinks(alone)))[0];
  }
  const declarations = Object.entries(NAMESPACES)
    .filter(([prefix]) => !bare.includes(`xmlns:${prefix}=`))
    .map(([prefix, uri]) => `\n  xmlns:${prefix}="${uri}"`);
  return bare
    .replace(/<(\w+:)?definitions\b[^>]*/, (opening) => opening + declarations.join(''))
    .replace(/\s*<\/(\w+:)?definitions>/, (closing) => `\n${diagrams}${closing}`);
}

/** The layouter follows `incoming` and `outgoing`, which a file written by hand leaves out. */
async function withLinks(xml) {
  const moddle = new BpmnModdle();
  const { rootElement, elementsById } = await moddle.fromXML(xml);
  for (const flow of Object.values(elementsById).filter(({ $type }) => $type === 'bpmn:SequenceFlow')) {
    for (const links of [flow.sourceRef.get('outgoing'), flow.targetRef.get('incoming')]) {
      if (!links.includes(flow)) links.push(flow);
    }
  }
  return (await moddle.toXML(rootElement)).xml;
}

const named = process.argv.slice(2);
const shipped = (await readdir('processes')).filter((name) => name.endsWith('.bpmn'));
for (const path of named.length > 0 ? named : shipped.map((name) => join('processes', name))) {
  const xml = await readFile(path, 'utf8');
  if (named.length === 0 && (await undrawnElements(xml)).length === 0) continue;
  const drawn = await withDiagrams(xml);
  await writeFile(path, drawn);
  const undrawn = await undrawnElements(drawn);
  console.log(undrawn.length === 0 ? `${path}: laid out` : `${path}: could not draw ${undrawn.join(', ')}`);
  if (undrawn.length > 0) process.exitCode = 1;
}
