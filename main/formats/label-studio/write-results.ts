import type { Annotation, Size } from '../../../shared/model/dataset.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { claim } from '../writing/names.ts';
import { shapeValue } from './geometry.ts';
import { TOOL_NAMES } from './project.ts';
import type { Project } from './project.ts';
import { sequenceOf } from './tracks.ts';
import { CAPTION, isRegion, isRegionId, PLAIN_RELATION, TRANSCRIPT } from './vocabulary.ts';

type Region = [first: Annotation, ...keyframes: Annotation[]];

function placeOf(region: Region, project: Project, size: Size | undefined): JsonObject {
  const [{ shape, span, text, frame = 0, lastFrame = frame }] = region;
  if (shape)
    return project.medium === 'video' ? { sequence: sequenceOf(region, size) } : shapeValue(shape, size);
  if (!span || span.unit === 'tokens') return { ranges: [{ start: frame + 1, end: lastFrame + 1 }] };
  const { start, end } = span;
  if (span.unit === 'series') return { start, end, instant: start === end };
  const paths = span.unit === 'characters' && span.paths;
  const ends: JsonObject = paths
    ? { start: paths[0], end: paths[1], startOffset: start, endOffset: end }
    : { start, end };
  return text === undefined || span.unit === 'seconds' ? ends : { ...ends, text };
}

function regionResults(
  region: Region,
  id: string,
  parentID: string | undefined,
  project: Project,
  size: Size | undefined,
): object[] {
  const [{ shape, span, text, label, score, attributes = {} }] = region;
  const [tool, place] = [project.use(region[0]), placeOf(region, project, size)];
  const [type, isTrack] = [tool.toLowerCase(), tool === 'VideoRectangle'];
  const own = shape?.kind === 'mask' ? shape : shape && size;
  const common = {
    id,
    to_name: project.medium,
    parentID,
    ...(own && { original_width: own.width, original_height: own.height, image_rotation: 0 }),
  };
  const answers = project.fields.results(
    isTrack ? { ...attributes, outside: null } : attributes,
    'object',
    label,
  );
  const transcripts = span?.unit === 'seconds' && text ? [text] : [];
  project.hasTranscripts ||= transcripts.length > 0;
  const labels = { [isTrack ? 'labels' : type]: label === undefined ? [] : [label] };
  return [
    { ...common, from_name: TOOL_NAMES[tool], type, value: { ...place, ...labels }, score },
    ...transcripts.map((each) => ({
      ...common,
      from_name: TRANSCRIPT,
      type: 'textarea',
      value: { ...place, text: [each] },
    })),
    ...answers.map((each) => ({ ...common, ...each, value: { ...place, ...each.value } })),
  ];
}

function itemResults(annotations: readonly Annotation[], answers: JsonObject, project: Project): object[] {
  const [captions, tags] = [
    annotations.filter(({ text }) => text !== undefined),
    annotations.filter(({ text }) => text === undefined),
  ];
  for (const tag of tags) project.use(tag);
  project.hasSeveralTags ||= tags.length > 1;
  project.hasCaptions ||= captions.length > 0;
  const choices = {
    from_name: TOOL_NAMES.Choices,
    type: 'choices',
    value: { choices: tags.map(({ label }) => label) },
    score: tags[0]?.score,
  };
  const texts = {
    from_name: CAPTION,
    type: 'textarea',
    value: { text: captions.map(({ text }) => text) },
    score: captions[0]?.score,
  };
  return [
    ...(tags.length > 0 ? [choices] : []),
    ...(captions.length > 0 ? [texts] : []),
    ...project.fields.results(answers, 'item'),
  ];
}

/** The results of one annotation or prediction. Without a size, coordinates are shares. */
export function resultsOf(
  annotations: readonly Annotation[],
  answers: JsonObject,
  project: Project,
  size: Size | undefined,
): object[] {
  const isKeyframe = ({ shape, track }: Annotation): boolean =>
    project.medium === 'video' && shape !== undefined && track !== undefined;
  const regions = [
    ...Map.groupBy(annotations.filter(isRegion), (each) => (isKeyframe(each) ? each.track : each)).values(),
  ]
    .map((each) => each.sort((a, b) => (a.frame ?? 0) - (b.frame ?? 0)) as Region)
    .filter(
      (region) =>
        project.medium !== 'video' ||
        region.some(({ shape, attributes }) => !shape || attributes?.outside !== true),
    );
  const [taken, ids] = [new Set<string>(), new Map<Annotation | undefined, string>()];
  regions.forEach((region, index) => {
    const given = String(region[0].sourceId ?? '');
    const id = claim(taken, isRegionId(given) ? given : `r${index + 1}`, String);
    for (const each of region) ids.set(each, id);
  });
  const idAt = (position = -1): string | undefined => ids.get(annotations[position]);
  const relations = annotations.flatMap((from) =>
    (from.relations ?? []).flatMap(({ to, name, twoWay }) => {
      const labels = name === PLAIN_RELATION || name === '' ? [] : [name];
      for (const each of labels) project.relations.add(each);
      const [from_id, to_id] = [ids.get(from), idAt(to)];
      return from_id && to_id
        ? { type: 'relation', from_id, to_id, direction: twoWay ? 'bi' : 'right', labels }
        : [];
    }),
  );
  const whole = itemResults(
    annotations.filter((each) => !isRegion(each)),
    answers,
    project,
  );
  return [
    ...regions.flatMap((region) =>
      regionResults(region, ids.get(region[0]) ?? '', idAt(region[0].parent), project, size),
    ),
    ...whole.map((each, index) => ({
      id: claim(taken, `a${index + 1}`, String),
      to_name: project.medium,
      ...each,
    })),
    ...relations,
  ];
}
