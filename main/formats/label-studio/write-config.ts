import type { Dataset, Label } from '../../../shared/model/dataset.ts';
import type { Question } from '../../../shared/model/questions.ts';
import { xmlElement, xmlTag } from '../files/xml.ts';
import type { Field } from './fields.ts';
import { TOOL_NAMES } from './project.ts';
import type { Project } from './project.ts';
import { CAPTION, OBJECT_TAGS, QUESTION_VIEW, toolFor, TOOLS_OF } from './vocabulary.ts';
import type { Tool } from './vocabulary.ts';

type Attributes = Parameters<typeof xmlTag>[1];

const element = (name: string, attributes: Attributes, children: string[][] = []): string[] =>
  children.length > 0
    ? xmlElement(name, children, attributes)
    : [`${xmlTag(name, attributes).slice(0, -1)}/>`];

const flag = (isSet: boolean | undefined): string | undefined => (isSet ? 'true' : undefined);

function choiceElements(question: Question, names: Iterable<string>, isTree: boolean): string[][] {
  const options = new Map(question.options.map((option) => [option.name, option]));
  return [...names].map((value) => {
    const { id = '', questions: [below] = [] } = options.get(value) ?? {};
    const children =
      isTree && below
        ? choiceElements(
            below,
            below.options.map(({ name }) => name),
            true,
          )
        : [];
    return element('Choice', { value, selected: flag([question.default].flat().includes(id)) }, children);
  });
}

function fieldElement(
  { name, tag, scope, label, question, choices, under }: Field,
  toName: string,
): string[] {
  const when = under
    ? { visibleWhen: 'choice-selected', whenTagName: under.name, whenChoiceValue: under.choice }
    : scope === 'object' && { visibleWhen: 'region-selected', whenLabelValue: label };
  const given = Array.isArray(question.default) ? undefined : question.default;
  const own = {
    Choices: { choice: question.type === 'checklist' ? 'multiple' : 'single' },
    Rating: { maxRating: question.options.length },
    Number: { defaultValue: given },
    TextArea: { editable: 'true', value: given },
    Taxonomy: {},
    DateTime: {},
  }[tag];
  const common = {
    name,
    toName,
    perRegion: flag(scope === 'object'),
    required: flag(question.required),
    ...when,
  };
  const children =
    tag === 'Choices' || tag === 'Taxonomy' ? choiceElements(question, choices, tag === 'Taxonomy') : [];
  const control = element(tag, { ...common, ...own }, children);
  return element('View', { className: QUESTION_VIEW, ...when }, [
    element('Header', { value: question.name }),
    control,
  ]);
}

/** The labels that each tool offers. Only tools that were used, or that a label asks for, are there. */
function offersOf({ medium, tools }: Project, labels: readonly Label[]): Map<Tool, Set<Label>> {
  const asksFor = (tool: Tool, { allowedKinds = [] }: Label): boolean =>
    allowedKinds.some((kind) => toolFor(kind, medium) === tool);
  const offered = TOOLS_OF[medium].filter(
    (tool) =>
      tools.has(tool) ||
      labels.some((label) => asksFor(tool, label) && !tools.get('TimelineLabels')?.has(label.name)),
  );
  const offers = (tool: Tool) => (label: Label) =>
    !label.allowedKinds || asksFor(tool, label) || tools.get(tool)?.has(label.name);
  return new Map(offered.map((tool) => [tool, new Set(labels.filter(offers(tool)))]));
}

/** A config for each project. Between them they list every label, and its `category` keeps its place. */
export function configsOf(projects: readonly Project[], { labels }: Dataset, frameRate?: string): string[] {
  const offers = projects.map((project) => offersOf(project, labels));
  const homeless = labels.filter(
    (label) => !offers.some((each) => [...each.values()].some((set) => set.has(label))),
  );
  const [home, usual] = [offers[0], TOOLS_OF[projects[0]?.medium ?? 'image'][0]];
  if (home && usual && homeless.length > 0)
    home.set(usual, new Set([...(home.get(usual) ?? []), ...homeless]));

  return projects.map((project, index) => {
    const toName = project.medium;
    const numbered = new Set<Label>();
    const tools = [...(offers[index] ?? [])].flatMap(([tool, offered]) => {
      const children = labels.flatMap((label, position) => {
        if (!offered.has(label)) return [];
        // Label Studio's own exports would list a class once for each time that it is numbered.
        const category = numbered.size < numbered.add(label).size ? position : undefined;
        return [
          element(tool === 'Choices' ? 'Choice' : 'Label', {
            value: label.name,
            background: label.color,
            category,
          }),
        ];
      });
      const own = { name: TOOL_NAMES[tool], toName };
      if (tool === 'Choices')
        return [element(tool, { ...own, choice: project.hasSeveralTags ? 'multiple' : 'single' }, children)];
      const allowEmpty = flag(project.tools.get(tool)?.has(undefined));
      // A control with no labels in it is refused.
      const offer = children.length > 0 ? children : [element('Label', { value: '' })];
      if (tool !== 'VideoRectangle') return [element(tool, { ...own, allowEmpty }, offer)];
      return [element('Labels', { name: TOOL_NAMES.Labels, toName, allowEmpty }, offer), element(tool, own)];
    });
    const shown = {
      name: toName,
      value: `$${project.key}`,
      valueType: project.isUrl ? 'url' : undefined,
      frameRate: toName === 'video' ? frameRate : undefined,
    };
    const relations = [...project.relations].map((value) => element('Relation', { value }));
    const parts = [
      element(OBJECT_TAGS[toName], shown),
      ...tools,
      ...(project.hasCaptions ? [element('TextArea', { name: CAPTION, toName, editable: 'true' })] : []),
      ...project.fields.all.map((field) => fieldElement(field, toName)),
      ...(relations.length > 0 ? [element('Relations', {}, relations)] : []),
    ];
    return `${element('View', {}, parts).join('\n')}\n`;
  });
}
