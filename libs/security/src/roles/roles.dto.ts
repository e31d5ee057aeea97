import { TextField } from 'countersign/platform/internal';

export class RolesQuery {
  @TextField({ optional: true, maxItems: 100, description: 'A role to check. Repeat it for several.' })
  role?: string[];
}

export class RolesAnswer {
  @TextField({ maxItems: 100_000, description: 'Every role that something uses, by name.' }) roles!: string[];

  @TextField({
    maxItems: 100,
    maxLength: 1000,
    description: 'One sentence for each checked role that nothing uses, with the nearest known one.',
  })
  warnings!: string[];
}
