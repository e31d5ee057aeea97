import { Button, FileButton, Group, NativeSelect, Text, Textarea, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { ApiProblem } from '../api/problem';
import { useGet } from '../api/queries';
import { FormDialog } from '../parts/form-dialog';
import { Loaded } from '../parts/states';
import { submitOrders, useOrderSubmission } from './order-submission';

export function TemplateDialog({ onClose }: { onClose: () => void }): ReactNode {
  const templates = useGet('/api/v1/extraction-templates', {});
  const [name, setName] = useState<string>();
  const [values, setValues] = useState<Record<string, string>>({});
  const template = templates.data?.items.find((each) => each.name === name) ?? templates.data?.items[0];
  const submit = useOrderSubmission(async () => {
    if (!template) throw new ApiProblem(400, 'There is no template to run.');
    const templatePlaceholders = Object.fromEntries(
      template.placeholders.map((key) => [key, values[key] ?? '']),
    );
    return api.POST('/connectors/rest/dee/v1/submitTemplateOrders', {
      body: { templateOrderName: template.name, templatePlaceholders },
    });
  }, onClose);
  return (
    <FormDialog
      title="Run a template"
      submitLabel="Run"
      change={submit}
      onSubmit={submit.mutate}
      onClose={onClose}
    >
      <Loaded query={templates}>
        {({ items }) =>
          template ? (
            <>
              <NativeSelect
                label="Template"
                data={items.map((each) => each.name)}
                value={template.name}
                onChange={({ target }) => setName(target.value)}
              />
              {template.placeholders.map((key) => (
                <TextInput
                  key={key}
                  label={key}
                  required
                  placeholder={/date/i.test(key) ? 'YYYY-MM-DD' : undefined}
                  value={values[key] ?? ''}
                  onChange={({ target }) => setValues({ ...values, [key]: target.value })}
                />
              ))}
            </>
          ) : (
            <Text c="dimmed">
              There are no templates yet. An administrator adds them through the API or as files.
            </Text>
          )
        }
      </Loaded>
    </FormDialog>
  );
}

export function OrderDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [text, setText] = useState('');
  const submit = useOrderSubmission(() => submitOrders(text), onClose);
  return (
    <FormDialog
      title="Submit an order"
      submitLabel="Submit"
      size={720}
      change={submit}
      onSubmit={submit.mutate}
      onClose={onClose}
    >
      <Textarea
        label="Order"
        description="One order or a list of them, as JSON."
        required
        data-autofocus
        rows={16}
        spellCheck={false}
        styles={{ input: { fontFamily: 'var(--mantine-font-family-monospace)' } }}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <Group>
        <FileButton accept=".json,application/json" onChange={(file) => void file?.text().then(setText)}>
          {(props) => (
            <Button {...props} variant="default">
              Read a file
            </Button>
          )}
        </FileButton>
      </Group>
    </FormDialog>
  );
}
