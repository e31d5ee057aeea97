import { readFile } from 'node:fs/promises';
import { Controller, Get, Param, Res } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import { BasePathService, MissingProblem, shippedPath } from 'countersign/platform/internal';
import { Public } from 'countersign/security/internal';
import escapeHtml from 'escape-html';
import type { Response } from 'express';

const FOLDER = shippedPath('dist/apps/console');

/** The console's files hold no data, so they are public. All that it shows comes from the API. */
@ApiExcludeController()
@Controller('console')
@Public()
export class ConsoleController {
  constructor(private readonly base: BasePathService) {}

  /** The name of each of these holds a digest of its content. */
  @Get('assets/:name')
  asset(@Param('name') name: string, @Res() response: Response): Promise<void> {
    return new Promise((resolve, reject) => {
      response.sendFile(name, { root: `${FOLDER}/assets`, immutable: true, maxAge: '1y' }, (error) =>
        error && !response.headersSent
          ? reject(new MissingProblem('The console has no such file. Reload the page.'))
          : resolve(),
      );
    });
  }

  /** The page is built without knowing the base path, and learns it here. */
  @Get(['', '*screen'])
  async page(@Res() response: Response): Promise<void> {
    const page = await readFile(`${FOLDER}/index.html`, 'utf8').catch(() => {
      throw new MissingProblem('The console is not built. Run `npm run build`.');
    });
    const base = escapeHtml(this.base.whole);
    response
      .set('Cache-Control', 'public, max-age=0')
      .send(
        page
          .replaceAll('"./assets/', () => `"${base}/console/assets/`)
          .replace('data-base-path=""', () => `data-base-path="${base}"`),
      );
  }
}

@Controller()
export class ConsoleAtRootController extends ConsoleController {
  @Get()
  override page(@Res() response: Response): Promise<void> {
    return super.page(response);
  }
}
