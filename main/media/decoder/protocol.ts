import type { operations } from './operations.ts';

type Operations = typeof operations;
export type OperationName = keyof Operations;
export type OperationInput<N extends OperationName> = Parameters<Operations[N]>[0];
export type OperationOutput<N extends OperationName> = Awaited<ReturnType<Operations[N]>>;

export interface DecoderRequest {
  id: number;
  name: OperationName;
  input: unknown;
}

export type DecoderReply = { id: number; output: unknown } | { id: number; error: string };
