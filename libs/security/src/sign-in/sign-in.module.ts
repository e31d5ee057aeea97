import { Module } from '@nestjs/common';
import { EntitlementsModule } from '../entitlements/entitlements.module.js';
import { SessionsModule } from '../sessions/sessions.module.js';
import { TokensModule } from '../tokens/tokens.module.js';
import { UsersModule } from '../users/users.module.js';
import { AuthController } from './auth.controller.js';
import { LoginPageController } from './login-page.controller.js';
import { SignInMethodsService } from './sign-in-methods.service.js';

@Module({
  imports: [EntitlementsModule, SessionsModule, TokensModule, UsersModule],
  controllers: [AuthController, LoginPageController],
  providers: [SignInMethodsService],
})
export class SignInModule {}
