// The only code that knows whether the core is behind Electron's IPC or behind HTTP.
import type { Call, CoreEvent, DesktopBridge, Input, Method, Output, Reply } from '../../shared/api.ts';
import { UserError } from '../../shared/errors.ts';
import type { ValueRange } from '../../shared/model/pictures.ts';

declare global {
  interface Window {
    plumbline?: DesktopBridge;
  }
}

export const desktop = window.plumbline;
export const windowId = crypto.randomUUID();

const token = new URLSearchParams(location.search).get('token') ?? '';
const withToken = (path: string, query?: Record<string, string>): string =>
  `${path}?${new URLSearchParams(desktop ? query : { ...query, token })}`;

async function overHttp(call: Call): Promise<Reply> {
  let response: Response;
  try {
    response = await fetch('api/call', {
      method: 'POST',
      headers: { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json' },
      body: JSON.stringify(call),
    });
    if (response.ok) return (await response.json()) as Reply;
  } catch {
    throw new UserError('Plumbline is not answering. Check that it is still running.', 'io');
  }
  throw new UserError(await response.text(), 'io');
}

/** Throws a UserError with the core's own message if the call fails. */
export async function send<M extends Method>(
  method: M,
  input: Input<M>,
  projectId?: string,
): Promise<Output<M>> {
  // Through JSON, because Svelte's state proxies cannot cross Electron's bridge.
  const call = JSON.parse(JSON.stringify({ method, input, projectId, windowId })) as Call;
  const reply = await (desktop ? desktop.call(call) : overHttp(call));
  if (reply.ok) return reply.value as Output<M>;
  throw new UserError(reply.failure.message, reply.failure.code);
}

export function listen(
  onEvent: (event: CoreEvent) => void,
  onConnection: (connected: boolean) => void,
): void {
  if (desktop) {
    desktop.onEvent(onEvent);
    return onConnection(true);
  }
  const events = new EventSource(withToken('api/events'));
  events.onmessage = ({ data }: MessageEvent<string>) => onEvent(JSON.parse(data) as CoreEvent);
  events.onopen = () => onConnection(true);
  events.onerror = () => onConnection(false);
}

export const mediaUrl = (
  kind: 'thumbnail' | 'image' | 'tile' | 'crop' | 'file' | 'details' | 'frame',
  ref: string,
  window?: ValueRange,
): string => withToken(`media/${kind}/${ref}`, window && { window: window.join() });
