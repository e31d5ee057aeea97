/** Adds a value to a statement's parameters, and returns its placeholder. */
export type Bind = (value: unknown) => string;

export function binderOf(parameters: unknown[]): Bind {
  return (value) => `$${parameters.push(value)}`;
}
