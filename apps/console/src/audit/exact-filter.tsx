import { Autocomplete } from '@mantine/core';
import { type ReactNode, useState } from 'react';

interface ExactFilterProps {
  readonly label: string;
  readonly suggestions?: readonly string[];
  readonly value: string | undefined;
  readonly onChange: (text: string) => void;
}

/** A filter on a whole value, which applies on Enter or on leaving it, since half a value matches nothing. */
export function ExactFilter({ label, suggestions = [], value, onChange }: ExactFilterProps): ReactNode {
  const [typing, setTyping] = useState<string>();
  const apply = (text = typing): void => {
    if (text !== undefined) onChange(text.trim());
    setTyping(undefined);
  };
  return (
    <Autocomplete
      label={label}
      w={170}
      data={suggestions}
      value={typing ?? value ?? ''}
      onChange={(text) =>
        suggestions.includes(text) && !typing?.startsWith(text) ? apply(text) : setTyping(text)
      }
      onBlur={() => apply()}
      onKeyDown={({ key }) => key === 'Enter' && apply()}
    />
  );
}
