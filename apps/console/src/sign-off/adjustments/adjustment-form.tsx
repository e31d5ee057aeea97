import { Checkbox, Fieldset, NativeSelect, SimpleGrid, Text, Textarea, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import { answer, api, type Schemas } from '../../api/client';
import { useChange, useGet } from '../../api/queries';
import { useCube } from '../../cubes/use-cube';
import { FormDialog } from '../../parts/form-dialog';
import { useFormValues } from '../../parts/form-values';
import { Details } from '../../parts/screen';
import { wordsOf } from '../../parts/words';
import { COUNT, hierarchiesOf, measureTitle } from '../../cubes/cube-levels';
import { FigureText } from '../../pivot/figure-text';
import { usePivotRows } from '../../pivot/pivot-query';
import { figureOf } from '../../pivot/pivot-rows';
import { fixedLevelsOf } from '../../scopes/member-scope';
import { ScopeFilter } from '../../scopes/scope-filter';
import { AdjustmentInput, type InputValue } from './adjustment-input';

type Task = Schemas['TaskDetail'];
type AdjustmentType = Schemas['SupportedAdjustment'];

export function useAdjustmentTypes({ server, cube }: Task): AdjustmentType[] | undefined {
  return useGet('/api/v1/adjustments/supported', { query: { server, cube } }, { fixed: true }).data?.items;
}

interface AdjustmentFormProps {
  readonly task: Task;
  readonly location: string;
  /** The measure of the cell that it starts from. Only types that move it are offered. */
  readonly measure?: string;
  readonly edits?: Schemas['Adjustment'];
  readonly onClose: () => void;
}

export function AdjustmentForm({ task, location, measure, edits, onClose }: AdjustmentFormProps): ReactNode {
  const types =
    useAdjustmentTypes(task)?.filter(({ measures }) => !measure || measures.includes(measure)) ?? [];
  const cube = useCube(task).data;
  const { values, set, text } = useFormValues({
    type: edits?.type ?? types[0]?.type ?? '',
    location,
    reason: edits?.reason ?? '',
    comment: edits?.comment ?? '',
    validTo: edits?.validTo ?? '',
    createFact: edits?.createFact ?? false,
  });
  const [input, setInput] = useState((edits?.input ?? {}) as Record<string, InputValue>);
  const type = types.find((each) => each.type === values.type);
  const fixed = fixedLevelsOf(task.scope);
  const required = type?.filters.filter(({ level, optional }) => !optional && !fixed.includes(level));
  const save = useChange(
    () => {
      const body = {
        ...values,
        input,
        comment: values.comment.trim() || null,
        validTo: values.validTo || null,
      };
      const taskId = task.id;
      if (!edits)
        return answer(
          api.POST('/api/v1/sign-off/tasks/{taskId}/adjustments', { params: { path: { taskId } }, body }),
        );
      return answer(
        api.PATCH('/api/v1/sign-off/tasks/{taskId}/adjustments/{id}', {
          params: { path: { taskId, id: edits.id } },
          body: { ...body, version: edits.version },
        }),
      );
    },
    { done: 'The adjustment is applied.', onSuccess: onClose },
  );

  return (
    <FormDialog
      title={edits ? 'Change the adjustment' : `Adjust ${task.name}`}
      submitLabel="Apply"
      size={620}
      change={save}
      shownFields={['reason', 'comment', 'validTo']}
      onSubmit={save.mutate}
      onClose={onClose}
    >
      <NativeSelect
        label="Type"
        data={types.map((each) => ({ value: each.type, label: titleOf(each) }))}
        value={values.type}
        onChange={({ target }) => {
          // An amount to add would be a very wrong factor.
          setInput({});
          set({ type: target.value });
        }}
      />
      <Fieldset legend={values.location ? 'Location' : 'Location: the whole task'} p="sm" pt={6}>
        <ScopeFilter
          cube={task}
          levels={hierarchiesOf(cube).flat()}
          required={required?.map(({ level }) => level)}
          value={values.location}
          onChange={(scope) => set({ location: scope, createFact: false })}
        />
      </Fieldset>
      {type && <FiguresNow task={task} type={type} location={values.location} />}
      {type && !['scaling', 'roll-over'].includes(type.kind) && (
        <Checkbox
          label="Make a new row if no fact matches, as for a late trade"
          checked={values.createFact}
          onChange={({ target }) => set({ createFact: target.checked })}
        />
      )}
      <SimpleGrid cols={type?.inputs.length === 1 ? 1 : 2} spacing="sm">
        {type?.inputs.map((expected, index) => (
          <AdjustmentInput
            key={`${type.type} ${expected.name}`}
            expected={expected}
            isFirst={index === 0}
            value={input[expected.name]}
            onChange={(value) => setInput({ ...input, [expected.name]: value })}
          />
        ))}
      </SimpleGrid>
      <TextInput label="Reason" required maxLength={4000} {...text('reason', save.error)} />
      <SimpleGrid cols={2} spacing="sm">
        <Textarea label="Comment" rows={1} maxLength={4000} {...text('comment', save.error)} />
        <TextInput
          label="Repeat each day until"
          type="date"
          min={task.asOfDate}
          {...text('validTo', save.error)}
        />
      </SimpleGrid>
    </FormDialog>
  );
}

function titleOf({ name, type, kind, fields }: AdjustmentType): string {
  return name === type ? `${wordsOf(kind)} of ${fields.join(', ')} (${type})` : name;
}

/** A measure may apply a rate to the field, so each is shown, and the field is named. */
function FiguresNow({
  task,
  type,
  location,
}: {
  task: Task;
  type: AdjustmentType;
  location: string;
}): ReactNode {
  const [scope] = useDebouncedValue(location, 300);
  const measures = [...type.measures, COUNT];
  const { data, error } = usePivotRows({
    cube: task,
    measures,
    readings: [{ name: 'now', facts: { task: task.id, asOfDate: task.asOfDate, scope } }],
  });
  const total = data?.rows[0];
  const shown = (measure: string): ReactNode => {
    if (!data || scope !== location) return error ? '?' : '…';
    return (
      <FigureText
        figure={total ? figureOf(total, 'now', measure) : { value: null }}
        places={measure === COUNT ? 0 : 2}
      />
    );
  };
  return (
    <SimpleGrid cols={2} spacing="sm">
      <Details
        entries={Object.fromEntries(measures.map((measure) => [measureTitle(measure), shown(measure)]))}
      />
      <Text c="dimmed" size="xs">
        These are the location's figures now. The adjustment moves {type.fields.join(', ')} as the facts hold
        it, before any rate that a measure applies.
      </Text>
    </SimpleGrid>
  );
}
