import { ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { describeApi } from 'countersign';
import { AppModule } from './app.module.js';

const app = await NestFactory.create(AppModule, { logger: ['error'] });
app.setGlobalPrefix('bank');
app.useGlobalPipes(new ValidationPipe({ whitelist: true }));
app.enableShutdownHooks();
SwaggerModule.setup('docs', app, () => SwaggerModule.createDocument(app, new DocumentBuilder().build()));
describeApi(app);
await app.listen(0, '127.0.0.1');
console.log(`Listening on ${await app.getUrl()}`);
