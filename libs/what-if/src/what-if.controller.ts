import { Body, Controller, Delete, Get, HttpCode, Param, Post, Query, Res } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { whenAbandoned } from 'countersign/cube/internal';
import { ApiPage, type Page } from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import type { Response } from 'express';
import { BookMoves } from './branches/book-moves.js';
import {
  BookMoveAnswer,
  BookMoveRequest,
  BranchAnswer,
  BranchQuery,
  BranchSummary,
  TreeAnswer,
  TreeQuery,
} from './branches/branch-messages.js';
import { type Branch, BranchRecords } from './branches/branch-records.js';
import { BranchTrees } from './branches/branch-trees.js';
import { Branches } from './branches/branches.js';
import { ComparisonAnswer, ComparisonRequest } from './comparisons/comparison-messages.js';
import { Comparisons } from './comparisons/comparisons.js';
import { writeTree } from './trees/written-tree.js';
import { WhatIfSettings } from './what-if-settings.js';

@ApiTags('What-if')
@Controller('api/v1/what-if')
export class WhatIfController {
  constructor(
    private readonly moves: BookMoves,
    private readonly branches: Branches,
    private readonly records: BranchRecords,
    private readonly trees: BranchTrees,
    private readonly comparisons: Comparisons,
    private readonly settings: WhatIfSettings,
  ) {}

  @Get('tree')
  @Permit('read')
  @ApiOperation({ summary: 'Read a book tree, live or on a branch' })
  @ApiOkResponse({ type: TreeAnswer })
  async tree(@Query() query: TreeQuery, @CurrentCaller() caller: Caller): Promise<TreeAnswer> {
    const { place, tree } = await this.trees.read(query, caller);
    return { asOfDate: place.asOfDate, roots: writeTree(tree, this.settings) };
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
  async list(@Query() query: BranchQuery, @CurrentCaller() caller: Caller): Promise<Page<BranchSummary>> {
    const { items, next } = await this.branches.list(query, caller);
    return { items: items.map(summaryOf), next };
  }

  @Get('branches/:server/:branch')
  @Permit('read')
  @ApiOperation({ summary: 'Read a branch, with its moves' })
  @ApiOkResponse({ type: BranchAnswer })
  async branch(
    @Param('server') server: string,
    @Param('branch') name: string,
    @CurrentCaller() caller: Caller,
  ): Promise<BranchAnswer> {
    const branch = await this.branches.get(server, name, caller);
    return { ...summaryOf(branch), moves: await this.records.moves(branch) };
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

function summaryOf({ server, name, owner, changedAt }: Branch): BranchSummary {
  return { server, name, owner, changedAt };
}
