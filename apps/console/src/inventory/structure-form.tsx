import {
  Checkbox,
  MultiSelect,
  NativeSelect,
  SimpleGrid,
  TagsInput,
  Textarea,
  TextInput,
} from '@mantine/core';
import type { ReactNode } from 'react';
import { AmountInput } from '../amounts/amount-input';
import { answer, api, type Schemas } from '../api/client';
import { ApiProblem, fieldError } from '../api/problem';
import { useChange, useGet } from '../api/queries';
import { levelsOf } from '../cubes/cube-levels';
import { FormDialog } from '../parts/form-dialog';
import { useFormValues } from '../parts/form-values';
import { Notice } from '../parts/states';
import { useUrlFilters } from '../parts/url-filters';
import { wordsOf } from '../parts/words';
import { useSession } from '../session/session';
import { useCube } from '../cubes/use-cube';
import { KINDS, POLLING } from './structure-words';

type Structure = Schemas['StructureAnswer'];
type Texts = Record<
  'id' | 'name' | 'group' | 'comment' | 'server' | 'cube' | 'measure' | 'workflowType' | 'exceptionWorkflow',
  string
>;

interface Values extends Texts, Pick<Structure, 'scopeKeys' | 'kpiType' | 'pollingFrequency'> {
  absoluteValue: boolean;
  warningThreshold: string | undefined;
  /** Each as `Name=value`. */
  workflowParameters: string[];
}

export function StructureForm({ edits, onClose }: { edits?: Structure; onClose: () => void }): ReactNode {
  const { values: typed, set, text } = useFormValues(firstValues(edits));
  const [, setFilters] = useUrlFilters('structure');
  const mayBypass = useSession().caller.roles.includes('ROLE_AUTO_APPROVE_LIMIT');
  const servers = useGet('/api/v1/servers', {}).data?.items ?? [];
  const types = useGet('/api/v1/limit-structures/workflow-types', {}).data;
  const server = typed.server || (servers[0]?.name ?? '');
  const cubes = servers.find(({ name }) => name === server)?.cubes ?? [];
  const values = { ...typed, server, cube: typed.cube || (cubes[0]?.name ?? '') };
  const cube = useCube(values).data;
  const save = useChange(() => store(values, edits), {
    done: ({ name }) => `${name} is saved.`,
    onSuccess: ({ id }) => {
      onClose();
      setFilters({ structure: id });
    },
  });
  const { error } = save;
  const disabled = edits !== undefined && edits.limitCount > 0 && !mayBypass;
  const choice = (name: keyof Texts, choices: string[] = []): object => ({
    ...text(name, error),
    disabled,
    required: true,
    value: values[name],
    data: [...new Set([...(choices.includes(values[name]) ? [] : [values[name]]), ...choices])].map(
      (value) => ({ value, label: name.includes('orkflow') ? wordsOf(value) : value }),
    ),
  });
  const anew = { measure: '', scopeKeys: [] };

  return (
    <FormDialog
      title={edits ? `Edit ${edits.name}` : 'New structure'}
      submitLabel="Save"
      size={680}
      change={save}
      shownFields={Object.keys(values)}
      onSubmit={save.mutate}
      onClose={onClose}
    >
      {disabled && (
        <Notice status="RESTRICTED">It has limits, so only its name, group and comment can change.</Notice>
      )}
      <SimpleGrid cols={2} spacing="sm">
        <TextInput label="Name" required data-autofocus {...text('name', error)} />
        <TextInput label="Group" {...text('group', error)} />
        <NativeSelect
          label="Server"
          {...choice(
            'server',
            servers.map(({ name }) => name),
          )}
          onChange={({ target }) => set({ ...anew, server: target.value, cube: '' })}
        />
        <NativeSelect
          label="Cube"
          {...choice(
            'cube',
            cubes.map(({ name }) => name),
          )}
          onChange={({ target }) => set({ ...anew, cube: target.value })}
        />
        <NativeSelect
          label="Measure"
          {...choice(
            'measure',
            cube?.measures.map(({ name }) => name),
          )}
        />
        <MultiSelect
          label="Levels"
          withAsterisk
          searchable
          disabled={disabled}
          data={[...new Set([...levelsOf(cube), ...values.scopeKeys])]}
          value={values.scopeKeys}
          error={fieldError(error, 'scopeKeys')}
          onChange={(scopeKeys) => set({ scopeKeys })}
        />
        <NativeSelect label="Kind" disabled={disabled} data={choicesOf(KINDS)} {...text('kpiType', error)} />
        <NativeSelect
          label="Evaluated"
          disabled={disabled}
          data={choicesOf(POLLING)}
          {...text('pollingFrequency', error)}
        />
        <AmountInput
          label="Warns at, in percent"
          disabled={disabled}
          value={values.warningThreshold}
          error={fieldError(error, 'warningThreshold')}
          onChange={(warningThreshold) => set({ warningThreshold })}
        />
        <Checkbox
          label="Judge the absolute value"
          mt={30}
          disabled={disabled}
          checked={values.absoluteValue}
          error={fieldError(error, 'absoluteValue')}
          onChange={({ target }) => set({ absoluteValue: target.checked })}
        />
        <NativeSelect label="Approval of its limits" {...choice('workflowType', types?.workflowTypes)} />
        <TagsInput
          label="Workflow parameters"
          placeholder="Name=value"
          splitChars={['|']}
          disabled={disabled}
          value={values.workflowParameters}
          error={fieldError(error, 'workflowParameters')}
          onChange={(workflowParameters) => set({ workflowParameters })}
        />
        <NativeSelect
          label="Workflow of its incidents"
          {...choice('exceptionWorkflow', types?.exceptionWorkflows)}
        />
        <TextInput
          label="ID"
          placeholder="Generated if empty"
          disabled={edits !== undefined}
          {...text('id', error)}
        />
      </SimpleGrid>
      <Textarea label="Comment" rows={2} {...text('comment', error)} />
    </FormDialog>
  );
}

