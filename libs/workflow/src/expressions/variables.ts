export type VariableValue =
  | string
  | number
  | boolean
  | null
  | undefined
  | readonly VariableValue[]
  | { readonly [name: string]: VariableValue };

/** The variables of an instance, as plain JSON. Amounts are decimal text, and expressions compute on them exactly. */
export type Variables = Readonly<Record<string, VariableValue>>;
