import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  Body,
  Catch,
  Controller,
  Get,
  HttpException,
  Injectable,
  Module,
  Post,
  SetMetadata,
  ValidationPipe,
} from '@nestjs/common';
import { APP_FILTER, APP_GUARD, APP_INTERCEPTOR, NestFactory, Reflector } from '@nestjs/core';
import { IsString } from 'class-validator';
import { MissingProblem } from 'countersign/platform';
import { map } from 'rxjs';
import { createTestDatabase, TEST_SECURITY } from 'countersign/testing/internal';

const Open = () => SetMetadata('open', true);

class Note {
  @IsString() text: string;
}

@Controller()
class HostController {
  @Get()
  @Open()
  hello() {
    return 'Hello World!';
  }

  @Post('notes')
  note(@Body() note: Note) {
    return note;
  }

  @Get('lost')
  @Open()
  lost() {
    throw new MissingProblem('There is no such limit.');
  }
}

@Injectable()
class HostGuard {
  constructor(private readonly reflector: Reflector) {}

  canActivate(context) {
    const { headers } = context.switchToHttp().getRequest();
    return this.reflector.get('open', context.getHandler()) || headers['x-host-key'] === 'key';
  }
}

@Catch()
class HostFilter {
  catch(error, host) {
    const status = error instanceof HttpException ? error.getStatus() : 500;
    host.switchToHttp().getResponse().status(status).json({ hostError: error.message });
  }
}

class HostInterceptor {
  intercept(_context, next) {
    return next.handle().pipe(map((data) => ({ data })));
  }
}

/**
 * An application with a global guard, filter, pipe and interceptor of its own. `countersign` makes our module from
 * the options that give it a database and a data folder.
 */
export async function startHost(countersign, { prepare = () => undefined, ...more } = {}) {
  const [dataDir, database] = [
    await mkdtemp(join(tmpdir(), 'countersign-host-')),
    await createTestDatabase(),
  ];
  const config = [{ security: TEST_SECURITY, database: { url: database.url } }];
  let application;
  const stop = async () => {
    await application?.close();
    await database.drop();
    await rm(dataDir, { recursive: true, force: true });
  };
  try {
    @Module({
      imports: [countersign({ config, dataDir }), ...(more.imports ?? [])],
      controllers: [HostController, ...(more.controllers ?? [])],
      providers: [
        { provide: APP_GUARD, useClass: HostGuard },
        { provide: APP_FILTER, useClass: HostFilter },
        { provide: APP_INTERCEPTOR, useClass: HostInterceptor },
        ...(more.providers ?? []),
      ],
    })
    class AppModule {}
    application = await NestFactory.create(AppModule, { logger: false, abortOnError: false });
    application.useGlobalPipes(new ValidationPipe({ whitelist: true, transform: true }));
    prepare(application);
    await application.listen(0, '127.0.0.1');
  } catch (error) {
    await stop();
    throw error;
  }
  const url = await application.getUrl();
  const send = async (method, path, headers = {}, body = undefined) => {
    const response = await fetch(url + path, {
      method,
      redirect: 'manual',
      headers: { ...(body !== undefined && { 'content-type': 'application/json' }), ...headers },
      body: typeof body === 'object' ? JSON.stringify(body) : body,
    });
    const text = await response.text();
    const isJson = /json/.test(response.headers.get('content-type') ?? '');
    return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(text) : text };
  };
  return { application, url, send, stop };
}
