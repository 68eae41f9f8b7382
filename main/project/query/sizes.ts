import { SIZE_LIMITS } from '../../../shared/query/fields.ts';

/** Of the object `o`. */
export const SIZE_OF_OBJECT = `CASE WHEN o.kind = 'cuboid-3d' THEN NULL WHEN o.area < ${SIZE_LIMITS[0]} THEN 'small'
  WHEN o.area < ${SIZE_LIMITS[1]} THEN 'medium' WHEN o.area NOT NULL THEN 'large' END`;
