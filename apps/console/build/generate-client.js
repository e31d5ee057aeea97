// Writes the console's types from the built server's OpenAPI document. With --check it only compares.
import { readFileSync, writeFileSync } from 'node:fs';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { CountersignModule } from 'countersign';
import typesOf, { astToString } from 'openapi-typescript';

const FILE = new URL('../src/api/schema.d.ts', import.meta.url);
const HEADING = '// Generated from the OpenAPI document by `npm run client`. Do not edit.\n\n';

// A preview finds the routes and creates no provider, so it needs no database.
const application = await NestFactory.create(CountersignModule.forRoot(), {
  preview: true,
  logger: ['error'],
});
const document = SwaggerModule.createDocument(application, new DocumentBuilder().build());
const types =
  HEADING + astToString(await typesOf(document, { alphabetize: true, defaultNonNullable: false }));

if (!process.argv.includes('--check')) {
  writeFileSync(FILE, types);
} else if (readFileSync(FILE, 'utf8') !== types) {
  console.error("The console's client is older than the API. Run `npm run client`, and commit the result.");
  process.exitCode = 1;
}
