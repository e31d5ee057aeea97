import { Body, Controller, Param, Post } from '@nestjs/common';
import { IncidentsService, LimitsService, type ShownLimit } from 'countersign/limits';
import { AmountField, DateField, TextField, UnitOfWork } from 'countersign/platform';
import { type Caller, CurrentCaller, Permit } from 'countersign/security';

class WaiverRequest {
  @AmountField() limitValue!: string;
  @DateField() endDate!: string;
  @TextField() comment!: string;
}

@Controller('bank/incidents/:id/waivers')
export class WaiversController {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly incidents: IncidentsService,
    private readonly limits: LimitsService,
  ) {}

  /** Reviews a breach and proposes a temporary limit for its place: both, or neither. */
  @Post()
  @Permit('work')
  waive(
    @Param('id') id: string,
    @Body() request: WaiverRequest,
    @CurrentCaller() caller: Caller,
  ): Promise<ShownLimit> {
    return this.unit.run(async () => {
      const { structureId, limitId, location, asOfDate, version } = await this.incidents.get(id, caller);
      await this.incidents.act(id, { action: 'REVIEW', version, comment: request.comment }, caller);
      const place = { structureId, scope: location, sourceLimitId: limitId, startDate: asOfDate };
      return this.limits.create({ ...place, ...request, name: 'Waiver', limitType: 'TEMPORARY' }, caller);
    });
  }
}
