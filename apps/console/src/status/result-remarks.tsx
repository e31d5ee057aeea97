import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Notice } from '../parts/states';
import { formatTime, wordsOf } from '../parts/words';
import type { Result } from './results';

/** What a status alone would leave unsaid, in a line under it. */
export function ResultRemarks({ result }: { result: Result }): ReactNode {
  const { provisionalStatus, missingFeeds = [], waivers = [], isRestated, error } = result;
  const remarks = [
    provisionalStatus && `${wordsOf(provisionalStatus)} so far`,
    ...missingFeeds.map(({ feed, status }) => `${feed} is ${status.toLowerCase()}`),
    ...waivers.map(({ feed }) => `${feed} is waived`),
    isRestated && 'Restated from a breach',
    error,
  ];
  const text = remarks.filter(Boolean).join(' · ');
  if (!text) return null;
  return (
    <Text
      c={provisionalStatus === 'BREACH' ? 'var(--bad)' : 'dimmed'}
      size="xs"
      maw={320}
      lineClamp={2}
      title={text}
    >
      {text}
    </Text>
  );
}

/** The same in full, where there is room. */
export function ResultNotices({ result }: { result: Result }): ReactNode {
  const { provisionalStatus, missingFeeds = [], waivers = [], isRestated, error } = result;
  return (
    <>
      {provisionalStatus && (
        <Notice status="INCOMPLETE">
          <b>These figures are provisional</b> ({wordsOf(provisionalStatus).toLowerCase()} so far).
          {missingFeeds.map(
            ({ store, feed, status }) => ` The feed ${feed} of ${store} is ${status.toLowerCase()}.`,
          )}
        </Notice>
      )}
      {waivers.map(({ store, feed, waivedBy, waivedAt, reason }) => (
        <Notice key={`${store} ${feed}`} status="WARNING">
          Judged without the feed {feed} of {store}, which {waivedBy} waived on {formatTime(waivedAt)}: “
          {reason}”
        </Notice>
      ))}
      {isRestated && (
        <Notice status="WARNING">
          A breach was recorded here on this date, and a restatement has cleared it.
        </Notice>
      )}
      {error && <Notice status="ERROR">{error}</Notice>}
    </>
  );
}
