import { Injectable } from '@nestjs/common';
import type { Caller } from 'countersign/security/internal';
import { DataAccessRepository } from '../../definitions/permissions/data-access.repository.js';

@Injectable()
export class PlaceAccessService {
  constructor(private readonly access: DataAccessRepository) {}

  keepVisible<Item extends { readonly limitId: string; readonly location: string }>(
    items: readonly Item[],
    caller: Caller,
  ): Promise<Item[]> {
    return this.access.atVisiblePlaces(caller, items);
  }
}
