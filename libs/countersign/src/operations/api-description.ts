import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { VERSION } from 'countersign/platform/internal';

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
  SwaggerModule.setup('api/docs', application, () => SwaggerModule.createDocument(application, outline), {
    jsonDocumentUrl: 'api/openapi.json',
    raw: ['json'],
    customSiteTitle: 'Countersign API',
    swaggerOptions: { validatorUrl: null },
  });
}