function choicesOf(labels: Readonly<Record<string, string>>): { value: string; label: string }[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}

function firstValues(edits: Structure | undefined): Values {
  return {
    id: edits?.id ?? '',
    name: edits?.name ?? '',
    group: edits?.group ?? '',
    comment: edits?.comment ?? '',
    server: edits?.server ?? '',
    cube: edits?.cube ?? '',
    measure: edits?.measure ?? '',
    scopeKeys: edits?.scopeKeys ?? [],
    kpiType: edits?.kpiType ?? 'GREATER_THAN',
    pollingFrequency: edits?.pollingFrequency ?? 'EOD',
    absoluteValue: edits?.absoluteValue ?? false,
    warningThreshold: edits?.warningThreshold ?? undefined,
    workflowType: edits?.workflowType ?? 'FourEyes',
    workflowParameters: Object.entries(
      edits ? (edits.workflowParameters ?? {}) : { Approvers: 'MANAGERS' },
    ).map((pair) => pair.join('=')),
    exceptionWorkflow: edits?.exceptionWorkflow ?? 'Exception',
  };
}

async function store({ id, ...values }: Values, edits: Structure | undefined): Promise<Structure> {
  const fields = {
    ...values,
    group: values.group.trim() || null,
    comment: values.comment.trim() || null,
    warningThreshold: values.warningThreshold ?? null,
    workflowParameters: Object.fromEntries(values.workflowParameters.map(readParameter)),
  };
  if (!edits)
    return answer(api.POST('/api/v1/limit-structures', { body: { ...fields, id: id.trim() || undefined } }));
  return answer(
    api.PATCH('/api/v1/limit-structures/{id}', {
      params: { path: { id } },
      body: { ...fields, version: edits.version },
    }),
  );
}

function readParameter(pair: string): [string, string] {
  const [, name, value] = /^([^=]+)=(.+)$/.exec(pair) ?? [];
  if (name !== undefined && value !== undefined) return [name.trim(), value.trim()];
  const reason = `Write "${pair}" as a name and a value, such as Approvers=MANAGERS.`;
  throw new ApiProblem(400, reason, [{ fieldName: 'workflowParameters', reason }]);
}
