// The four checks that rest on a model run. They differ only in their words and their fix.
import type { Doubt } from '../../../shared/metrics/label-errors/doubts.ts';
import type { DoubtKind } from '../../../shared/metrics/label-errors/evidence.ts';
import type { Fix } from '../../../shared/model/audit.ts';
import { nameOf } from '../../../shared/model/names.ts';
import { boundsOf } from '../../../shared/shapes/index.ts';
import { percent } from '../../../shared/text.ts';
import type { AuditObject, Check } from '../check.ts';
import { aboutObjects } from '../drafts.ts';

const SURE = 0.7;
const NONE: AuditObject = { id: 0 };

type Sides = Doubt<AuditObject> & Record<'truth' | 'prediction', AuditObject>;

const confidenceOf = ({ score }: AuditObject): string =>
  score === undefined ? '' : `, with confidence ${score.toFixed(2)}`;

function likely(
  kind: DoubtKind,
  title: string,
  why: string,
  word: (doubt: Sides, itemId: number) => [string, ...Fix[]],
): Check {
  return {
    id: `likely-${kind}`,
    group: 'Against the model',
    title,
    why,
    severity: 'warning',
    inDoubts: (doubts) =>
      doubts
        .filter((doubt) => doubt.kind === kind)
        .map(({ item, ...doubt }) => {
          const { truth, prediction, score } = doubt;
          const [message, ...fixes] = word(
            { ...doubt, truth: truth ?? NONE, prediction: prediction ?? NONE },
            item.id,
          );
          return {
            ...aboutObjects(item, [truth ?? prediction ?? NONE], message, fixes),
            exhibits: [
              {
                itemId: item.id,
                objectIds: truth ? [truth.id] : [],
                proposal: prediction && { label: prediction.label, shape: prediction.shape },
              },
            ],
            score: Number(score.toFixed(4)),
            severity: score >= SURE ? 'warning' : 'info',
          };
        }),
  };
}

export const likelyErrors: Check[] = [
  likely(
    'wrong-label',
    'Likely wrong labels',
    'The model sees another class here, and is usually right about that class. A wrong label teaches the mistake, and punishes the right answer.',
    ({ truth, prediction }) => [
      `The model takes this ${nameOf(truth)} for "${prediction.label}"${confidenceOf(prediction)}.`,
      { type: 'relabel', objectId: truth.id, label: prediction.label ?? '' },
    ],
  ),
  likely(
    'missing-label',
    'Likely missing labels',
    'The model sees an object where nothing is labelled. An object without a label is taught as background.',
    ({ prediction }, itemId) => {
      const { label = '', shape, frame } = prediction;
      const message = `The model finds an unlabelled "${label}"${confidenceOf(prediction)}.`;
      // The fix names no frame or page, so it would add the shape to the wrong one.
      return frame ? [message] : [message, { type: 'add', itemId, label, shape }];
    },
  ),
  likely(
    'bad-box',
    'Likely bad boxes',
    'The model finds the object, but draws it elsewhere. A loose box turns a hit into a miss and a false alarm.',
    ({ truth, prediction, overlap = 0 }) => {
      const message = `The model’s box overlaps this ${nameOf(truth)} by only ${percent(overlap)}${confidenceOf(prediction)}.`;
      const { shape } = prediction;
      // An outline is never traded for a box.
      if (!shape || (truth.shape?.kind !== 'box' && shape.kind !== truth.shape?.kind)) return [message];
      return [
        message,
        {
          type: 'reshape',
          objectId: truth.id,
          shape: truth.shape.kind === 'box' ? { kind: 'box', ...boundsOf(shape) } : shape,
        },
      ];
    },
  ),
  likely(
    'spurious-label',
    'Likely spurious labels',
    'The model sees nothing here, though it seldom overlooks such objects. A label on nothing is a miss that no model can avoid.',
    ({ truth }) => [
      `The model sees nothing at this ${nameOf(truth)}, though it notices most that are like it.`,
      { type: 'delete', objectIds: [truth.id] },
    ],
  ),
];
