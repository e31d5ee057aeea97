import { Button, type ButtonProps, Group, Text } from '@mantine/core';
import { useIsMutating, useQueries } from '@tanstack/react-query';
import { type ReactNode, useEffect, useState } from 'react';
import { answer, api, type Schemas } from '../api/client';
import { refreshAll } from '../api/queries';
import { ProblemAlert } from '../parts/states';
import { type Decision, DecisionDialog } from './decision-dialog';
import type { Seen, WorkflowKind } from './workflow-object';

interface DecisionButtonsProps {
  readonly kind: WorkflowKind;
  /** One object, or several to decide on together. */
  readonly objects: readonly Seen[];
  /** What is being decided on, which the confirmation repeats. */
  readonly summary: ReactNode;
  /** Whether a button's dialog asks for a field of the step. By default it asks for all. */
  readonly asks?: (field: Schemas['FormField'], button: Schemas['DecisionButton']) => boolean;
  readonly onDone?: () => void;
}

/** The buttons of the BPMN file that this user may press on every one of the objects. */
export function DecisionButtons({ kind, objects, summary, asks, onDone }: DecisionButtonsProps): ReactNode {
  const [decision, setDecision] = useState<Decision>();
  const queries = useQueries({
    queries: objects.map(({ id }) => {
      const [path, params] = [`/api/v1/${kind}/{id}/status`, { path: { id } }] as const;
      return { queryKey: [path, params], queryFn: () => answer(api.GET(path, { params })) };
    }),
  });
  const statuses = queries.map(({ data }) => data);
  // A decision on an older version would only be refused, so the buttons wait for the screen to catch up.
  const isBehind = statuses.some((status, at) => status && status.version !== objects[at]?.version);
  const isChanging = useIsMutating() > 0;
  useEffect(() => {
    if (isBehind) void refreshAll({ cancelRefetch: false });
  }, [isBehind]);
  const isOffered = ({ workflowKey }: Schemas['DecisionButton']): boolean =>
    statuses.every((status) => status?.decisionButtons.some((button) => button.workflowKey === workflowKey));
  // One decision on several objects needs whatever any of them needs.
  const everyButton = statuses.flatMap((status) => status?.decisionButtons ?? []);
  const buttons = (statuses[0]?.decisionButtons.filter(isOffered) ?? []).map((button) => ({
    ...button,
    onBehalfOf: giversOf(everyButton.filter(({ workflowKey }) => workflowKey === button.workflowKey)),
    requires: everyButton.flatMap(({ workflowKey, requires }) =>
      workflowKey === button.workflowKey ? requires : [],
    ),
  }));
  const fieldsOf = (button: Schemas['DecisionButton']): Schemas['FormField'][] => {
    const needed = statuses.flatMap(
      (status, at) => status?.fields.filter(({ id }) => at === 0 || button.requires.includes(id)) ?? [],
    );
    return [...new Map(needed.map((field) => [field.id, field])).values()].filter(
      (field) => asks?.(field, button) ?? true,
    );
  };
  const lent = buttons.filter(({ onBehalfOf }) => onBehalfOf);
  const cannotApprove = objects.length === 1 && statuses[0]?.cannotApprove;

  return (
    <Group gap="xs" aria-busy={isBehind || isChanging || queries.some(({ isPending }) => isPending)}>
      <ProblemAlert error={queries.find(({ error }) => error)?.error} />
      {buttons.map((button) => (
        <Button
          key={button.workflowKey}
          {...lookOf(button)}
          disabled={isBehind || isChanging}
          onClick={() => setDecision({ kind, objects, summary, button, fields: fieldsOf(button) })}
        >
          {button.name}
        </Button>
      ))}
      {lent.length > 0 && (
        <Text c="dimmed" size="xs" maw={300}>
          {lent.map(({ name }) => name).join(', ')}: on behalf of {giversOf(everyButton)}
        </Text>
      )}
      {cannotApprove && (
        <Text c="dimmed" size="xs" maw={300}>
          You cannot approve this. {cannotApprove}
        </Text>
      )}
      {objects.length > 1 && buttons.length === 0 && statuses.every(Boolean) && (
        <Text c="dimmed">No action is open to you on all of these.</Text>
      )}
      {decision && (
        <DecisionDialog decision={decision} onDone={onDone} onClose={() => setDecision(undefined)} />
      )}
    </Group>
  );
}

function giversOf(buttons: readonly Schemas['DecisionButton'][]): string | undefined {
  return [...new Set(buttons.flatMap(({ onBehalfOf }) => onBehalfOf ?? []))].join(' and ') || undefined;
}

/** The file's own colour, darkened as far as white text needs. */
function lookOf({ style: { backgroundColor } }: Schemas['DecisionButton']): ButtonProps {
  const darkened = (most: number): string => `oklch(from ${backgroundColor} min(l, ${most}) c h)`;
  if (!backgroundColor || !CSS.supports('color', darkened(0.5))) return { variant: 'default' };
  return { style: { '--button-bg': darkened(0.51), '--button-hover': darkened(0.45) } };
}
