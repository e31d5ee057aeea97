import { lazy, type ReactNode, Suspense } from 'react';
import { useGet } from '../api/queries';
import { Loaded, Waiting } from '../parts/states';
import type { WorkflowKind } from './workflow-object';

const BpmnCanvas = lazy(() => import('./bpmn-canvas'));

/** The process that an object runs on, with its current step marked. */
export function WorkflowDiagram({ kind, id }: { kind: WorkflowKind; id: string }): ReactNode {
  const diagram = useGet(`/api/v1/${kind}/{id}/diagram`, { path: { id } });
  return (
    <Suspense fallback={<Waiting />}>
      <Loaded query={diagram}>{(data) => <BpmnCanvas diagram={data} />}</Loaded>
    </Suspense>
  );
}
