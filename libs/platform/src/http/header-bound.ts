import { randomUUID } from 'node:crypto';
import { type Server, STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import { Logger } from '@nestjs/common';
import { codeOf } from '../problems/error-text.js';
import { Problem } from '../problems/problem.js';
import { problemBody } from './problem.filter.js';

/** Bounds a request's address and headers. What Node refuses before any route sees it gets a problem too. */
export function boundHeaders(server: Server, maxHeaderSize: number): void {
  const logger = new Logger('Http');
  Object.assign(server, { maxHeaderSize }).on('clientError', (error, socket) => {
    const { _httpMessage: underWay } = socket as Socket & { _httpMessage?: { headersSent: boolean } };
    if (!socket.writable || underWay?.headersSent) return void socket.destroy();
    const problem = problemOf(codeOf(error), maxHeaderSize);
    const requestId = randomUUID();
    const body = JSON.stringify(problemBody(problem, requestId));
    const head = [
      `HTTP/1.1 ${problem.status} ${STATUS_CODES[problem.status]}`,
      'Connection: close',
      'Content-Type: application/problem+json',
      `Content-Length: ${Buffer.byteLength(body)}`,
      `X-Request-Id: ${requestId}`,
    ];
    logger.log({ requestId, status: problem.status, msg: 'unreadable request' });
    socket.end(`${head.join('\r\n')}\r\n\r\n${body}`, () => socket.destroy());
  });
}

function problemOf(code: string | undefined, maxHeaderSize: number): Problem {
  if (code === 'ERR_HTTP_REQUEST_TIMEOUT') return new Problem(408, 'The headers took too long to arrive.');
  if (code !== 'HPE_HEADER_OVERFLOW') return new Problem(400, 'The request is not valid HTTP.');
  const bound = 'http.max-header-size';
  const detail = `The address and headers have more than ${maxHeaderSize} bytes. The setting ${bound} gives this bound.`;
  return new Problem(431, detail, { bound });
}
