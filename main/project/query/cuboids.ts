// `points` and `distance`, which SQL gets from the item's cloud.
import path from 'node:path';
import type { CuboidMeasure } from '../../../shared/metrics/filters.ts';
import type { Cuboid3d } from '../../../shared/shapes/cuboid-3d.ts';
import { measureCuboid } from '../../media/cloud-measures.ts';
import { folderPaths } from '../records/media.ts';
import type { Project } from '../project.ts';
import { sql } from '../sql.ts';
import type { Sql } from '../sql.ts';

/** As of the last query that was compiled. A function cannot ask the database while it is being called. */
const folders = new WeakMap<Project, Map<number, string>>();

export function cuboidColumn(project: Project, what: CuboidMeasure): Sql {
  if (!folders.has(project))
    project.db.function(
      'measure_cuboid',
      (measure: CuboidMeasure, shape: string, folderId: number, file: string) => {
        const folder = folders.get(project)?.get(folderId);
        return (
          measureCuboid(folder && path.join(folder, file), measure, JSON.parse(shape) as Cuboid3d) ?? null
        );
      },
    );
  folders.set(project, folderPaths(project));
  // A temporary copy has no paths for its media, but there a key is still the path.
  return sql`CASE WHEN o.kind = 'cuboid-3d' THEN (
    SELECT measure_cuboid(${what}, o.shape, m.folder_id, iif(m.path = '', own.key, m.path))
    FROM items AS own LEFT JOIN media AS m ON m.id = own.media_id WHERE own.id = o.item_id) END`;
}
