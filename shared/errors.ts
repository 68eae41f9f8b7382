export type FailureCode =
  /** The input or the arguments cannot be used. */
  | 'invalid'
  | 'not-found'
  /** Another writer holds the project; the same call may succeed later. */
  | 'busy'
  | 'cancelled'
  /** The disk or the connection failed; the same call may succeed later. */
  | 'io'
  /** The project's database needs restoring. */
  | 'damaged'
  | 'internal';

/** An error as plain data, which is all that survives a process boundary. */
export interface Failure {
  code: FailureCode;
  message: string;
}

/** An error whose message is written for the user: it names the cause and the remedy. */
export class UserError extends Error {
  readonly code: FailureCode;

  constructor(message: string, code: FailureCode = 'invalid') {
    super(message);
    this.code = code;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a Node or SQLite error, or an empty string. */
export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}
