import { Autocomplete, Fieldset, Input, NativeSelect, SimpleGrid, TagsInput, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { answer, api, type Schemas } from '../../api/client';
import { fieldError } from '../../api/problem';
import { useChange, useGet } from '../../api/queries';
import { useCube } from '../../cubes/use-cube';
import { FormDialog } from '../../parts/form-dialog';
import { useFormValues } from '../../parts/form-values';
import { hierarchiesOf } from '../../cubes/cube-levels';
import { ScopeFilter } from '../../scopes/scope-filter';
import { useSession } from '../../session/session';
import { requestOf, valuesOf } from './definition-values';
import { useCalendars } from './use-calendars';

const TIME_ZONES = ['UTC', ...Intl.supportedValuesOf('timeZone').filter((zone) => zone !== 'UTC')];
const SHOWN_FIELDS = [
  'name',
  'description',
  'category',
  'server',
  'cube',
  'scope',
  'startDate',
  'endDate',
  'workflowType',
  'kpis',
  'calendar',
];

interface DefinitionFormProps {
  readonly edits?: Schemas['DefinitionAnswer'];
  readonly onSaved?: (id: string) => void;
  readonly onClose: () => void;
}

export function DefinitionForm({ edits, onSaved, onClose }: DefinitionFormProps): ReactNode {
  const { values: typed, set, text } = useFormValues(valuesOf(edits));
  const servers = useGet('/api/v1/servers', {}).data?.items ?? [];
  const types = useGet('/api/v1/sign-off/definitions/options', {}).data?.workflowTypes ?? [
    typed.workflowType,
  ];
  const { calendars, defaultCalendar } = useCalendars();
  const hasLimits = useSession().products.includes('limits');
  const structures =
    useGet('/api/v1/limit-structures', { query: { pageSize: 1000 } }, { enabled: hasLimits, fixed: true })
      .data?.items ?? [];
  const server = typed.server || (servers[0]?.name ?? '');
  const cubes = servers.find(({ name }) => name === server)?.cubes.map(({ name }) => name) ?? [];
  const values = { ...typed, server, cube: typed.cube || (cubes[0] ?? '') };
  const cube = useCube(values).data;
  const save = useChange(
    () => {
      const body = requestOf(values, edits);
      if (!edits) return answer(api.POST('/api/v1/sign-off/definitions', { body }));
      return answer(
        api.PATCH('/api/v1/sign-off/definitions/{id}', {
          params: { path: { id: edits.id } },
          body: { ...body, version: edits.version },
        }),
      );
    },
    {
      done: ({ name, status }) =>
        status === 'SAVED' ? `${name} is saved. It has no tasks until it is published.` : `${name} is saved.`,
      onSuccess: ({ id }) => {
        onClose();
        onSaved?.(id);
      },
    },
  );
  const { error } = save;

  return (
    <FormDialog
      title={edits ? `Edit ${edits.name}` : 'New definition'}
      submitLabel="Save"
      size={700}
      change={save}
      shownFields={SHOWN_FIELDS}
      onSubmit={save.mutate}
      onClose={onClose}
    >
      <SimpleGrid cols={2} spacing="sm">
        <TextInput
          label="Name"
          required
          data-autofocus
          disabled={edits !== undefined}
          {...text('name', error)}
        />
        <TextInput label="Category" {...text('category', error)} />
        <NativeSelect
          label="Server"
          data={servers.map(({ name }) => name)}
          {...text('server', error)}
          value={server}
          onChange={({ target }) => set({ server: target.value, cube: '', scope: '' })}
        />
        <NativeSelect
          label="Cube"
          data={cubes}
          {...text('cube', error)}
          value={values.cube}
          onChange={({ target }) => set({ cube: target.value, scope: '' })}
        />
        <TextInput
          label="From"
          type="date"
          required
          disabled={edits !== undefined}
          {...text('startDate', error)}
        />
        <TextInput label="Until" type="date" {...text('endDate', error)} />
      </SimpleGrid>
      <Fieldset legend={values.scope ? 'Scope' : 'Scope: the whole cube'} p="sm" pt={6}>
        <ScopeFilter
          key={`${server} ${values.cube}`}
          cube={values}
          levels={hierarchiesOf(cube).flat()}
          value={values.scope}
          onChange={(scope) => set({ scope })}
        />
        {fieldError(error, 'scope') && (
          <Input.Error role="alert" mt={6}>
            {fieldError(error, 'scope')}
          </Input.Error>
        )}
      </Fieldset>
      <SimpleGrid cols={3} spacing="sm">
        <NativeSelect label="Workflow" data={types} {...text('workflowType', error)} />
        <TextInput label="Reviewers" placeholder="USERS" {...text('reviewers', error)} />
        <TextInput label="Approvers" placeholder="MANAGERS" {...text('approvers', error)} />
        <TextInput label="Deadline" type="time" {...text('time', error)} />
        <Autocomplete
          label="Time zone"
          disabled={!values.time}
          limit={20}
          data={TIME_ZONES}
          value={values.timeZone}
          onChange={(timeZone) => set({ timeZone })}
        />
        <TextInput
          label="Business days later"
          type="number"
          min={0}
          disabled={!values.time}
          {...text('daysAfter', error)}
        />
      </SimpleGrid>
      <NativeSelect
        label="Calendar"
        description="With a calendar, each business day has a task, even before its facts arrive."
        data={[
          { value: '', label: defaultCalendar ? `The default (${defaultCalendar})` : 'None' },
          // One that has left the configuration stays in view, so that the refusal makes sense.
          ...new Set([...calendars, ...(edits?.calendar ? [edits.calendar] : [])]),
        ]}
        {...text('calendar', error)}
      />
      <TagsInput
        label="KPIs"
        description="Limit structures. In 4-eyes-kpi, a task on which all pass is approved as it starts."
        splitChars={[]}
        limit={20}
        data={[...new Set(structures.map(({ name }) => name))]}
        value={values.kpis}
        error={fieldError(error, 'kpis')}
        onChange={(kpis) => set({ kpis })}
      />
      <TextInput label="Description" {...text('description', error)} />
    </FormDialog>
  );
}
