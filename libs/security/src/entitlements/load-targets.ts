import { Injectable } from '@nestjs/common';
import { Registry } from 'countersign/platform/internal';

export interface LoadTarget {
  readonly server: string;
  readonly store: string;
  readonly feeds: readonly string[];
}

/** The stores of the model, which security cannot read itself. */
@Injectable()
export class LoadTargets extends Registry<LoadTarget> {
  constructor() {
    super('store');
  }
}
