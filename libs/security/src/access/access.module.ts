import { Module } from '@nestjs/common';
import { Restrictions } from './restrictions.js';
import { RouteCatalogue } from './route-catalogue.js';

@Module({ providers: [Restrictions, RouteCatalogue], exports: [Restrictions, RouteCatalogue] })
export class AccessModule {}
