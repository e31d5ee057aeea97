import { Module } from '@nestjs/common';
import { LoginThrottleService } from './login-throttle.service.js';

@Module({ providers: [LoginThrottleService], exports: [LoginThrottleService] })
export class ThrottleModule {}
