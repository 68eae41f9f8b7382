import { kindOf } from '../../../shared/model/dataset.ts';
import type { Annotation } from '../../../shared/model/dataset.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { nameOf } from '../../../shared/model/names.ts';
import { allows } from '../../../shared/model/ontology.ts';
import { answerIn, asked, firstUnanswered, isChosen } from '../../../shared/model/questions.ts';
import type { Question } from '../../../shared/model/questions.ts';
import { isFinished } from '../../../shared/model/workflow.ts';
import { counted } from '../../../shared/text.ts';
import type { AuditLabel, Check } from '../check.ts';
import { aboutObjects, examplesOf, labelQuery, labelUses } from '../drafts.ts';

function answerFault(
  questions: readonly Question[],
  answers: JsonObject = {},
  mustBeWhole = true,
): string | undefined {
  for (const { key, question } of asked(questions, answers)) {
    const given = [answerIn(answers, key) ?? []].flat().filter((each) => each !== '');
    const odd = given.find((each) =>
      question.options.length > 0
        ? !question.options.some((option) => isChosen(each, option))
        : question.type === 'number' && Number.isNaN(Number(each)),
    );
    if (odd !== undefined)
      return `answers "${question.name}" with ${JSON.stringify(odd)}, which the question does not offer`;
  }
  const lacking = mustBeWhole && firstUnanswered(questions, answers);
  return lacking ? `has no answer to "${lacking.question.name}", which is required` : undefined;
}

function faultOf(annotation: Annotation, label: AuditLabel | undefined): string | undefined {
  const { shape, span, attributes } = annotation;
  if (!label) return kindOf(annotation) === 'caption' ? undefined : 'has no label';
  if (!allows(label, kindOf(annotation)))
    return `is of a kind that its label does not allow (${label.allowedKinds?.join(', ')})`;
  const expected = label.skeleton?.points.length;
  if (shape?.kind === 'skeleton' && expected && shape.visibility.length !== expected)
    return `has ${counted(shape.visibility.length, 'keypoint')}, where its label has ${expected}`;
  return (shape ?? span) && label.questions.length > 0 ? answerFault(label.questions, attributes) : undefined;
}

export const ontologyViolation: Check = {
  id: 'ontology-violation',
  group: 'Labels',
  title: 'Breaks the ontology',
  severity: 'error',
  why: 'It is not what the project’s labels and questions ask for, so exports and training treat it differently from the rest.',
  inItem(item, { labels, itemQuestions }) {
    const own = answerFault(itemQuestions, item.metadata, isFinished(item.status ?? 'todo'));
    return [
      ...(own ? [{ items: [item], message: `The item ${own}.` }] : []),
      ...item.annotations.flatMap((object) => {
        const fault = faultOf(object, object.label === undefined ? undefined : labels.get(object.label));
        if (!fault) return [];
        // A missing answer is given in the editor, and is no reason to delete.
        const fixes = fault.includes('answer') ? [] : [{ type: 'delete' as const, objectIds: [object.id] }];
        return aboutObjects(item, [object], `The ${nameOf(object)} ${fault}.`, fixes);
      }),
    ];
  },
  inDataset: ({ items, labels }) =>
    [...labelUses([...labels.values()].some(({ isUnlisted }) => isUnlisted) ? items : [])]
      .filter(([label]) => labels.get(label)?.isUnlisted)
      .map(([label, use]) => ({
        items: use.items,
        identity: label,
        message: `"${label}" is on ${counted(use.count, 'object')}, but is not in the dataset's list of classes.`,
        exhibits: examplesOf(label, use.items, 3),
        query: labelQuery(label),
      })),
};
