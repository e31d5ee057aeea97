import { Button, Group, Text } from '@mantine/core';
import Viewer from 'bpmn-js/lib/NavigatedViewer';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { Schemas } from '../api/client';
import { ProblemAlert } from '../parts/states';
import classes from './bpmn-canvas.module.css';

interface Canvas {
  zoom(level?: number | 'fit-viewport', centre?: 'auto'): number;
  addMarker(id: string, marker: string): void;
}

interface Elements {
  get(id: string): { businessObject: { name?: string } } | undefined;
}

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
      canvas.zoom('fit-viewport', 'auto');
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
        <Button variant="default" size="compact-xs" onClick={() => canvas?.zoom(canvas.zoom() * 1.4)}>
          Zoom in
        </Button>
        <Button variant="default" size="compact-xs" onClick={() => canvas?.zoom('fit-viewport', 'auto')}>
          Fit
        </Button>
      </Group>
      <div ref={container} className={classes.canvas} />
    </div>
  );
}
