import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import { objectOf } from '../../../shared/model/json.ts';
import { asked } from '../../../shared/model/questions.ts';
import { raise } from '../../../shared/numbers.ts';
import { baseName, folderOf, looksLikeSubset, subsetOnPath, withoutExtension } from '../files/paths.ts';
import { parseXml } from '../files/xml.ts';
import type { ReadContext, ReadItem } from '../format.ts';
import { bareItem } from '../media-folder.ts';
import { mediaKindOf } from '../../media/kinds.ts';
import { infer } from './answers.ts';
import { parseConfig } from './config.ts';
import type { Config } from './config.ts';
import { classifierOf, labelsOf, questionsOf } from './ontology.ts';
import { sortResults } from './read-results.ts';
import { objectsIn, readTask } from './read-task.ts';
import { withSideFiles } from './side-files.ts';
import { isConfig, endsOf } from './signatures.ts';
import { openSource, sourceFiles } from './sources.ts';
import type { Source } from './sources.ts';

/** Gives the config in a folder, or the nearest above it. */
function configFinder({ files, report }: ReadContext): (folder: string) => Config {
  const xml = Map.groupBy(
    files.paths.filter((file) => /\.xml$/i.test(file)),
    folderOf,
  );
  const known = new Map<string, Config>();
  function load(folder: string): Config {
    const near = endsOf(xml.get(folder) ?? []);
    const file = near.find((each) => each === files.focus) ?? near.find((each) => isConfig(files, each));
    if (file !== undefined)
      return parseConfig(
        report.attempt(
          () => ({ file }),
          () => parseXml(files.text(file)),
        ),
      );
    return folder === '' ? parseConfig() : find(folderOf(folder));
  }
  function find(folder: string): Config {
    const config = known.get(folder) ?? load(folder);
    known.set(folder, config);
    return config;
  }
  return find;
}

const declaredSubset = (file: string): string | undefined => /^(.+)\.tasks\.json$/i.exec(baseName(file))?.[1];

function subsetOf(file: string): string {
  const stem = withoutExtension(baseName(file));
  return declaredSubset(file) ?? (looksLikeSubset(stem) ? stem : subsetOnPath(file)) ?? DEFAULT_SUBSET;
}

/** A first pass, for the controls that its results name. True if it has any prediction. */
function survey(source: Source): boolean {
  let hasPredictions = false;
  for (const { task = {} } of source.entries()) {
    const { lengths } = source.config;
    for (const [key, value] of Object.entries(objectOf(task.data)))
      if (typeof value === 'string') raise(lengths, key, value.length);
    hasPredictions ||= objectsIn(task.predictions).length > 0;
    for (const { result } of [...objectsIn(task.annotations), ...objectsIn(task.predictions)]) {
      const { regions, rest } = sortResults(objectsIn(result));
      for (const each of regions.flat()) infer(source.config, each, true);
      for (const each of rest) infer(source.config, each, false);
    }
  }
  return hasPredictions;
}

/** Declares labels and questions, and gives the keys of the answers about a whole item. */
function declare({ labels, about }: ReadContext, configs: readonly Config[]): Set<string> {
  const names = new Set(labels.declare(labelsOf(configs), {}));
  const all = configs.flatMap((config) => questionsOf(config, names));
  const alike = Map.groupBy(all, ({ scope, label, definition }) =>
    JSON.stringify([scope, label, definition.name]),
  );
  if (all.length > 0) about.questions = [...alike.values()].flatMap((each) => each.slice(0, 1));
  const frameRate = configs.find((each) => each.frameRate)?.frameRate;
  if (frameRate) about.header = { frameRate };
  return new Set(
    [...asked(all.flatMap(({ scope, definition }) => (scope === 'item' ? definition : [])))].map(
      ({ key }) => key,
    ),
  );
}

export async function* read(context: ReadContext): AsyncGenerator<ReadItem> {
  const { files, report, about } = context;
  const [configAt, { taskFiles, media }] = [configFinder(context), sourceFiles(files)];
  const opened = taskFiles.flatMap((file) => {
    const open = (): Source => openSource(context, file, configAt(folderOf(file)));
    return taskFiles.length === 1 ? open() : (files.openedOrSkip(file, open) ?? []);
  });
  const sources = withSideFiles(opened);
  const predicted = new Set(sources.filter(survey));
  const configs =
    sources.length > 0
      ? sources.map(({ config }) => config)
      : [configAt(folderOf(files.focus ?? media[0] ?? ''))];
  const answerKeys = declare(context, [...new Set(configs)]);
  about.variant = 'json';
  about.subsets = taskFiles.flatMap((file) => declaredSubset(file) ?? []);

  // Media alone are tasks too, and the common code asks that something was read.
  if (media[0] !== undefined) files.used.add(media[0]);
  for (const path of media) yield { ...bareItem(path), kind: mediaKindOf(path) };
  for (const source of sources) {
    const { file, config } = source;
    const setting = {
      file,
      config,
      subset: subsetOf(file),
      classifier: classifierOf(config),
      answerKeys,
      hasPredictions: predicted.has(source),
    };
    for (const { task, place } of source.entries()) {
      if (task) yield await readTask(context, task, place, setting);
      else report.skip('bad-row', place(), 'This is no task. A task is an object, with its "data".');
    }
  }
}
