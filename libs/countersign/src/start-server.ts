import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { INestApplication } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import {
  HttpSettings,
  listenFailure,
  LoggingSettings,
  probePort,
  StructuredLogger,
} from 'countersign/platform/internal';
import { compose, type CountersignOptions, moduleOf } from './countersign.module.js';
import { describeApi } from './openapi/describe-api.js';

/** How long requests under way may take to finish once the server is told to stop. */
const STOP_GRACE_MS = 10_000;
/** A connection that carries nothing for this long is closed. An upload that keeps coming may take any time. */
const SILENCE_TIMEOUT_MS = 3_600_000;

export interface RunningServer {
  /** Such as `http://127.0.0.1:3090`. */
  readonly url: string;
  readonly application: INestApplication;
  stop(): Promise<void>;
}

/** Starts the product and listens. If the start fails, whatever it had opened is closed again. */
export async function startServer(options: CountersignOptions = {}): Promise<RunningServer> {
  const composition = compose(options);
  const { host, port } = composition.configuration.get(HttpSettings);
  // A busy port is found before the data folder is touched.
  await probePort(host, port);

  let application: INestApplication | undefined;
  try {
    application = await NestFactory.create(moduleOf(composition), {
      logger: new StructuredLogger(composition.configuration.get(LoggingSettings).level),
      abortOnError: false,
      bodyParser: false,
      return503OnClosing: true,
      routeResolutionStrategy: 'specificity',
    });
    describeApi(application);
    await application.init();
    return await listen(application, host, port);
  } catch (error) {
    // The first failure is the one to report.
    await application?.close().catch(() => undefined);
    await composition.resources.abandon();
    throw error;
  }
}

async function listen(application: INestApplication, host: string, port: number): Promise<RunningServer> {
  const server = application.getHttpServer() as Server;
  server.requestTimeout = 0;
  server.timeout = SILENCE_TIMEOUT_MS;
  server.keepAliveTimeout = 65_000;
  await application.listen(port, host).catch((error: unknown) => {
    throw listenFailure(error, host, port);
  });

  let stopped: Promise<void> | undefined;
  const stop = async (): Promise<void> => {
    const idle = setInterval(() => server.closeIdleConnections(), 50);
    const timeout = setTimeout(() => server.closeAllConnections(), STOP_GRACE_MS);
    try {
      await application.close();
    } finally {
      clearInterval(idle);
      clearTimeout(timeout);
    }
  };
  const url = `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
  return { url, application, stop: () => (stopped ??= stop()) };
}
