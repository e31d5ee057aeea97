import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import {
  BasePathService,
  Hosting,
  OwnRoutesService,
  VERSION,
  withoutStart,
} from 'countersign/platform/internal';
import { RouteCatalogue } from 'countersign/security/internal';
import { withCommonParts } from './common-parts.js';

/** Serves the OpenAPI document at `/api/openapi.json`, and a page to browse it at `/api/docs`. */
export function describeApi(application: INestApplication): void {
  const base = application.get(BasePathService);
  // Alone, the base path is taken off each request before it is routed.
  const start = application.get(Hosting).embedded ? base.whole : '';
  SwaggerModule.setup(`${start}/api/docs`, application, () => documentOf(application, base.whole), {
    jsonDocumentUrl: `${start}/api/openapi.json`,
    raw: ['json'],
    customSiteTitle: 'Countersign API',
    swaggerOptions: { validatorUrl: null },
  });
}

function documentOf(application: INestApplication, base: string): OpenAPIObject {
  const include = application.get(OwnRoutesService).modules;
  const { paths, ...document } = SwaggerModule.createDocument(application, outline(), { include });
  const belowBase = Object.entries(paths).map(([path, item]) => [withoutStart(base, path), item] as const);
  return withCommonParts(
    { ...document, servers: base ? [{ url: base }] : [], paths: Object.fromEntries(belowBase) },
    application.get(RouteCatalogue).routes(),
  );
}

function outline(): Omit<OpenAPIObject, 'paths'> {
  const session =
    'From auth/login, the login page or the identity provider. Over HTTPS its name begins with __Host-. ' +
    'A change also needs the header X-CSRF-Token, with the csrfToken of auth/me.';
  return new DocumentBuilder()
    .setTitle('Countersign')
    .setDescription('Risk limits, breaches, adjustments and sign-off. Amounts are decimal strings.')
    .setVersion(VERSION)
    .addBearerAuth(
      { type: 'http', description: 'From auth/token, or an access token of your identity provider' },
      'jwt',
    )
    .addApiKey(
      { type: 'apiKey', in: 'header', name: 'Authorization', description: 'API-TOKEN <token>' },
      'token',
    )
    .addBasicAuth({ type: 'http', description: "A local user's name and password" }, 'basic')
    .addCookieAuth('countersign_session', { type: 'apiKey', description: session }, 'session')
    .addSecurityRequirements('jwt')
    .addSecurityRequirements('token')
    .addSecurityRequirements('basic')
    .addSecurityRequirements('session')
    .build();
}
