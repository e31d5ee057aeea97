import { Button, Group, Text, TextInput } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { Download, ShieldCheck } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { countOf } from '../amounts/format-amount';
import { addressOf, answer, api, type Schemas } from '../api/client';
import { Digest } from '../parts/digest';
import { Panel } from '../parts/screen';
import { Notice, ProblemAlert } from '../parts/states';
import { wordsOf } from '../parts/words';
import { PublicKeyLink } from './public-key-link';

/** It reads the whole record, so it runs only when asked. */
export function Verification(): ReactNode {
  const [head, setHead] = useState('');
  const verify = useMutation({
    mutationFn: (earlier: string) =>
      answer(api.GET('/api/v1/audit/verify', { params: { query: { head: earlier || undefined } } })),
  });
  return (
    <Panel padded>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          verify.mutate(head.trim());
        }}
      >
        <Group gap="xs">
          <Text c="dimmed" mr="auto">
            Entries are chained by hash, so one that was altered, removed or inserted shows. Verify the record
            to download it signed.
          </Text>
          <TextInput
            aria-label="An earlier head"
            placeholder="An earlier head, if you kept one"
            w={300}
            maxLength={255}
            value={head}
            onChange={({ target }) => setHead(target.value)}
          />
          <Button type="submit" loading={verify.isPending} leftSection={<ShieldCheck size={14} />}>
            Verify
          </Button>
        </Group>
      </form>
      <ProblemAlert error={verify.error} />
      {verify.data && <Verdict verdict={verify.data} hadHead={verify.variables !== ''} />}
    </Panel>
  );
}

function Verdict({
  verdict,
  hadHead,
}: {
  verdict: Schemas['VerificationAnswer'];
  hadHead: boolean;
}): ReactNode {
  const { intact, fault, head } = verdict;
  const entries = countOf(verdict.entries, 'entry', 'entries');
  if (!intact) {
    return (
      <Notice status="FAILED">
        <b>The record is not intact.</b>{' '}
        {fault &&
          `${wordsOf(fault.kind)}${fault.entryId ? `, at entry ${fault.entryId}` : ''}: ${fault.detail}`}{' '}
        Found sound: {entries}.
      </Notice>
    );
  }
  return (
    <Notice status="PASS" action={verdict.seesAll && <SignedExport />}>
      <b>The record is intact:</b> {entries}
      {hadHead && ', and the earlier head is among them'}.
      {head && (
        <div>
          Keep this head somewhere else. Given to the next verification, it shows whether the end was cut off:{' '}
          <Digest value={head} label="the head" />
        </div>
      )}
      {verdict.seesAll ? (
        <div>
          The download is signed with <PublicKeyLink />. Check it with{' '}
          <code>countersign verify FILE --key KEY</code>.
        </div>
      ) : (
        <div>
          Some entries are hidden from you, so you cannot download the signed record, which holds them all.
        </div>
      )}
    </Notice>
  );
}

function SignedExport(): ReactNode {
  return (
    <Button
      component="a"
      download
      href={addressOf('/api/v1/audit/signed-export', {})}
      variant="default"
      flex="none"
      leftSection={<Download size={14} />}
    >
      Download the signed record
    </Button>
  );
}
