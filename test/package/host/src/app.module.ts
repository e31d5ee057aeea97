import { Module } from '@nestjs/common';
import { ConfigModule, ConfigService } from '@nestjs/config';
import { APP_FILTER, APP_GUARD } from '@nestjs/core';
import { TypeOrmModule } from '@nestjs/typeorm';
import { CountersignModule } from 'countersign';
import { AppController } from './app.controller.js';
import { HostFilter } from './host.filter.js';
import { HostGuard } from './host.guard.js';
import { DesksModule } from './desks/desks.module.js';

@Module({
  imports: [
    ConfigModule.forRoot({ isGlobal: true }),
    TypeOrmModule.forRootAsync({
      inject: [ConfigService],
      useFactory: (config: ConfigService) => ({
        type: 'postgres',
        url: config.getOrThrow<string>('DATABASE_URL'),
        autoLoadEntities: true,
        synchronize: true,
      }),
    }),
    CountersignModule.forRootAsync({
      embedded: true,
      inject: [ConfigService],
      useFactory: (config: ConfigService) => ({
        config: [config.getOrThrow<string>('BANK_FILE'), { database: { url: config.get('DATABASE_URL') } }],
        dataDir: 'data',
      }),
    }),
    DesksModule,
  ],
  controllers: [AppController],
  providers: [
    { provide: APP_GUARD, useClass: HostGuard },
    { provide: APP_FILTER, useClass: HostFilter },
  ],
})
export class AppModule {}
