// Paths of the core's machine, which need not be of the window's kind.

const separatorOf = (path: string): string => (/^([a-z]:|\\\\)/i.test(path) ? '\\' : '/');

export const pathIn = (folder: string, name: string): string =>
  folder.endsWith(separatorOf(folder)) ? folder + name : folder + separatorOf(folder) + name;

export const lastName = (path: string): string => /([^\\/]+)[\\/]*$/.exec(path)?.[1] ?? path;
