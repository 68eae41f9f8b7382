import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { inputs } from '../../shared/api.ts';
import type { Method, Reply } from '../../shared/api.ts';
import { codeOf, UserError } from '../../shared/errors.ts';
import { failureOf } from '../system/failure.ts';
import type { Context } from './handlers/context.ts';
import { handlers } from './handlers/index.ts';
import type { Workspace } from './workspace.ts';

const RETRY_BUSY_FOR_MS = 20_000;
/** Most locks are brief, so the first tries come soon. */
const [SHORTEST_PAUSE_MS, LONGEST_PAUSE_MS] = [10, 100];

const envelope = z.object({
  method: z.enum(Object.keys(inputs) as Method[]),
  input: z.unknown(),
  projectId: z.string().optional(),
  windowId: z.string().optional(),
});

function validated<T>(schema: z.ZodType<T>, value: unknown, what: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const faults = result.error.issues.map(({ path, message }) => `${path.join('.') || 'input'}: ${message}`);
  throw new UserError(`${what} is not valid. ${faults.slice(0, 3).join('; ')}.`);
}

async function whenNotBusy(run: (waitedMs: number) => unknown): Promise<unknown> {
  for (const start = performance.now(); ;) {
    const waitedMs = performance.now() - start;
    try {
      return await run(waitedMs);
    } catch (error) {
      if (!codeOf(error).startsWith('SQLITE_BUSY') || waitedMs > RETRY_BUSY_FOR_MS) throw error;
    }
    await sleep(Math.min(LONGEST_PAUSE_MS, SHORTEST_PAUSE_MS + waitedMs / 10));
  }
}

const contextFor = (workspace: Workspace, projectId: string | undefined, waitedMs: number): Context => ({
  workspace,
  waitedMs,
  get open() {
    return workspace.require(projectId);
  },
  get project() {
    return workspace.require(projectId).project;
  },
});

/** Answers one call from a window. Every transport comes through here, and nothing is ever thrown. */
export async function dispatch(workspace: Workspace, call: unknown): Promise<Reply> {
  try {
    const { method, input, projectId, windowId } = validated(envelope, call, 'The call');
    const checked: unknown = validated<unknown>(inputs[method], input ?? {}, `The input of ${method}`);
    let wrote = false;
    const value = await whenNotBusy((waitedMs) => {
      const project = workspace.current?.project;
      const before = project?.rowsWritten;
      const result = handlers[method](checked as never, contextFor(workspace, projectId, waitedMs));
      wrote ||= project === workspace.current?.project && before !== project?.rowsWritten;
      return result;
    });
    if (wrote) workspace.emit({ type: 'changed', windowId });
    workspace.current?.checkForOtherWriters();
    return { ok: true, value: value ?? null };
  } catch (error) {
    const failure = failureOf(error);
    if (failure.code === 'damaged') workspace.noteDamage();
    return { ok: false, failure };
  }
}
