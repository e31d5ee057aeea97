import { Injectable } from '@nestjs/common';
import { InvalidProblem } from 'countersign/platform/internal';
import { isNumeric } from '../model/field-type.js';
import { type Level, type Measure, NO_MEMBER } from '../model/model.js';
import { type Format, type Formatter, Formatters, splitFormatter } from './formatters.js';

const WHOLE = '#,##0';
const AMOUNT = '#,##0.00';

/** How members and values are shown to people. Scopes, limits and files never use it. */
@Injectable()
export class CaptionsService {
  constructor(private readonly formatters: Formatters) {}

  /** By default a member is its own caption, but numbers have their thousands grouped unless they are times. */
  ofMembers({ formatter, field, type }: Level): Format {
    const isNumber = isNumeric(field.type);
    if (formatter === undefined) return isNumber && type !== 'TIME' ? groupThousands : (member) => member;
    const others = field.type.kind === 'date' ? 'dates' : undefined;
    const format = this.create(formatter, isNumber ? 'numbers' : others);
    return (member) => (member === NO_MEMBER ? member : format(member));
  }

  ofValues(measure: Measure): Format {
    return this.create(measure.formatter ?? `NUMBER[${defaultPattern(measure)}]`, 'numbers');
  }

  /** The number pattern that comes nearest to `ofValues`, for clients that format values themselves. */
  formatString(measure: Measure): string {
    const { key, pattern } = splitFormatter(measure.formatter ?? '');
    return this.formatters.find(key) === this.formatters.get('NUMBER') ? pattern : defaultPattern(measure);
  }

  private create(written: string, given: Formatter['reads']): Format {
    const { key, pattern } = splitFormatter(written);
    const formatter = this.formatters.get(key);
    if (formatter.reads === undefined || formatter.reads === given) return formatter.create(pattern);
    throw new InvalidProblem({
      reason: `The formatter ${key} formats ${formatter.reads}, and these are ${given ?? 'neither numbers nor dates'}.`,
      action: "Use a formatter that fits the field's type.",
    });
  }
}

/** Keeps every digit, so that no two members share a caption. */
function groupThousands(member: string): string {
  return member.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

function defaultPattern(measure: Measure): string {
  switch (measure.kind) {
    case 'count':
    case 'distinct-count':
      return WHOLE;
    case 'sum':
    case 'min':
    case 'max':
      return measure.field.type.kind === 'integer' && !('times' in measure && measure.times) ? WHOLE : AMOUNT;
    default:
      return AMOUNT;
  }
}
