// Older projects, and cloud storage, keep annotations in files of their own, each with a copy of its task.
import { hasKeys, listOf, objectOf, textOf } from '../../../shared/model/json.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { baseName, folderOf, withoutExtension } from '../files/paths.ts';
import type { Entry, Source } from './sources.ts';

const SIDE_FOLDER = /^(annotations|completions)$/i;

const homeOf = ({ file }: Source): string =>
  SIDE_FOLDER.test(baseName(folderOf(file))) ? folderOf(folderOf(file)) : folderOf(file);

const dataKey = ({ data }: JsonObject): string =>
  JSON.stringify(Object.entries(objectOf(data)).sort(([a], [b]) => (a < b ? -1 : 1)));

function absorb(task: JsonObject, side: JsonObject): void {
  const said = (prediction: JsonObject): string =>
    JSON.stringify([prediction.model_version, prediction.result]);
  const known = new Set(listOf(task.predictions).map(objectOf).map(said));
  task.annotations = [...listOf(task.annotations), ...listOf(side.annotations)];
  task.predictions = [
    ...listOf(task.predictions),
    ...listOf(side.predictions).filter((each) => !known.has(said(objectOf(each)))),
  ];
}

/** The ids in such files do not always match their places in the list, so the data decides first. */
function joined(sources: readonly Source[]): Source[] {
  const byId = new Map<string | undefined, JsonObject>();
  const byData = new Map<string, JsonObject>();
  const inOrder = sources.toSorted((a, b) => Number(Boolean(a.isSingle)) - Number(Boolean(b.isSingle)));
  const listed = new Set<JsonObject>();
  return inOrder.map((source) => {
    const entries = [...source.entries()].filter(({ task }: Entry, index) => {
      if (!task) return true;
      const id = textOf(task.id) ?? (source.isSingle ? withoutExtension(baseName(source.file)) : `${index}`);
      const [key, numbered] = [dataKey(task), byId.get(id)];
      const alike = byData.get(key);
      const owner = hasKeys(objectOf(task.data))
        ? numbered && dataKey(numbered) === key
          ? numbered
          : alike && listed.has(alike)
            ? alike
            : undefined
        : (numbered ?? (listed.size === 1 ? [...listed][0] : undefined));
      if (source.isSingle && owner) {
        absorb(owner, task);
        return false;
      }
      if (!source.isSingle) listed.add(task);
      if (!alike) byData.set(key, task);
      byId.set(id, task);
      return true;
    });
    return { ...source, entries: () => entries };
  });
}

export const withSideFiles = (sources: readonly Source[]): Source[] =>
  [...Map.groupBy(sources, homeOf).values()].flatMap((near) =>
    near.some(({ isSingle }) => isSingle) ? joined(near) : near,
  );
