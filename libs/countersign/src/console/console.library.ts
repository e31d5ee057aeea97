import { Controller, Get, Module, Param, Res } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import { type Library, MissingProblem, shippedPath } from 'countersign/platform/internal';
import { Public } from 'countersign/security/internal';
import type { Response } from 'express';

const FOLDER = shippedPath('dist/apps/console');

/** The console's files hold no data, so they are public. All that it shows comes from the API. */
@ApiExcludeController()
@Controller()
@Public()
class ConsoleController {
  @Get(['', 'console', 'console/*screen'])
  page(@Res() response: Response): Promise<void> {
    return sendFile(response, 'index.html', {}, 'The console is not built. Run `npm run build`.');
  }

  /** The name of each of these holds a digest of its content. */
  @Get('assets/:name')
  asset(@Param('name') name: string, @Res() response: Response): Promise<void> {
    const options = { root: `${FOLDER}/assets`, immutable: true, maxAge: '1y' };
    return sendFile(response, name, options, 'The console has no such file. Reload the page.');
  }
}

function sendFile(response: Response, name: string, options: object, ifMissing: string): Promise<void> {
  return new Promise((resolve, reject) => {
    response.sendFile(name, { root: FOLDER, ...options }, (error) =>
      error && !response.headersSent ? reject(new MissingProblem(ifMissing)) : resolve(),
    );
  });
}

@Module({ controllers: [ConsoleController] })
class ConsoleModule {}

export const consoleLibrary: Library = { name: 'console', module: ConsoleModule };
