import type { IouType } from '../../shared/metrics/detection/objects.ts';
import { USUAL_THRESHOLDS } from '../../shared/model/evaluation.ts';

/** How runs are being looked at. It lasts from view to view, and until the window closes. */
export const scoring = $state({
  ...USUAL_THRESHOLDS,
  type: undefined as IouType | undefined,
  baselineId: undefined as number | undefined,
  breakdown: undefined as string | undefined,
  /** Whether the editor draws the run's predictions. */
  isOverlaid: false,
});
