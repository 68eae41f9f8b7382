// Options as a transform, a format or a launcher declares them. The command line and the window build theirs from these.
import { UserError } from '../errors.ts';
import { isJsonObject } from './json.ts';
import type { Json, JsonObject } from './json.ts';

export interface OptionSpec {
  /** In camel case. The flag is the same with hyphens. */
  name: string;
  /** `pairs` maps names to names, and `shares` names to numbers. */
  type: 'text' | 'number' | 'flag' | 'choice' | 'pairs' | 'shares';
  help: string;
  title?: string;
  /** The letter of a short flag. */
  short?: string;
  choices?: readonly string[];
  default?: Json;
  isRequired?: boolean;
}

export const flagOf = ({ name }: OptionSpec): string =>
  `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

function fits({ type, choices = [] }: OptionSpec, value: Json): boolean {
  if (type === 'pairs' || type === 'shares')
    return (
      isJsonObject(value) &&
      Object.values(value).every((each) => typeof each === (type === 'pairs' ? 'string' : 'number'))
    );
  if (type === 'choice') return choices.includes(String(value));
  return type === 'number'
    ? Number.isFinite(value)
    : typeof value === (type === 'flag' ? 'boolean' : 'string');
}

/** With the defaults filled in. */
export function checkedOptions(
  owner: string,
  specs: readonly OptionSpec[],
  given: JsonObject = {},
): JsonObject {
  const unknown = Object.keys(given).find((name) => !specs.some((spec) => spec.name === name));
  if (unknown !== undefined)
    throw new UserError(
      `${owner} has no option "${unknown}". It takes: ${specs.map(({ name }) => name).join(', ') || 'none'}.`,
    );
  return Object.fromEntries(
    specs.flatMap((spec) => {
      const value = given[spec.name] ?? spec.default;
      if (value === undefined && spec.isRequired)
        throw new UserError(`${owner} needs ${flagOf(spec)}: ${spec.help}.`);
      if (value !== undefined && !fits(spec, value))
        throw new UserError(
          `${flagOf(spec)} of ${owner} cannot be ${JSON.stringify(value)}. It is ${spec.choices ? `one of: ${spec.choices.join(', ')}` : spec.help}.`,
        );
      return value === undefined ? [] : [[spec.name, value]];
    }),
  );
}

/** What the window is told of something that has options. */
export interface Described {
  id: string;
  title: string;
  help: string;
  options: readonly OptionSpec[];
}

export interface TransformInfo extends Described {
  /** It makes new pictures, so it is applied on the way out and never to a project. */
  isForExport?: boolean;
}

export interface Step {
  transform: string;
  options?: JsonObject;
}
