import { NativeSelect, Select, SimpleGrid, Textarea, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { AmountInput } from '../amounts/amount-input';
import { answer, api, type Schemas } from '../api/client';
import { fieldError } from '../api/problem';
import { useChange, useGet } from '../api/queries';
import { FormDialog } from '../parts/form-dialog';
import { useFormValues } from '../parts/form-values';
import { ProblemAlert } from '../parts/states';
import { useUrlFilters } from '../parts/url-filters';
import { ScopePicker } from '../scopes/scope-picker';
import type { Limit } from './limit-cells';
import { useStructures } from './structure-filter';

export interface LimitFormStart {
  readonly structureId?: string;
  readonly edits?: Limit;
  /** The official limit that a new temporary one varies. */
  readonly varies?: Limit;
}

interface Values {
  id: string;
  structureId: string;
  name: string;
  scope: string;
  limitValue: string | undefined;
  limitType: 'OFFICIAL' | 'TEMPORARY';
  sourceLimitId: string;
  /** The as-of date, until another is typed. */
  startDate: string | undefined;
  endDate: string;
  effectiveDate: string;
  precedence: string;
  comment: string;
}

const TYPES = [
  { value: 'OFFICIAL', label: 'Official' },
  { value: 'TEMPORARY', label: 'Temporary' },
];
const DATE = { type: 'date', max: '9999-12-31' };

export function LimitForm({ start, onClose }: { start: LimitFormStart; onClose: () => void }): ReactNode {
  const { edits, varies } = start;
  const { values, set, text } = useFormValues(firstValues(start));
  const [, setFilters] = useUrlFilters('limit');
  const structures = useStructures();
  const structure = structures.data?.items.find(({ id }) => id === values.structureId);
  const asOfDate = useGet('/api/v1/as-of-date', {}).data?.asOfDate;
  const startDate = values.startDate ?? asOfDate ?? '';
  const isTemporary = values.limitType === 'TEMPORARY';
  const save = useChange(() => store({ ...values, startDate }, edits), {
    done: ({ id, proposal }) => (proposal ? `${id} awaits approval.` : `${id} is saved.`),
    onSuccess: ({ id }) => {
      onClose();
      setFilters({ limit: id });
    },
  });
  const { error } = save;
  const hidden = [!isTemporary && 'sourceLimitId', edits && 'id', !structure && 'scope'];

  return (
    <FormDialog
      title={edits ? `Edit ${edits.id}` : 'New limit'}
      submitLabel={structure?.workflowType === 'StraightThrough' ? 'Save' : 'Propose'}
      size={680}
      change={save}
      shownFields={Object.keys(values).filter((name) => !hidden.includes(name))}
      onSubmit={save.mutate}
      onClose={onClose}
    >
      <ProblemAlert error={structures.error} />
      <Select
        label="Structure"
        required
        searchable
        limit={100}
        allowDeselect={false}
        nothingFoundMessage="No such structure"
        disabled={Boolean(edits ?? varies)}
        data={structures.data?.items.map(({ id, name }) => ({ value: id, label: name }))}
        value={values.structureId || null}
        error={fieldError(error, 'structureId')}
        onChange={(id) => id !== values.structureId && set({ structureId: id ?? '', scope: '' })}
      />
      {structure && (
        <ScopePicker
          key={structure.id}
          cube={structure}
          levels={structure.scopeKeys}
          value={values.scope}
          error={fieldError(error, 'scope')}
          onChange={(scope) => set({ scope })}
        />
      )}
      <SimpleGrid cols={2} spacing="sm">
        <AmountInput
          label={
            structure
              ? `Value (${structure.kpiType === 'LESS_THAN' ? 'a floor' : 'a ceiling'} on ${structure.measure})`
              : 'Value'
          }
          required
          data-autofocus={(edits ?? varies) && true}
          value={values.limitValue}
          error={fieldError(error, 'limitValue')}
          onChange={(limitValue) => set({ limitValue })}
        />
        <NativeSelect label="Type" data={TYPES} {...text('limitType', error)} />
        <TextInput label="From" required {...DATE} {...text('startDate', error)} value={startDate} />
        <TextInput label="To" required={isTemporary} {...DATE} {...text('endDate', error)} />
        <TextInput label="Name" {...text('name', error)} />
        <TextInput
          label="Precedence"
          type="number"
          step={1}
          required
          withAsterisk={false}
          {...text('precedence', error)}
        />
        {!edits && <TextInput label="ID" placeholder="Generated if empty" {...text('id', error)} />}
        {isTemporary && (
          <TextInput
            label="ID of the official limit that it varies"
            required
            {...text('sourceLimitId', error)}
          />
        )}
      </SimpleGrid>
      <TextInput
        label="Takes effect on"
        description={
          edits
            ? 'If empty, the as-of date when it is approved. An earlier date changes past results.'
            : 'If empty, the day on which it starts.'
        }
        {...DATE}
        {...text('effectiveDate', error)}
      />
      <Textarea label="Reason" rows={2} {...text('comment', error)} />
    </FormDialog>
  );
}

/** An edit starts from the proposal that waits, if there is one. */
function firstValues({ structureId, edits, varies }: LimitFormStart): Values {
  const terms = edits?.proposal?.kind === 'EDIT' ? edits.proposal : edits;
  return {
    id: '',
    structureId: (edits ?? varies)?.structureId ?? structureId ?? '',
    name: terms?.name ?? '',
    scope: (terms ?? varies)?.scope ?? '',
    limitValue: (terms ?? varies)?.limitValue,
    limitType: varies ? 'TEMPORARY' : (terms?.limitType ?? 'OFFICIAL'),
    sourceLimitId: terms?.sourceLimitId ?? varies?.id ?? '',
    startDate: terms?.startDate,
    endDate: terms?.endDate ?? '',
    effectiveDate: edits?.proposal?.effectiveDate ?? '',
    precedence: String((terms ?? varies)?.precedence ?? 0),
    comment: '',
  };
}

function store(values: Values & { startDate: string }, edits: Limit | undefined): Promise<Limit> {
  const { id, structureId, scope, limitValue = '', limitType, startDate } = values;
  const terms: Schemas['CreateLimitRequest'] = {
    structureId,
    scope,
    limitValue,
    limitType,
    startDate,
    name: values.name.trim() || null,
    endDate: values.endDate || null,
    effectiveDate: values.effectiveDate || null,
    sourceLimitId: limitType === 'TEMPORARY' ? values.sourceLimitId.trim() : null,
    precedence: Number(values.precedence),
    comment: values.comment.trim() || undefined,
  };
  if (!edits) return answer(api.POST('/api/v1/limits', { body: { ...terms, id: id.trim() || undefined } }));
  const body = { ...terms, version: edits.version };
  return answer(api.PATCH('/api/v1/limits/{id}', { params: { path: { id: edits.id } }, body }));
}
