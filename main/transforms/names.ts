// Transforms that change what things are called.
import { messageOf, UserError } from '../../shared/errors.ts';
import { DEFAULT_SUBSET, mapItems } from '../../shared/model/dataset.ts';
import { listSome } from '../../shared/text.ts';
import { remapLabels, requireLabels } from './remap-labels.ts';
import type { LabelMap } from './remap-labels.ts';
import { transform } from './transform.ts';

export const remap = transform<{ label: LabelMap; default: string }>({
  id: 'remap_labels',
  title: 'Remap labels',
  help: 'Renames labels, folds them together, or deletes them with their annotations.',
  options: [
    {
      name: 'label',
      short: 'l',
      title: 'Labels',
      type: 'pairs',
      default: {},
      help: 'FROM:TO, or FROM: to delete one',
    },
    {
      name: 'default',
      title: 'The others',
      type: 'choice',
      choices: ['keep', 'delete'],
      default: 'keep',
      help: 'what becomes of the labels that are not named',
    },
  ],
  apply(dataset, options) {
    requireLabels(dataset, options.label);
    return remapLabels(dataset, options.label, options.default === 'delete');
  },
});

export const mapSubsets = transform<{ subset: Record<string, string> }>({
  id: 'map_subsets',
  title: 'Rename subsets',
  help: 'Renames subsets, or joins them.',
  options: [
    { name: 'subset', short: 's', title: 'Subsets', type: 'pairs', isRequired: true, help: 'FROM:TO' },
  ],
  apply(dataset, { subset: map }) {
    const known = new Set(dataset.subsets);
    for (const { subset } of dataset.items()) known.add(subset);
    const unknown = Object.keys(map).find((name) => !known.has(name));
    if (unknown !== undefined)
      throw new UserError(`There is no subset "${unknown}". Use one of: ${listSome([...known], 12)}.`);
    const nameFor = (name: string): string => (Object.hasOwn(map, name) ? map[name] || DEFAULT_SUBSET : name);
    return {
      ...mapItems(dataset, (item) => ({ ...item, subset: nameFor(item.subset) })),
      subsets: [...new Set(dataset.subsets.map(nameFor))],
    };
  },
});

function patternOf(source: string): RegExp {
  try {
    return new RegExp(source.replaceAll('(?P<', '(?<'), 'g');
  } catch (error) {
    throw new UserError(`${messageOf(error)}. Correct the pattern.`);
  }
}

export const rename = transform<{ regex: string }>({
  id: 'rename',
  title: 'Rename items',
  help: 'Changes the names that items have in exports. Files on disk keep theirs.',
  options: [
    {
      name: 'regex',
      short: 'e',
      title: 'Expression',
      type: 'text',
      isRequired: true,
      help: '|PATTERN|REPLACEMENT|, in which \\1, {item.id} and {item.subset} are filled in',
    },
  ],
  apply(dataset, { regex }) {
    const mark = regex[0] ?? '|';
    const [, source, replacement, ...rest] = regex.split(mark);
    if (source === undefined || replacement === undefined)
      throw new UserError(`${regex}: Write it as |PATTERN|REPLACEMENT|.`);
    // A closing g, as sed takes, asks for what is done anyway.
    if (!['', 'g'].includes(rest.join(mark)))
      throw new UserError(
        `${regex}: It has too many parts. If "${mark}" is in the pattern, part them with another mark, as in #PATTERN#REPLACEMENT#.`,
      );
    const [pattern, escaped] = [patternOf(source), (text: string): string => text.replaceAll('$', '$$$$')];
    const template = escaped(replacement).replace(
      /\\(\d+)|\\g<(\w+)>/g,
      (_, number?: string, group: string | undefined = number) =>
        group === '0' ? '$&' : /^\d/.test(group ?? '') ? `$${group?.padStart(2, '0')}` : `$<${group}>`,
    );
    return mapItems(dataset, (item) => {
      const name = item.name.replace(
        pattern,
        template.replace(/\{item\.(id|subset)\}/g, (_, field) =>
          escaped(field === 'id' ? item.name : item.subset),
        ),
      );
      if (name === '') throw new UserError(`${item.key}: This leaves it no name. Change the expression.`);
      return { ...item, name };
    });
  },
});

export const reindex = transform<{ start: number }>({
  id: 'reindex',
  title: 'Number the items',
  help: 'Names the items 1, 2, 3 and so on, and gives them those source ids.',
  options: [{ name: 'start', short: 's', type: 'number', default: 1, help: 'the first number' }],
  apply(dataset, { start }) {
    if (!Number.isSafeInteger(start)) throw new UserError(`--start is ${start}. Give a whole number.`);
    return mapItems(dataset, (item, index) => ({
      ...item,
      name: String(start + index),
      sourceId: start + index,
    }));
  },
});
