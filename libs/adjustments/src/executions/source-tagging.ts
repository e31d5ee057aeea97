/** The members of a loaded row on the levels `Source` and `Input type`. */
export const UNADJUSTED = 'Unadjusted';
export const DATA_LOAD = 'Data load';

/** Tags the rows that one step writes. Their `Source` is always the adjustment's id, so none can pass for loaded. */
export interface SourceTagger {
  readonly inputType: string;
}

/** Tags rows with a member of your own on the level `Input type`. */
export function sourceTagging(inputType: string): SourceTagger {
  if (inputType.trim() === '' || inputType === DATA_LOAD) {
    throw new Error(`An adjustment's rows cannot have the input type "${inputType}".`);
  }
  return { inputType };
}

export const userInputSourceTagging = (): SourceTagger => sourceTagging('User input');
export const inverseTagging = (): SourceTagger => sourceTagging('Inversion');
export const scaleTagging = (): SourceTagger => sourceTagging('Scaling');
export const rollOverTagging = (): SourceTagger => sourceTagging('Roll-over');
