// What is written for one project of Label Studio, and what its config has to offer for that.
import { kindOf } from '../../../shared/model/dataset.ts';
import type { Annotation, DatasetQuestion } from '../../../shared/model/dataset.ts';
import type { SeriesSettings } from '../../../shared/series/layout.ts';
import { Fields } from './fields.ts';
import { CAPTION, toolFor, TRANSCRIPT } from './vocabulary.ts';
import type { Medium, Tool } from './vocabulary.ts';

export const TOOL_NAMES: Record<Tool, string> = {
  RectangleLabels: 'label',
  EllipseLabels: 'ellipse',
  PolygonLabels: 'polygon',
  BrushLabels: 'brush',
  KeyPointLabels: 'keypoint',
  VideoRectangle: 'box',
  Labels: 'label',
  HyperTextLabels: 'label',
  TimeSeriesLabels: 'label',
  Choices: 'choice',
  TimelineLabels: 'timeline',
};

export class Project {
  readonly medium: Medium;
  /** The key in its tasks' data. */
  readonly key: string;
  /** Its texts are files. */
  readonly isUrl: boolean;
  readonly fields: Fields;
  /** The labels that each tool has given. */
  readonly tools = new Map<Tool, Set<string | undefined>>();
  readonly relations = new Set<string>();
  /** Of a time series. */
  series?: SeriesSettings;
  hasCaptions = false;
  hasTranscripts = false;
  hasSeveralTags = false;

  constructor(medium: Medium, key: string, isUrl: boolean, questions: readonly DatasetQuestion[]) {
    [this.medium, this.key, this.isUrl] = [medium, key, isUrl];
    this.fields = new Fields(questions, [
      medium,
      CAPTION,
      ...(medium === 'audio' ? [TRANSCRIPT] : []),
      ...Object.values(TOOL_NAMES),
    ]);
  }

  use(annotation: Annotation): Tool {
    const kind = kindOf(annotation);
    const tool =
      kind === 'tag' && annotation.frame !== undefined ? 'TimelineLabels' : toolFor(kind, this.medium);
    if (!tool) throw new Error(`A ${kind} was not fitted to Label Studio`);
    this.tools.set(tool, (this.tools.get(tool) ?? new Set()).add(annotation.label));
    return tool;
  }
}
