import { Controller, Get } from '@nestjs/common';
import { Open } from './host.guard.js';

@Controller()
export class AppController {
  @Get()
  @Open()
  getHello(): string {
    return 'Hello World!';
  }
}
