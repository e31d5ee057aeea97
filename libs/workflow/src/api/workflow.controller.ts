import { Body, Controller, Get, HttpCode, Param, Post, Query, type Type } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import {
  answerWithWarnings,
  ApiPage,
  type Page,
  PageQuery,
  type Warned,
} from 'countersign/platform/internal';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import { HistoryEntry, WorkflowDiagram, WorkflowStatus } from '../contract/workflow.dto.js';
import { Workflows } from '../contract/workflows.js';
import { ActionRequest, BulkActionRequest } from './action.dto.js';
import { ActionsService } from './actions.service.js';

export interface WorkflowRouteOptions {
  /** Such as `api/v1/limits`. */
  readonly path: string;
  /** A key of `SubjectTypes`. */
  readonly subjectType: string;
  /** The class that describes the object in OpenAPI. */
  readonly answer?: Type<unknown>;
  /** The group of the routes in OpenAPI. */
  readonly tag?: string;
}

/**
 * Makes the controller with `status`, `actions`, bulk `actions`, `history` and `diagram` for one kind of object. The
 * routes need only a known caller, because the process says who may act.
 *
 * @example
 * @Module({ imports: [WorkflowModule], controllers: [workflowRoutes({ path: 'api/v1/expenses', subjectType: 'expense' })] })
 */
export function workflowRoutes(options: WorkflowRouteOptions): Type<unknown> {
  const { path, subjectType, answer } = options;

  @Controller(path)
  @ApiTags(options.tag ?? 'Workflow')
  @Permit('read')
  class WorkflowRoutes {
    constructor(
      private readonly workflows: Workflows,
      private readonly actions: ActionsService,
    ) {}

    @Get(':id/status')
    @ApiOperation({ summary: 'The status, and the buttons that you may press' })
    @ApiOkResponse({ type: WorkflowStatus })
    status(@Param('id') id: string, @CurrentCaller() caller: Caller): Promise<WorkflowStatus> {
      return this.workflows.status(subjectType, id, caller);
    }

    @Post(':id/actions')
    @HttpCode(200)
    @ApiOperation({ summary: 'Press a button' })
    @ApiOkResponse({ type: answer && answerWithWarnings(answer) })
    act(
      @Param('id') id: string,
      @Body() request: ActionRequest,
      @CurrentCaller() caller: Caller,
    ): Promise<Warned<object>> {
      return this.actions.actOnOne(subjectType, id, request, caller);
    }

    @Post('actions')
    @HttpCode(200)
    @ApiOperation({ summary: 'Press one button on many objects, all or nothing' })
    @ApiPage(answer ?? Object, { withWarnings: true })
    actOnMany(
      @Body() request: BulkActionRequest,
      @CurrentCaller() caller: Caller,
    ): Promise<Warned<Page<object>>> {
      return this.actions.actOnMany(subjectType, request.ids, request, caller);
    }

    @Get(':id/history')
    @ApiOperation({ summary: 'Every step so far, oldest first' })
    @ApiPage(HistoryEntry)
    history(
      @Param('id') id: string,
      @Query() page: PageQuery,
      @CurrentCaller() caller: Caller,
    ): Promise<Page<HistoryEntry>> {
      return this.workflows.history(subjectType, id, page, caller);
    }

    @Get(':id/diagram')
    @ApiOperation({ summary: 'The BPMN of the process, and the elements at which the object stands' })
    @ApiOkResponse({ type: WorkflowDiagram })
    diagram(@Param('id') id: string, @CurrentCaller() caller: Caller): Promise<WorkflowDiagram> {
      return this.workflows.diagram(subjectType, id, caller);
    }
  }

  // OpenAPI takes the ids of operations from the name of the class, and they must differ between kinds of object.
  const prefix = subjectType.replace(/(?:^|\W+)(\w)/g, (_match, letter: string) => letter.toUpperCase());
  return Object.defineProperty(WorkflowRoutes, 'name', { value: `${prefix}WorkflowController` });
}
