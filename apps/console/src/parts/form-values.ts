import { useState } from 'react';
import { fieldError } from '../api/problem';

interface FormValues<Values> {
  readonly values: Values;
  readonly set: (changes: Partial<Values>) => void;
  /** The value, change handler and fault of a text input or native select. */
  readonly text: (
    name: keyof Values & string,
    problem: unknown,
  ) => {
    value: string;
    error: string | undefined;
    onChange: (event: { target: { value: string } }) => void;
  };
}

/** The state of a form whose fields are named as the API names them, so that each fault finds its input. */
export function useFormValues<Values extends object>(initial: Values): FormValues<Values> {
  const [values, setValues] = useState(initial);
  const set = (changes: Partial<Values>): void => setValues((current) => ({ ...current, ...changes }));
  return {
    values,
    set,
    text: (name, problem) => ({
      value: values[name] as string,
      error: fieldError(problem, name),
      onChange: ({ target }) => set({ [name]: target.value } as Partial<Values>),
    }),
  };
}
