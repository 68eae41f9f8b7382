// What keeps a plugin's faults from becoming the app's.
import { messageOf, UserError } from '../../shared/errors.ts';
import { mapItems } from '../../shared/model/dataset.ts';
import { shapeSchema } from '../../shared/shapes/schema.ts';
import type { AuditItem, Check, Draft } from '../audit/check.ts';
import type { Format } from '../formats/format.ts';
import type { Transform } from '../transforms/transform.ts';

const isIterator = (value: unknown): value is Iterable<unknown> =>
  Object.prototype.toString.call(value) === '[object Generator]';

/** The same, but a fault in any of its functions, or in those of what they give, names the file. */
export function blaming<T>(value: T, file: string): T {
  const blame = (error: unknown): never => {
    if (error instanceof UserError || (error as Error | undefined)?.constructor?.name === 'BadRow')
      throw error;
    throw new UserError(`${file}: ${messageOf(error)}`);
  };
  if (value instanceof Promise) return value.then((result: unknown) => blaming(result, file), blame) as T;
  if (isIterator(value))
    return (function* (): Generator<unknown> {
      try {
        yield* value;
      } catch (error) {
        blame(error);
      }
    })() as T;
  if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== Object.prototype)
    return value;
  const guard =
    (run: (...args: unknown[]) => unknown) =>
    (...args: unknown[]): unknown => {
      try {
        return blaming(run.apply(value, args), file);
      } catch (error) {
        return blame(error);
      }
    };
  return Object.fromEntries(
    Object.entries(value).map(([name, member]: [string, unknown]) => [
      name,
      typeof member === 'function' ? guard(member as () => unknown) : member,
    ]),
  ) as T;
}

/** One format that cannot look at the files must not keep all the others from being tried. */
export const wary = (format: Format): Format => ({
  ...format,
  detect(files) {
    try {
      return Number(format.detect(files)) || 0;
    } catch {
      return 0;
    }
  },
});

/** What is no shape must reach neither a project nor an export. */
export const vetted = (transform: Transform, file: string): Transform => ({
  ...transform,
  apply: async (...args) =>
    mapItems(await transform.apply(...args), (item) => {
      const fault = item.annotations
        .map(({ shape }) => shape && shapeSchema.safeParse(shape).error?.issues[0])
        .find(Boolean);
      if (fault)
        throw new UserError(
          `${file}: It gave ${item.key} a faulty shape (${fault.path.join('.')}: ${fault.message}).`,
        );
      return item;
    }),
});

/** A check that fails says so as its finding, and the audit goes on. */
export function lenient(check: Check): Check {
  const made = { ...check };
  for (const name of ['inItem', 'inDataset', 'inPictures', 'inDoubts'] as const) {
    const run = check[name] as ((...args: unknown[]) => Draft[]) | undefined;
    if (!run) continue;
    made[name] = (...args: unknown[]): Draft[] => {
      try {
        return run.apply(check, args);
      } catch (error) {
        return [
          {
            items: name === 'inItem' ? [args[0] as AuditItem] : [],
            message: `This check failed: ${messageOf(error)}`,
          },
        ];
      }
    };
  }
  return made;
}
