import { Body, Controller, Delete, Get, HttpCode, Param, Post, Query, Res } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { whenAbandoned } from 'countersign/cube/internal';
import { ApiPage, type Page } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import type { Response } from 'express';
import { BookMovesService } from '../branches/book-moves.service.js';
import { BranchTrees } from '../branches/branch-trees.js';
import {
  BookMoveAnswer,
  BookMoveRequest,
  BranchAnswer,
  BranchQuery,
  BranchSummary,
  TreeAnswer,
  TreeQuery,
} from '../branches/branch.dto.js';
import { BranchesService } from '../branches/branches.service.js';
import { ComparisonAnswer, ComparisonRequest } from '../comparisons/comparison.dto.js';
import { ComparisonsService } from '../comparisons/comparisons.service.js';

@ApiTags('What-if')
@Controller('api/v1/what-if')
export class WhatIfController {
  constructor(
    private readonly moves: BookMovesService,
    private readonly branches: BranchesService,
    private readonly trees: BranchTrees,
    private readonly comparisons: ComparisonsService,
  ) {}

  @Get('tree')
  @Permit('read')
  @ApiOperation({ summary: 'Read a book tree, live or on a branch' })
  @ApiOkResponse({ type: TreeAnswer })
  tree(@Query() query: TreeQuery, @CurrentCaller() caller: Caller): Promise<TreeAnswer> {
    return this.trees.read(query, caller);
  }

  @Post('book-moves')
  @HttpCode(200)
  @Permit('work')
  @ApiOperation({ summary: 'Move nodes of a book tree on a branch' })
  @ApiOkResponse({ type: BookMoveAnswer })
  move(@Body() request: BookMoveRequest, @CurrentCaller() caller: Caller): Promise<BookMoveAnswer> {
    return this.moves.move(request, caller);
  }

  @Get('branches')
  @Permit('read')
  @ApiOperation({ summary: 'List branches, oldest first' })
  @ApiPage(BranchSummary)
  list(@Query() query: BranchQuery, @CurrentCaller() caller: Caller): Promise<Page<BranchSummary>> {
    return this.branches.list(query, caller);
  }

  @Get('branches/:server/:branch')
  @Permit('read')
  @ApiOperation({ summary: 'Read a branch, with its moves' })
  @ApiOkResponse({ type: BranchAnswer })
  branch(
    @Param('server') server: string,
    @Param('branch') name: string,
    @CurrentCaller() caller: Caller,
  ): Promise<BranchAnswer> {
    return this.branches.get(server, name, caller);
  }

  @Post('branches/:server/:branch/comparison')
  @HttpCode(200)
  @Permit('read')
  @ApiOperation({ summary: 'List the figures and limits that a branch would change' })
  @ApiOkResponse({ type: ComparisonAnswer })
  compare(
    @Param('server') server: string,
    @Param('branch') branch: string,
    @Body() request: ComparisonRequest,
    @CurrentCaller() caller: Caller,
    @Res({ passthrough: true }) response: Response,
  ): Promise<ComparisonAnswer> {
    return this.comparisons.compare(
      { server, branch },
      { ...request, signal: whenAbandoned(response) },
      caller,
    );
  }

  @Delete('branches/:server/:branch')
  @HttpCode(204)
  @Permit('work')
  @ApiOperation({ summary: 'Delete a branch' })
  remove(
    @Param('server') server: string,
    @Param('branch') name: string,
    @CurrentCaller() caller: Caller,
  ): Promise<void> {
    return this.branches.remove(server, name, caller);
  }
}
