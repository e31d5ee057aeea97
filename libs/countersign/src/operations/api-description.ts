import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import { BasePath, Hosting, OwnRoutes, VERSION, withoutStart } from 'countersign/platform/internal';

/** Serves the OpenAPI document at `/api/openapi.json`, and a page to browse it at `/api/docs`. */
export function describeApi(application: INestApplication): void {
  const outline = new DocumentBuilder()
    .setTitle('Countersign')
    .setDescription('Risk limits, breaches, adjustments and sign-off. Amounts are decimal strings.')
    .setVersion(VERSION)
    .addBearerAuth(undefined, 'jwt')
    .addApiKey(
      { type: 'apiKey', in: 'header', name: 'Authorization', description: 'API-TOKEN <token>' },
      'token',
    )
    .addSecurityRequirements('jwt')
    .addSecurityRequirements('token')
    .build();
  const base = application.get(BasePath).whole;
  const { embedded } = application.get(Hosting);
  // Alone, the base path is taken off each request before it is routed.
  const start = embedded ? base : '';
  const describe = (): OpenAPIObject => {
    const include = application.get(OwnRoutes).modules;
    const { paths, ...document } = SwaggerModule.createDocument(application, outline, { include });
    const belowBase = Object.entries(paths).map(([path, item]) => [withoutStart(base, path), item] as const);
    return { ...document, servers: base ? [{ url: base }] : [], paths: Object.fromEntries(belowBase) };
  };
  SwaggerModule.setup(`${start}/api/docs`, application, describe, {
    jsonDocumentUrl: `${start}/api/openapi.json`,
    raw: ['json'],
    customSiteTitle: 'Countersign API',
    swaggerOptions: { validatorUrl: null },
  });
}
