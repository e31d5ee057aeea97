import { Module } from '@nestjs/common';
import type { Library } from 'countersign/platform';

@Module({})
class SignOffModule {}

export const signOffLibrary: Library = { name: 'sign-off', module: SignOffModule };
