import { Injectable, type OnModuleInit } from '@nestjs/common';
import {
  type Column,
  type Columns,
  FileTemplates,
  looseName,
  type ReadingOptions,
  RecordFilesService,
} from 'countersign/files/internal';
import { InvalidProblem, type ValidationError } from 'countersign/platform/internal';
import type { ExpectedInput } from '../executions/adjustment-input.js';
import type { AdjustmentRequest } from './adjustment.dto.js';
import { SupportedAdjustmentsService } from '../supported/supported-adjustments.service.js';

const COLUMNS = {
  type: { header: 'Type', type: 'text', required: true, maxLength: 255 },
  location: { header: 'Location', aliases: ['Scope'], type: 'text', required: 'column' },
  reason: { header: 'Reason', type: 'text', required: true, maxLength: 4000 },
  comment: { header: 'Comment', type: 'text', maxLength: 4000 },
  validTo: { header: 'Valid To', type: 'date' },
  createFact: { header: 'Create Fact', type: 'boolean' },
} as const satisfies Columns;

const INPUT_PREFIX = 'input.';

const placers = new WeakMap<AdjustmentRequest, (error: ValidationError) => ValidationError>();

/** Gives a fault its line and column, if its request came from a file. */
export function placeFault(request: AdjustmentRequest, fault: ValidationError): ValidationError {
  return placers.get(request)?.(fault) ?? fault;
}

/** Reads adjustments from a file. It has a column for each input of the supported types, such as `Value`. */
@Injectable()
export class AdjustmentFilesService implements OnModuleInit {
  constructor(
    private readonly files: RecordFilesService,
    private readonly templates: FileTemplates,
    private readonly supported: SupportedAdjustmentsService,
  ) {}

  onModuleInit(): void {
    const columns = (): Columns => this.columns();
    const [first] = this.supported.types;
    const example = { type: first?.type ?? 'ADD_ON', location: 'Book=B1', reason: 'Late trade' };
    this.templates.register('adjustments', {
      description: 'Adjustments of one sign-off task',
      // Other modules may still register kinds, with inputs of their own.
      get columns() {
        return columns();
      },
      examples: [{ ...example, [`${INPUT_PREFIX}value`]: '1250.75' }],
    });
  }

  /** Hand these very objects to `AdjustmentLedgerService.create`, and its refusals name their lines. */
  async read(file: { readonly path: string }, options: ReadingOptions = {}): Promise<AdjustmentRequest[]> {
    const { records, errors, warnings, place } = await this.files.read(file, this.columns(), options);
    // An ignored column could be an input, and a rounded value is not the one that was asked for.
    const action = 'Keep to the columns of the template.';
    const doubts = warnings.map((warning) => ({ reason: warning.replace(', and was ignored', ''), action }));
    if (errors.length + doubts.length > 0) throw new InvalidProblem([...errors, ...doubts]);
    return records.map(({ values }) => {
      const written = requestOf(values);
      const request = { ...written, type: this.typeMeant(written.type) };
      placers.set(request, place);
      return request;
    });
  }

  /** `MV Add-on` is `MV_ADD_ON`, unless it could be another type too. */
  private typeMeant(written: string): string {
    const [meant, other] = this.supported.types.filter(({ type }) => looseName(type) === looseName(written));
    return meant && !other ? meant.type : written;
  }

  private columns(): Columns {
    const { type, location, ...remarks } = COLUMNS;
    const inputs = this.supported.types.flatMap((each) => this.supported.inputsOf(each));
    const inputColumns = inputs.map((input) => [INPUT_PREFIX + input.name, columnOf(input)] as const);
    return { type, location, ...Object.fromEntries(inputColumns), ...remarks };
  }
}

function columnOf({ name, type }: ExpectedInput): Column {
  const header = name.replace(/(?<=[a-z])[A-Z]/g, ' $&').replace(/^./, (letter) => letter.toUpperCase());
  return { header, type: type === 'string' ? 'text' : type };
}

function requestOf(values: Readonly<Record<string, unknown>>): AdjustmentRequest {
  const inputs = Object.entries(values).flatMap(([field, value]) =>
    field.startsWith(INPUT_PREFIX) && value !== undefined
      ? [[field.slice(INPUT_PREFIX.length), value] as const]
      : [],
  );
  const {
    type = '',
    location = '',
    reason = '',
    comment,
    validTo,
  } = values as Record<string, string | undefined>;
  return {
    type,
    location,
    input: Object.fromEntries(inputs),
    reason,
    comment,
    validTo,
    createFact: values.createFact as boolean | undefined,
  };
}
