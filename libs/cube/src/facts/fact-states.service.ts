import { Injectable } from '@nestjs/common';
import type { FactState } from './fact-state.js';
import { FactStoreRepository } from './fact-store.repository.js';

/** Reads which batches count. It asks PostgreSQL every time, so another server's load is seen at once. */
@Injectable()
export class FactStatesService {
  private readonly latest = new Map<string, FactState>();

  constructor(private readonly repository: FactStoreRepository) {}

  async read(server: string): Promise<FactState> {
    const state = await this.repository.readState(server, this.latest.get(server));
    this.latest.set(server, state);
    return state;
  }
}
