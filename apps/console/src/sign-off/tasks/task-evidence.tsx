import { Button, Group, Text } from '@mantine/core';
import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { addressOf, type Schemas } from '../../api/client';
import { useGet } from '../../api/queries';
import { PublicKeyLink } from '../../audit/public-key-link';
import { Digest } from '../../parts/digest';
import { Panel } from '../../parts/screen';
import { Loaded } from '../../parts/states';
import { StatusBadge } from '../../parts/status-badge';
import { formatTime } from '../../parts/words';

const POLL_MS = 1000;

/** Each approval's zip, which a job writes just after it. */
export function TaskEvidence({ task }: { task: Schemas['TaskDetail'] }): ReactNode {
  const path = { id: task.id };
  const [isWritten, setWritten] = useState(false);
  const approvals = useGet(
    '/api/v1/sign-off/tasks/{id}/approvals',
    { path, query: { pageSize: 1000 } },
    { refetchInterval: !isWritten && POLL_MS },
  );
  const allWritten = approvals.data?.items.every(({ manifestDigest }) => manifestDigest) ?? false;
  if (allWritten !== isWritten) setWritten(allWritten);
  return (
    <Panel title="Evidence" padded>
      <Loaded query={approvals}>
        {({ items }) =>
          items
            .toSorted((one, other) => other.number - one.number)
            .map(({ number, approvedBy, approvedAt, manifestDigest, keyId }) => (
              <Group key={number} justify="space-between" wrap="nowrap" align="flex-start">
                <div>
                  <Text>
                    Approved by <b>{approvedBy}</b>, {formatTime(approvedAt)}{' '}
                    {(!task.approved || number < task.approvals) && <StatusBadge status="REOPENED" />}
                  </Text>
                  {manifestDigest && <Digest value={manifestDigest} label="the manifest's digest" short />}
                  {manifestDigest && (
                    <Text c="dimmed" size="xs">
                      {keyId ? (
                        <>
                          Signed with <PublicKeyLink id={keyId} />
                        </>
                      ) : (
                        'Unsigned. Check it with --digest instead of --key.'
                      )}
                    </Text>
                  )}
                </div>
                {manifestDigest ? (
                  <Button
                    component="a"
                    download
                    href={addressOf('/api/v1/sign-off/tasks/{id}/evidence', {
                      path,
                      query: { approval: number },
                    })}
                    variant="default"
                    flex="none"
                    leftSection={<Download size={14} />}
                  >
                    Download
                  </Button>
                ) : (
                  <StatusBadge status="QUEUED" label="Being written" />
                )}
              </Group>
            ))
        }
      </Loaded>
      <Text c="dimmed" size="xs">
        Check a zip with <code>countersign verify FILE --key KEY</code>.
      </Text>
    </Panel>
  );
}
