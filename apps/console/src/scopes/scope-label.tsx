import { Text } from '@mantine/core';
import { Fragment, type ReactNode } from 'react';
import { readScope, termInWords } from './scope-text';

/** A scope or a place in words. Pointing at it shows how files and the API spell it. */
export function ScopeLabel({ scope }: { scope: string }): ReactNode {
  const terms = readScope(scope);
  if (!terms) return scope;
  return (
    <span title={scope}>
      {terms.map((term, index) => (
        <Fragment key={term.level}>
          {index > 0 && ' · '}
          {(term.operator === '=' || term.operator === '&=') && (
            <Text span c="dimmed" fw={400}>{`${term.level} `}</Text>
          )}
          {termInWords(term)}
        </Fragment>
      ))}
    </span>
  );
}
