import { BpmnModdle } from 'bpmn-moddle';

/** The ids of the elements that have no shape or edge in the file's diagrams, and of drawings whose element is gone. */
export async function undrawnElements(xml) {
  const { rootElement, elementsById } = await new BpmnModdle().fromXML(xml);
  const drawings = (rootElement.diagrams ?? []).flatMap(({ plane }) => plane.planeElement ?? []);
  const drawn = new Set(
    drawings
      .filter(({ bounds, waypoint }) => bounds || waypoint?.length > 1)
      .map(({ bpmnElement }) => bpmnElement),
  );
  const elements = Object.values(elementsById).filter((element) => element.$instanceOf?.('bpmn:FlowElement'));
  return [
    ...elements.filter((element) => !drawn.has(element)),
    ...drawings.filter(({ bpmnElement }) => !bpmnElement),
  ].map(({ id }) => id);
}
