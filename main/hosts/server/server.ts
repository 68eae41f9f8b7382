import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { ReadableStream } from 'node:stream/web';
import { codeOf, UserError } from '../../../shared/errors.ts';
import { dispatch } from '../../api/dispatch.ts';
import { plainResponse, respond, SECURITY_HEADERS } from '../../api/site.ts';
import type { Workspace } from '../../api/workspace.ts';
import { refusalOf } from './guard.ts';
import { answerScript } from './routes.ts';

const MAX_CALL_BYTES = 64 * 2 ** 20;
const MAX_POSTED_BYTES = 2 ** 30;

export interface RunningServer {
  /** With the token. */
  address: string;
  close(): void;
}

/** Undefined if it is longer than that. */
async function bodyOf(request: http.IncomingMessage, most: number): Promise<Buffer | undefined> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of request as AsyncIterable<Buffer>)
    if ((bytes += chunk.length) <= most) chunks.push(chunk);
  return bytes > most ? undefined : Buffer.concat(chunks);
}

async function postedBody(request: http.IncomingMessage): Promise<Buffer> {
  const body = await bodyOf(request, MAX_POSTED_BYTES);
  if (body?.length) return body;
  throw new UserError(
    body ? 'The body is empty.' : 'A body may be at most 1 GB. Use "plumbline import" for more.',
  );
}

async function answerCall(workspace: Workspace, request: http.IncomingMessage): Promise<Response> {
  const body = await bodyOf(request, MAX_CALL_BYTES);
  if (!body) return plainResponse(413, 'A call may be at most 64 MB.');
  let call: unknown;
  try {
    call = JSON.parse(body.toString());
  } catch {
    return plainResponse(400, 'The body is not JSON.');
  }
  return Response.json(await dispatch(workspace, call), { headers: SECURITY_HEADERS });
}

function streamEvents(workspace: Workspace, response: http.ServerResponse): void {
  response.writeHead(200, {
    ...SECURITY_HEADERS,
    'Content-Type': 'text/event-stream',
    'Cache-Control': 'no-store',
  });
  response.write('retry: 1000\n\n');
  response.on(
    'close',
    workspace.subscribe((event) => response.write(`data: ${JSON.stringify(event)}\n\n`)),
  );
}

async function send(answer: Response, response: http.ServerResponse): Promise<void> {
  response.writeHead(answer.status, Object.fromEntries(answer.headers));
  if (answer.body) await pipeline(Readable.fromWeb(answer.body as ReadableStream), response);
  else response.end();
}

async function handle(
  workspace: Workspace,
  token: string,
  request: http.IncomingMessage,
  response: http.ServerResponse,
): Promise<void> {
  const { method = 'GET', headers } = request;
  const url = new URL(request.url ?? '/', 'http://127.0.0.1');
  const refusal = refusalOf(headers, url, token);
  if (refusal) return send(plainResponse(...refusal), response);
  if (url.pathname === '/api/events') return streamEvents(workspace, response);
  if (url.pathname === '/api/call' && method === 'POST')
    return send(await answerCall(workspace, request), response);
  const answer = await answerScript(workspace, method, {
    url,
    type: headers['content-type'],
    body: () => postedBody(request),
  });
  if (answer) return send(answer, response);
  const range = headers.range === undefined ? undefined : { Range: headers.range };
  return send(await respond(workspace, new Request(url, { method, headers: range })), response);
}

/** Serves the app on loopback, on the first of the ports that is free. */
export async function startServer(workspace: Workspace, ports: readonly number[]): Promise<RunningServer> {
  const token = randomBytes(24).toString('hex');
  const server = http.createServer((request, response) => {
    handle(workspace, token, request, response).catch(() => response.destroy());
  });
  for (const port of ports) {
    try {
      await once(server.listen(port, '127.0.0.1'), 'listening');
    } catch (error) {
      if (['EADDRINUSE', 'EACCES'].includes(codeOf(error))) continue;
      throw error;
    }
    return {
      address: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${token}`,
      close: () => server.close().closeAllConnections(),
    };
  }
  throw new UserError(
    `Port ${ports[0]} is taken or not allowed. Choose another with --port; 0 picks a free one.`,
  );
}
