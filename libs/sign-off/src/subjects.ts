// The kinds of workflow subject. Each is also the `objectType` of its audit entries.
export const DEFINITION = 'sign-off-definition';
export const TASK = 'sign-off-task';
