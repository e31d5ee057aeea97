import { Controller, Get, Header, HttpCode, Options } from '@nestjs/common';
import { CubeQueriesService } from 'countersign/cube';
import { type Caller, CurrentCaller } from 'countersign/security';

/** These routes declare no permission: the bank's chains decide who reaches them. */
@Controller('bank')
export class BankPagesController {
  constructor(private readonly queries: CubeQueriesService) {}

  @Get('handbook')
  @Header('Content-Type', 'text/plain; charset=utf-8')
  handbook(@CurrentCaller() caller: Caller): string {
    return `Welcome, ${caller.name}. Review each breach on the day that it opens.`;
  }

  @Options('exposure')
  @HttpCode(204)
  @Header('Allow', 'GET, OPTIONS')
  exposureMethods(): void {}

  @Get('exposure')
  async exposure(@CurrentCaller() caller: Caller): Promise<object> {
    const cells = await this.queries.cells({ server: 'Risk', cube: 'Exposure', measures: ['MV'] }, caller);
    return {
      marketValue: cells.measures[0]?.values[0] ?? null,
      confinedTo: caller.restrictions?.Risk ?? null,
    };
  }
}
