import { Button, Group, Text } from '@mantine/core';
import Viewer from 'bpmn-js/lib/NavigatedViewer';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { Schemas } from '../api/client';
import { ProblemAlert } from '../parts/states';
import classes from './bpmn-canvas.module.css';

type Box = Record<'x' | 'y' | 'width' | 'height', number>;

interface Canvas {
  zoom(level?: number | 'fit-viewport', centre?: 'auto'): number;
  viewbox(box?: Box): Box;
  addMarker(id: string, marker: string): void;
}

interface Elements {
  get(id: string): (Box & { businessObject: { name?: string } }) | undefined;
}

const READABLE_ZOOM = 0.75;
const COLOURS = {
  defaultFillColor: 'var(--mantine-color-body)',
  defaultStrokeColor: 'var(--mantine-color-dimmed)',
  defaultLabelColor: 'var(--mantine-color-text)',
};

export default function BpmnCanvas({ diagram }: { diagram: Schemas['WorkflowDiagram'] }): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  const [drawn, setDrawn] = useState<{ canvas?: Canvas; steps?: string; error?: Error }>({});

  useEffect(() => {
    const viewer = new Viewer({ container: container.current as HTMLElement, bpmnRenderer: COLOURS });
    let isShown = true;
    const draw = async (): Promise<void> => {
      await viewer.importXML(diagram.xml);
      if (!isShown) return;
      const canvas = viewer.get<Canvas>('canvas');
      const elements = viewer.get<Elements>('elementRegistry');
      const current = diagram.currentElements.filter((id) => elements.get(id));
      for (const id of current) canvas.addMarker(id, 'current-step');
      showReadably(canvas, elements.get(current[0] ?? ''));
      setDrawn({
        canvas,
        steps: current.map((id) => elements.get(id)?.businessObject.name ?? id).join(', '),
      });
    };
    draw().catch((error: Error) => isShown && setDrawn({ error }));
    return () => {
      isShown = false;
      viewer.destroy();
    };
  }, [diagram]);

  const { canvas, steps, error } = drawn;
  return (
    <div aria-busy={!canvas && !error}>
      <ProblemAlert error={error} />
      <Group gap={6} px="sm" py={6}>
        <Text mr="auto">{steps && `Current step: ${steps}`}</Text>
        <Text c="dimmed" size="xs">
          Drag to move
        </Text>
        <Button variant="default" size="compact-xs" onClick={() => canvas?.zoom(canvas.zoom() * 1.4)}>
          Zoom in
        </Button>
        <Button variant="default" size="compact-xs" onClick={() => canvas?.zoom('fit-viewport', 'auto')}>
          Show all
        </Button>
      </Group>
      <div ref={container} className={classes.canvas} />
    </div>
  );
}

/** A process too large to read in one view opens around its current step. */
function showReadably(canvas: Canvas, step: Box | undefined): void {
  const fittingZoom = canvas.zoom('fit-viewport', 'auto');
  if (!step || fittingZoom >= READABLE_ZOOM) return;
  const whole = canvas.viewbox();
  const [width, height] = [whole.width, whole.height].map((side) => (side * fittingZoom) / READABLE_ZOOM) as [
    number,
    number,
  ];
  const x = Math.min(Math.max(step.x + (step.width - width) / 2, whole.x), whole.x + whole.width - width);
  canvas.viewbox({ x, y: step.y + (step.height - height) / 2, width, height });
}
