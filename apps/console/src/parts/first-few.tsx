import { Anchor } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { formatCount } from '../amounts/format-amount';

/** Draws the start of a list that came whole, and more of it on request. */
export function FirstFew<Item>(props: {
  items: readonly Item[];
  step?: number;
  children: (items: Item[]) => ReactNode;
}): ReactNode {
  const { items, step = 50 } = props;
  const [shown, setShown] = useState(step);
  return (
    <>
      {props.children(items.slice(0, shown))}
      {items.length > shown && (
        <Anchor component="button" type="button" mx="sm" my={6} onClick={() => setShown(shown + step)}>
          Show more ({formatCount(items.length - shown)} left)
        </Anchor>
      )}
    </>
  );
}
