import { randomUUID } from 'node:crypto';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { PeersService, SharedFilesService, StartupError } from 'countersign/platform/internal';
import { Catalogue } from '../model/catalogue.js';

/** Refuses to start beside another server on this database that would not see the same facts and files. */
@Injectable()
export class PeerCheckService implements OnModuleInit {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly peers: PeersService,
    private readonly files: SharedFilesService,
  ) {}

  async onModuleInit(): Promise<void> {
    if (this.catalogue.servers.length === 0) return;
    for (const { name, clickHouse } of this.catalogue.servers) {
      // Each may reach ClickHouse through a node of its own, so the URLs need not be equal.
      if (await this.peers.agreeOn(`facts of ${name}`, clickHouse?.database ?? randomUUID())) continue;
      throw new StartupError(
        `Another server is running on this database, and keeps the facts of servers.${name} elsewhere. ` +
          (clickHouse
            ? 'Give both the same engine and ClickHouse database.'
            : 'Only one server can use DuckDB: stop the other, or give both engine: clickhouse.'),
      );
    }
    if (await this.peers.agreeOn('shared files', await this.files.identity())) return;
    throw new StartupError(
      'Another server is running on this database, and keeps its files elsewhere. ' +
        'Set storage.shared-folder on both to one folder that they share.',
    );
  }
}
