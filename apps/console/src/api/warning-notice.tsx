import { List, ScrollArea } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { countOf } from '../amounts/format-amount';

const ID = 'warnings';
const MOST_LISTED = 100;

let listed: readonly string[] = [];
let leftOut = 0;

/**
 * Adds warnings to one notice, newest first, which stays until it is dismissed. Only a few notices show at a time, so
 * one for each warning would hold back all that come later.
 */
export function showWarnings(warnings: readonly string[]): void {
  if (warnings.length === 0) return;
  const isOpen = listed.length > 0;
  const all = [...new Set([...warnings, ...listed])];
  listed = all.slice(0, MOST_LISTED);
  leftOut += all.length - listed.length;
  notifications[isOpen ? 'update' : 'show']({
    id: ID,
    color: 'yellow',
    title: `Accepted with ${countOf(listed.length + leftOut, 'warning')}`,
    message: (
      <ScrollArea.Autosize mah={150} type="auto" viewportProps={{ tabIndex: 0 }}>
        <List c="var(--mantine-color-text)" size="sm" spacing={4} pr="sm">
          {listed.map((warning) => (
            <List.Item key={warning}>{warning}</List.Item>
          ))}
          {leftOut > 0 && <List.Item>And {countOf(leftOut, 'more warning')}.</List.Item>}
        </List>
      </ScrollArea.Autosize>
    ),
    autoClose: false,
    onClose: () => {
      listed = [];
      leftOut = 0;
    },
  });
}

export function dismissWarnings(): void {
  notifications.hide(ID);
}

/** The `warnings` of an answer's body, which may still be wrapped in the result of its call. */
export function warningsOf(answer: unknown): string[] {
  const { warnings, data } = (answer ?? {}) as { warnings?: unknown; data?: { warnings?: unknown } | null };
  const found = warnings ?? data?.warnings;
  return Array.isArray(found) ? found.filter((each) => typeof each === 'string') : [];
}
