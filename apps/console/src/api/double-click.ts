let hasClickChanged = false;

/**
 * Drops the rest of a double click whose first click has started a change. The answer may come between the two, and
 * the second would then press the button anew, or close the dialog that shows the answer.
 */
export function ignoreRestOfClick(): void {
  hasClickChanged = true;
}

function dropRepeatedClick(event: MouseEvent): void {
  if (event.detail <= 1) hasClickChanged = false;
  if (!hasClickChanged) return;
  event.preventDefault();
  event.stopPropagation();
}

for (const type of ['mousedown', 'click'] as const)
  addEventListener(type, dropRepeatedClick, { capture: true });
