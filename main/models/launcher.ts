import { UserError } from '../../shared/errors.ts';
import type { Annotation, Size } from '../../shared/model/dataset.ts';
import type { JsonObject } from '../../shared/model/json.ts';
import type { Described } from '../../shared/model/options.ts';

export interface ModelInput {
  key: string;
  file: string;
  size: Size;
  /** The upright image, stretched to a size, as rows of red, green and blue bytes. */
  pixels(size?: Size): Promise<Uint8Array>;
}

export interface LoadedModel {
  /** In pixels of the upright image. */
  predict(input: ModelInput): Annotation[] | Promise<Annotation[]>;
  close?(): void | Promise<void>;
}

/** Runs one kind of model file. */
export interface Launcher extends Described {
  /** The names of the files that it is the usual launcher for. */
  accepts: RegExp;
  load(file: string, options: JsonObject): LoadedModel | Promise<LoadedModel>;
}

/** Plugins add theirs. */
export const LAUNCHERS: Launcher[] = [];

export function launcherFor(file: string, id?: string): Launcher {
  const found = LAUNCHERS.find((each) => (id === undefined ? each.accepts.test(file) : each.id === id));
  if (found) return found;
  const known =
    LAUNCHERS.length > 0
      ? `Use one of: ${LAUNCHERS.map((each) => each.id).join(', ')}.`
      : 'A plugin can add one; "plumbline plugins" lists those that are loaded.';
  throw new UserError(
    `${file}: ${id === undefined ? 'No launcher takes this kind of file.' : `There is no launcher "${id}".`} ${known}`,
  );
}
