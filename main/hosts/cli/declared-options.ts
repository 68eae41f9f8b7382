// Flags made from the options that a transform, a format or a launcher declares.
import { Command, InvalidArgumentError, Option } from 'commander';
import type { JsonObject } from '../../../shared/model/json.ts';
import { flagOf } from '../../../shared/model/options.ts';
import type { OptionSpec } from '../../../shared/model/options.ts';
import { labelPairs, sharePairs } from './options.ts';

function number(text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Use a number.');
}

function optionOf(spec: OptionSpec): Option {
  const { short, type, help, choices, default: usual } = spec;
  const value =
    type === 'flag' ? '' : ` <${{ pairs: 'from:to', shares: 'name:share' }[type as string] ?? type}>`;
  const isShown = usual !== undefined && type !== 'flag' && type !== 'pairs';
  const option = new Option(
    `${short ? `-${short}, ` : ''}${flagOf(spec)}${value}`,
    isShown ? `${help} (default: ${JSON.stringify(usual)})` : help,
  );
  if (type === 'pairs') return option.argParser(labelPairs);
  if (type === 'shares') return option.argParser(sharePairs);
  return choices ? option.choices(choices) : type === 'number' ? option.argParser(number) : option;
}

export function parserFor(name: string, specs: readonly OptionSpec[]): Command {
  const command = new Command(name).exitOverride().helpOption(false).usage('[options]');
  for (const spec of specs) command.addOption(optionOf(spec));
  return command;
}

/** From the arguments that the command itself did not know. */
export const parseDeclared = (
  name: string,
  specs: readonly OptionSpec[],
  args: readonly string[],
): JsonObject =>
  parserFor(name, specs)
    .parse(
      args.filter((each) => each !== '--'),
      { from: 'user' },
    )
    .opts();

/** From `NAME=VALUE` pairs, where flags of its own might clash with the command's. */
export const parsePairs = (
  name: string,
  specs: readonly OptionSpec[],
  pairs: readonly string[] = [],
): JsonObject =>
  parseDeclared(
    name,
    specs,
    pairs.map((pair) =>
      pair.replace(/^[^=]*/, (key) => {
        const spec = specs.find((each) => each.name === key);
        return spec ? flagOf(spec) : `--${key}`;
      }),
    ),
  );
