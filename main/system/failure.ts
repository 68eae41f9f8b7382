import os from 'node:os';
import { codeOf, messageOf, UserError } from '../../shared/errors.ts';
import type { Failure } from '../../shared/errors.ts';

const DISK_FULL = 'The disk is full. Free some space and try again.';
const READ_ONLY = 'It cannot be read or written. Check its permissions, or choose another place.';

const SYSTEM_REMEDIES: Record<string, string> = {
  ENOSPC: DISK_FULL,
  EDQUOT: DISK_FULL,
  EFBIG: 'A file is larger than this disk or your limits allow. Choose another disk, or raise the limit.',
  EIO: 'Its drive does not answer. Check that it is connected, and try again.',
  EBUSY: 'It is in use. Close what is using it, and try again.',
  EACCES: READ_ONLY,
  EPERM: READ_ONLY,
  EROFS: READ_ONLY,
  ENOENT: 'It does not exist. Check the path, and that its drive is connected.',
  ENOTDIR: 'Part of this path is a file, not a folder. Check the path.',
  EEXIST: 'A file of that name is in the way. Choose another name.',
  ENAMETOOLONG: 'The path is too long for this disk. Choose a shorter one.',
};

export const isDamage = (error: unknown): boolean => /^SQLITE_(NOTADB|CORRUPT)/.test(codeOf(error));

/** A copy that finds no room names its source too, which is not at fault. */
function placeOf(error: unknown): string {
  const { path, dest } = error as { path?: string; dest?: string };
  const place = /^(ENOSPC|EDQUOT|EFBIG|EROFS)$/.test(codeOf(error)) ? (dest ?? path) : path;
  return place === undefined ? '' : `${place}: `;
}

/** Turns anything thrown into a message for the user. */
export function failureOf(error: unknown): Failure {
  if (error instanceof UserError) return { code: error.code, message: error.message };
  const code = codeOf(error);
  const remedy = SYSTEM_REMEDIES[code];
  if (remedy) return { code: 'io', message: placeOf(error) + remedy };
  if (code.startsWith('SQLITE_BUSY')) {
    return { code: 'busy', message: 'Something else is writing to this project. Try again when it ends.' };
  }
  if (isDamage(error)) {
    const remedy = 'Restore its last backup, in the window or with "plumbline restore".';
    return { code: 'damaged', message: `The project's database is damaged. ${remedy}` };
  }
  if (code === 'SQLITE_FULL') {
    const disks = `The project's disk is full, or that of ${os.tmpdir()}.`;
    return { code: 'io', message: `${disks} Free some space and try again.` };
  }
  if (/^SQLITE_(IOERR|READONLY|CANTOPEN)/.test(code)) {
    const remedy = 'Check that its drive is connected, writable and not full.';
    return { code: 'io', message: `The project could not be written (${messageOf(error)}). ${remedy}` };
  }
  return { code: 'internal', message: `Unexpected error: ${messageOf(error)}` };
}
