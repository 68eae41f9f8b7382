import { kindOf } from '../../../shared/model/dataset.ts';
import { partnerOf } from '../../../shared/model/keypoints.ts';
import { firstWithId } from '../writing/details.ts';
import type { Details } from '../writing/details.ts';

/** An id is kept unless its file has used it. */
export const DETAILS: Details = {
  itemId: ({ subset, sourceId }, survey) => survey.isFirst(`images/${subset}`, sourceId),
  annotationId(annotation, { subset, annotations }, survey) {
    const partner = kindOf(annotation) === 'skeleton' ? partnerOf(annotation, annotations) : undefined;
    if (partner) return partner.sourceId === annotation.sourceId;
    return survey.isFirst(
      `${annotation.shape ? 'shape' : kindOf(annotation)}/${subset}`,
      annotation.sourceId,
    );
  },
  labelId: ({ sourceId }, survey) => survey.isFirst('labels', sourceId),
  parent: true,
  keypointNames: true,
  joints: true,
  emptySubset: true,
};

/** A segment's id is also its colour, and 0 is for pixels of no segment. */
export const isSegmentId = (id: unknown): id is number => typeof id === 'number' && id === (id & 0xffffff);

const firstSegment = firstWithId(({ sourceId }) => isSegmentId(sourceId));

export const PANOPTIC_DETAILS: Details = {
  ...DETAILS,
  color: true,
  annotationId: (mask, item) => mask.sourceId !== 0 && firstSegment(mask.sourceId, item) === mask,
};
