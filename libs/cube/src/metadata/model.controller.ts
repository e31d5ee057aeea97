import { Body, Controller, Delete, Get, HttpCode, Param, Put, Query } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { ApiPage, type Page, PageQuery } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { CaptionsService } from '../captions/captions.service.js';
import { CubeMeasuresService } from '../measures/cube-measures.service.js';
import { SavedMeasuresService } from '../measures/saved-measures.service.js';
import { Catalogue } from '../model/catalogue.js';
import { describeCube, describeMeasure, describeServer } from './describe-model.js';
import { CubeAnswer, FormulaRequest, MeasureAnswer, ServerAnswer } from './model.dto.js';
import { pageWithin } from './page-within.js';

@ApiTags('Cubes')
@Controller('api/v1/servers')
export class ModelController {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly measures: CubeMeasuresService,
    private readonly saved: SavedMeasuresService,
    private readonly captions: CaptionsService,
  ) {}

  @Get()
  @Permit('read')
  @ApiOperation({ summary: 'List the servers, with their stores and cubes' })
  @ApiPage(ServerAnswer)
  servers(@Query() page: PageQuery): Page<ServerAnswer> {
    return pageWithin(this.catalogue.servers.map(describeServer), page);
  }

  @Get(':server/cubes/:cube')
  @Permit('read')
  @ApiOperation({ summary: "Describe a cube's levels, measures and fields" })
  @ApiOkResponse({ type: CubeAnswer })
  async cube(@Param('server') server: string, @Param('cube') name: string): Promise<CubeAnswer> {
    const cube = this.catalogue.cube(server, name);
    return describeCube(cube, (await this.measures.of(cube)).values(), this.captions);
  }

  @Put(':server/cubes/:cube/measures/:measure')
  @Permit('manage')
  @ApiOperation({ summary: 'Save a formula measure' })
  @ApiOkResponse({ type: MeasureAnswer })
  async saveMeasure(
    @Param('server') server: string,
    @Param('cube') cube: string,
    @Param('measure') name: string,
    @Body() { formula }: FormulaRequest,
    @CurrentCaller() caller: Caller,
  ): Promise<MeasureAnswer> {
    const measure = await this.saved.save(this.catalogue.cube(server, cube), name, formula, caller);
    return describeMeasure(measure, this.captions);
  }

  @Delete(':server/cubes/:cube/measures/:measure')
  @HttpCode(204)
  @Permit('manage')
  @ApiOperation({ summary: 'Delete a saved measure' })
  deleteMeasure(
    @Param('server') server: string,
    @Param('cube') cube: string,
    @Param('measure') name: string,
    @CurrentCaller() caller: Caller,
  ): Promise<void> {
    return this.saved.remove(this.catalogue.cube(server, cube), name, caller);
  }
}
