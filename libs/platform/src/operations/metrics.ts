import { Injectable } from '@nestjs/common';
import { Registry } from 'prom-client';

/**
 * The application's Prometheus registry.
 *
 * @example new Counter({ name: 'bank_feeds_total', help: 'Feeds read', registers: [metrics] })
 */
@Injectable()
export class Metrics extends Registry {}
