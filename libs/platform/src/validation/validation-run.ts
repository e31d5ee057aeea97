import { messageOf } from '../problems/error-text.js';
import type { ValidationError } from '../problems/problem.js';

/** The fields of security's `Caller`, which the platform cannot import. */
interface Caller {
  readonly name: string;
  readonly kind: 'person' | 'token' | 'system';
  readonly identity: string;
  readonly roles: readonly string[];
  readonly email?: string;
  readonly restrictions?: Readonly<Record<string, readonly string[]>>;
}

/** Where a fault is. */
export type ErrorPlace = Pick<ValidationError, 'index' | 'line' | 'column' | 'fieldName'>;

export interface Failure {
  /** The property at fault, such as `endDate`. */
  readonly field?: string;
  readonly reason: string;
  readonly action: string;
}

/** What an error handler knows of the run that it serves. */
export interface ValidationReport {
  /** What is validated, in the plural: `limits`. */
  readonly subject: string;
  readonly caller: Caller;
  /** One error should refuse all the input. Otherwise the valid items are wanted all the same. */
  readonly atomic: boolean;
  readonly errors: readonly ValidationError[];
}

/** One validation of one input. It holds its own errors, so two runs at once never see each other's. */
export class ValidationRun<Item> implements ValidationReport {
  readonly subject: string;
  readonly caller: Caller;
  readonly atomic: boolean;
  private readonly found: ValidationError[] = [];
  private readonly failedIndexes = new Set<number | undefined>();

  constructor(
    about: Omit<ValidationReport, 'errors'>,
    /** The place of an item, or of one of its fields. Each item has an `index` of its own. */
    readonly placeOf: (item: Item, field?: string) => ErrorPlace,
    private readonly onError: (error: ValidationError, report: ValidationReport) => void,
  ) {
    this.subject = about.subject;
    this.caller = about.caller;
    this.atomic = about.atomic;
  }

  get errors(): readonly ValidationError[] {
    return this.found;
  }

  /** Reports a rule that an item breaks. */
  fail(item: Item, { field, reason, action }: Failure): void {
    this.report({ ...this.placeOf(item, field), reason, action });
  }

  /** Reports an exception that was met while checking an item. Handlers find it as the error's `cause`. */
  failWithException(item: Item, cause: unknown, action: string): void {
    const error = { ...this.placeOf(item), reason: messageOf(cause), action, cause };
    this.report(error);
  }

  /** Reports an error of any class. It fails the item at its `index`, or every item if it has none. */
  report(error: ValidationError): void {
    this.found.push(error);
    this.failedIndexes.add(error.index);
    this.onError(error, this);
  }

  hasFailed(item: Item): boolean {
    if (this.failedIndexes.size === 0) return false;
    return this.failedIndexes.has(undefined) || this.failedIndexes.has(this.placeOf(item).index);
  }
}
