// Labelbox's "normalized" ontology: the tools and questions that a project needs before it takes any line.
import type { Dataset, Label } from '../../../shared/model/dataset.ts';
import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { listOf, objectOf, textOf } from '../../../shared/model/json.ts';
import type { Question } from '../../../shared/model/questions.ts';
import { distinctColors, hexColor } from '../common/masks/colors.ts';
import type { Answer } from './answers.ts';
import { FRAME_TAGS, TAGS } from './layout.ts';
import { itemQuestionsOf } from './limits.ts';
import { listAt, QuestionList } from './question-list.ts';

export const DEEPEST = 100;
const RELATION_TOOL = 'edge';

export interface Ontology {
  labels: Label[];
  /** By schema id. */
  names: Map<string, string>;
  /** By label, and without one for the whole item. */
  questions: Map<string | undefined, QuestionList>;
}

export function readOntology(root: JsonObject, { labels, names, questions }: Ontology): void {
  const named = (list: Json | undefined): [string, JsonObject][] =>
    listOf(list).flatMap((each) => {
      const node = objectOf(each);
      const name = textOf(node.name ?? node.instructions ?? node.label ?? node.value);
      const id = textOf(node.featureSchemaId);
      if (name && id) names.set(id, name);
      return name ? [[name, node]] : [];
    });
  const questionsIn = (nodes: [string, JsonObject][], depth = 0): Question[] =>
    nodes.map(([name, { type, required, options }]) => ({
      id: name,
      name,
      type: type === 'text' || type === 'checklist' ? type : 'radio',
      required: required === true,
      options: named(depth < DEEPEST ? options : []).map(([option, inner]) => ({
        id: option,
        name: option,
        questions: questionsIn(named(inner.options), depth + 1),
      })),
    }));
  const found = new Map<string, Label>();
  for (const node of named(root.classifications)) {
    const [question] = questionsIn([node]) as [Question];
    if (question.type === 'checklist' && [TAGS, FRAME_TAGS].includes(question.name)) {
      for (const { name, questions: own } of question.options) {
        found.set(name, { name });
        listAt(questions, name).declare(own);
      }
    } else if (node[1].scope !== 'index') listAt(questions, undefined).declare([question]);
  }
  for (const [name, { tool, color, classifications }] of named(root.tools)) {
    if (tool === RELATION_TOOL) continue;
    const isColor = typeof color === 'string' && /^#[0-9a-f]{6}$/i.test(color);
    found.set(name, { name, color: isColor ? color.toLowerCase() : undefined });
    listAt(questions, name).declare(questionsIn(named(classifications)));
  }
  for (const label of found.values()) labels.push(label);
}

const questionJson = ({ name, type, required, options }: Question): JsonObject => ({
  type: type === 'number' ? 'text' : type,
  name,
  instructions: name,
  required,
  options: options.map((each) => ({
    label: each.name,
    value: each.name,
    options: each.questions.map(questionJson),
  })),
});

/** Learns from the lines, as they are written, what they need. */
export class OntologyWriter {
  readonly whole: QuestionList;
  readonly frames = new QuestionList();
  readonly relations = new Set<string>();
  readonly #dataset: Dataset;
  readonly #tools = new Map<string, Set<string>>();
  readonly #questions = new Map<string, QuestionList>();
  readonly #declared = new Map<string | undefined, Question[]>();
  readonly #tagLists = new Set<QuestionList>();

  constructor(dataset: Dataset) {
    this.#dataset = dataset;
    this.whole = new QuestionList().declare(itemQuestionsOf(dataset));
    const ofObjects = (dataset.questions ?? []).filter(({ scope }) => scope === 'object');
    for (const [label, own] of Map.groupBy(ofObjects, (each) => each.label))
      this.#declared.set(
        label,
        own.map(({ definition }) => definition),
      );
  }

  askedOf(label: string): Question[] {
    return [...(this.#declared.get(label) ?? []), ...(this.#declared.get(undefined) ?? [])];
  }

  meetObject(label: string, tool: string, answers: Answer[]): void {
    this.#tools.set(label, (this.#tools.get(label) ?? new Set<string>()).add(tool));
    if (!this.#questions.has(label)) listAt(this.#questions, label).declare(this.askedOf(label));
    listAt(this.#questions, label).meet(answers);
  }

  /** Any label can be a tag, so the checklist of tags also keeps the order of them all. */
  meetTags(tags: Answer, list = this.whole): void {
    const isFirst = !this.#tagLists.has(list) && [TAGS, FRAME_TAGS].includes(tags.name);
    if (isFirst)
      list.meet([{ ...tags, choices: this.#dataset.labels.map(({ name }) => ({ name, answers: [] })) }]);
    if (isFirst) this.#tagLists.add(list);
    list.meet([tags]);
  }

  finish(): JsonObject {
    const { labels } = this.#dataset;
    for (const { name } of this.#tagLists.size > 0 ? [] : labels)
      if (!this.#tools.has(name)) this.meetObject(name, 'rectangle', []);
    const colors = distinctColors(labels, [0]);
    const tools = labels.flatMap(({ name }, i) =>
      [...(this.#tools.get(name) ?? [])].map((tool) => ({
        tool,
        name,
        color: hexColor(colors[i] ?? 0),
        classifications: listAt(this.#questions, name).questions().map(questionJson),
      })),
    );
    const edges = [...this.relations].map((name) => ({
      tool: RELATION_TOOL,
      name,
      color: '#808080',
      classifications: [],
    }));
    return {
      tools: [...tools, ...edges].map((tool) => ({ ...tool, required: false })),
      classifications: [
        ...this.whole.questions().map((each) => ({ ...questionJson(each), scope: 'global' })),
        ...this.frames.questions().map((each) => ({ ...questionJson(each), scope: 'index' })),
      ],
    };
  }
}
