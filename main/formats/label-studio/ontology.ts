// A config's controls as labels and questions.
import type { AnnotationKind, DatasetQuestion, Label } from '../../../shared/model/dataset.ts';
import type { Option, Question } from '../../../shared/model/questions.ts';
import { toNumber } from '../files/decode-text.ts';
import { ANSWER_KEYS, isTree } from './answers.ts';
import type { Choice, Config, Control } from './config.ts';
import { CAPTION, TOOLS, TRANSCRIPT } from './vocabulary.ts';

const MOST_STARS = 100;
const KINDS = new Map<string, readonly AnnotationKind[]>(
  Object.entries(TOOLS).map(([tool, kinds]) => [tool.toLowerCase(), kinds]),
);

/** The one Choices control about the whole item, if there is only one and nothing hangs on it. */
export function classifierOf({ controls }: Config): Control | undefined {
  const all = [...controls.values()];
  const [only, another] = all.filter(
    ({ tag, perRegion, isQuestion }) => tag === 'choices' && !perRegion && !isQuestion,
  );
  return only && !another && !isTree(only) && !all.some(({ under }) => under?.control === only)
    ? only
    : undefined;
}

export const isCaptioner = ({ tag, name, perRegion, isQuestion }: Control): boolean =>
  tag === 'textarea' && name === CAPTION && !perRegion && !isQuestion;

export const isTranscriber = (
  { tag, name, perRegion, isQuestion, toName }: Control,
  { objects }: Config,
): boolean =>
  tag === 'textarea' &&
  name === TRANSCRIPT &&
  perRegion &&
  !isQuestion &&
  objects.some((each) => each.name === toName && each.medium === 'audio');

/** Plain Labels go with whichever tools, such as Rectangle, draw on the same object. */
function kindsOf({ tag, toName }: Control, { controls, objects }: Config): readonly AnnotationKind[] {
  const medium = objects.find(({ name }) => name === toName)?.medium;
  if (tag !== 'labels' || (medium !== 'image' && medium !== 'video')) return KINDS.get(tag) ?? [];
  return [...controls.values()].flatMap((other) =>
    other.toName === toName
      ? (KINDS.get(other.tag === 'videorectangle' ? other.tag : `${other.tag}labels`) ?? [])
      : [],
  );
}

export function labelsOf(configs: readonly Config[]): Label[] {
  const found = new Map<string, { color?: string; category?: number; kinds: AnnotationKind[] }>();
  for (const config of configs) {
    const classifier = classifierOf(config);
    for (const control of config.controls.values()) {
      if (control.isInferred || (!control.tag.endsWith('labels') && control !== classifier)) continue;
      const kinds = kindsOf(control, config);
      for (const { name, color, category } of control.choices) {
        const old = found.get(name);
        found.set(name, {
          color: old?.color ?? color,
          category: old?.category ?? category,
          kinds: [...(old?.kinds ?? []), ...kinds],
        });
      }
    }
  }
  return [...found]
    .sort(([, a], [, b]) => (a.category ?? Number.MAX_VALUE) - (b.category ?? Number.MAX_VALUE))
    .map(([name, { color, kinds }]) => ({
      name,
      color,
      allowedKinds: kinds.length > 0 ? [...new Set(kinds)] : undefined,
    }));
}

/** Its id starts with its control's tag, so that a rating or a taxonomy is written back as one. */
function questionOf(
  control: Control,
  all: readonly Control[],
  level = control.choices,
  key = control.key,
): Question {
  const { tag, title, isMultiple, maxRating = 5 } = control;
  const isTop = level === control.choices;
  const common = {
    id: `${isTree(control) ? 'taxonomy' : tag}:${key}`,
    name: title,
    required: isTop && Boolean(control.isRequired),
  };
  const optionOf = ({ name, children }: Choice): Option => ({
    id: `${key}/${name}`,
    name,
    questions:
      children.length > 0
        ? [questionOf(control, all, children, `${key}/${name}/${title}`)]
        : all
            .filter(({ under }) => under?.control === control && under.choice === name)
            .map((each) => questionOf(each, all)),
  });
  if (tag === 'rating') {
    const stars = Array.from({ length: Math.min(maxRating, MOST_STARS) }, (_, i) => ({
      name: `${i + 1}`,
      children: [],
    }));
    return { ...common, type: 'radio', options: stars.map(optionOf) };
  }
  if (tag === 'number') return { ...common, type: 'number', default: toNumber(control.default), options: [] };
  if (level.length === 0)
    return {
      ...common,
      type: 'text',
      default: control.default?.includes('$') ? undefined : control.default,
      options: [],
    };
  const chosen = level.filter(({ isDefault }) => isDefault).map(({ name }) => `${key}/${name}`);
  return {
    ...common,
    type: isMultiple || isTree(control) ? 'checklist' : 'radio',
    default: chosen.length > 0 ? chosen : undefined,
    options: [...new Map(level.map((choice) => [choice.name, choice])).values()].map(optionOf),
  };
}

export function questionsOf(config: Config, labels: ReadonlySet<string>): DatasetQuestion[] {
  const classifier = classifierOf(config);
  const all = [...config.controls.values()].filter((each) => ANSWER_KEYS.has(each.tag));
  return all.flatMap((control): DatasetQuestion[] => {
    if (control.under || control === classifier || isCaptioner(control) || isTranscriber(control, config))
      return [];
    const [definition, { perRegion, whenLabel }] = [questionOf(control, all), control];
    if (!perRegion || !whenLabel) return [{ scope: perRegion ? 'object' : 'item', definition }];
    const named = labels.has(whenLabel) ? [whenLabel] : whenLabel.split(',').map((name) => name.trim());
    return named
      .filter((label) => labels.has(label))
      .map((label) => ({ scope: 'object', label, definition }));
  });
}
