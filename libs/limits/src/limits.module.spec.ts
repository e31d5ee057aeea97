import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { CountersignModule } from 'countersign';
import { FindingsHook } from './evaluation/runs/findings-listener.js';

it('declares each fixed path before the one with :id that would match it', async () => {
  const application = await NestFactory.create(CountersignModule.forRoot(), { preview: true, logger: false });
  const paths = Object.keys(SwaggerModule.createDocument(application, new DocumentBuilder().build()).paths);
  const fixed = [
    'limits/export',
    'limits/summary',
    'limit-structures/export',
    'limit-structures/workflow-types',
    'incidents/summary',
  ];
  for (const path of fixed.map((each) => `/api/v1/${each}`)) {
    const withId = path.replace(/[^/]+$/, '{id}');
    expect(paths.filter((each) => each === path || each === withId)).toEqual([path, withId]);
  }
});

it('does not start if nothing follows up what evaluations find', () => {
  expect(() => new FindingsHook().onApplicationBootstrap()).toThrow('FindingsHook has no listener');
});
