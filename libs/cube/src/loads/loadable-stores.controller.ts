import { Controller, Get, Query } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { ApiPage, type Page, PageQuery } from 'countersign/platform/internal';
import { AccessService, type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { pageWithin } from '../metadata/page-within.js';
import { Catalogue } from '../model/catalogue.js';
import type { Store } from '../model/model.js';
import { LoadableStore } from './load.dto.js';

@ApiTags('Loads')
@Permit('load')
@Controller('api/v1/loadable-stores')
export class LoadableStoresController {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly access: AccessService,
  ) {}

  @Get()
  @ApiOperation({ summary: 'List the stores and feeds that the caller may load' })
  @ApiPage(LoadableStore)
  list(@Query() page: PageQuery, @CurrentCaller() caller: Caller): Page<LoadableStore> {
    const stores = this.catalogue.servers.flatMap((server) => [...server.stores.values()]);
    return pageWithin(
      stores.flatMap((store) => this.loadable(store, caller)),
      page,
    );
  }

  private loadable({ server, name: store, feeds: declared }: Store, caller: Caller): LoadableStore[] {
    const mayLoad = (feed?: string): boolean =>
      this.access.may(caller, 'load', { type: 'store', server, store, feed });
    const feeds = [...(declared?.keys() ?? [])].filter((feed) => mayLoad(feed));
    return (declared ? feeds.length > 0 : mayLoad()) ? [{ server, store, feeds }] : [];
  }
}
