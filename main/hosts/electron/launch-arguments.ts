import path from 'node:path';

/** The path to open. Run as `electron .`, the app's own folder comes first and is not it. */
export function pathInArguments(
  argv: readonly string[],
  isDefaultApp: boolean,
  cwd: string,
): string | undefined {
  const given = argv.slice(1).filter((argument) => !argument.startsWith('-'))[isDefaultApp ? 1 : 0];
  return given === undefined ? undefined : path.resolve(cwd, given);
}
