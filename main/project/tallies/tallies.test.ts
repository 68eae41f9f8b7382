import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scratch } from '../../../tests/support/files.ts';
import { edit, inProject, pageOfTiles } from '../../../tests/support/project.ts';
import { STATUSES } from '../../../shared/model/workflow.ts';
import { neighbourhood } from '../browsing/browse.ts';
import { countObjects } from '../browsing/crops.ts';
import { facetsOf } from '../browsing/facets.ts';
import { countItems, itemIds, scopeOf } from '../query/filters.ts';
import { change, reverse } from '../history/history.ts';
import { itemWithHeldEdits } from '../editing/inbox.ts';
import { insertItem } from '../records/items.ts';
import { insertLabel } from '../ontology/labels.ts';
import { ensureFolder, insertMedia } from '../records/media.ts';
import type { Project } from '../project.ts';
import { summarise } from '../summary.ts';
import { keyedFields } from '../query/vocabulary.ts';
import { infoOf } from './info.ts';

const FIELDS = (['flag', 'status', 'subset', 'label', 'tag', 'layer', 'confidence', 'size'] as const).map(
  (name) => ({ name }),
);
const QUERIES = ['', 'subset = val', 'label = cat', 'label in (dog)'];

/** Twelve items, whose ids lie in several blocks. */
function fill(project: Project) {
  change(project, { title: 'Fill', fixed: true }, () => {
    for (const name of ['cat', 'dog']) insertLabel(project, { name });
    for (const kind of ['annotator', 'prelabels']) project.insert('layers', { name: kind, kind });
    project.insert('batches', { name: 'first', priority: 1, sampling: 'sequential' });
    const facts = {
      path: 'a',
      state: 'present',
      bytes: 1,
      modified: 1,
      inode: '1',
      fingerprint: null,
    } as const;
    for (let i = 0; i < 12; i++) {
      const media = i % 4 ? insertMedia(project, ensureFolder(project, project.root), facts) : null;
      const item = {
        key: `${i}`,
        name: `${i}`,
        extension: '',
        subset: i % 3 ? 'train' : 'val',
        kind: 'image',
      } as const;
      insertItem(project, item, media);
      project.run("UPDATE sqlite_sequence SET seq = seq + ? WHERE name = 'items'", i % 2 ? 4094 : 0);
    }
  });
}

function write(project: Project, [kind, n, m]: [number, number, number]) {
  const pick = (table: string) =>
    project.column(`SELECT id FROM ${table} ORDER BY 1`).find((_, i, all) => i === n % all.length) ?? 0;
  const slot = { item_id: pick('items'), layer_id: 1 + (m % 3) };
  const annotate = () =>
    project.insert('annotations', {
      ...slot,
      label_id: [1, 2, null][(m % 5) % 3]!,
      ...(m % 7 < 2
        ? { kind: 'tag' }
        : { kind: m % 11 ? 'box' : 'cuboid-3d', area: [4, 1024, 9216][n % 3]! }),
      score: m % 2 ? (n % 5) / 4 : null,
      source_id: n % 2 || null,
    });
  const writes = [
    annotate,
    annotate,
    annotate,
    () => project.run('DELETE FROM annotations WHERE id = ?', pick('annotations')),
    () => project.update('annotations', pick('annotations'), { label_id: 1 + (m % 2) }),
    () =>
      project.run(
        `INSERT INTO work (item_id, layer_id, status, edited_at, review) VALUES (?, ?, ?, ?, ?)
          ON CONFLICT DO UPDATE SET status = excluded.status, review = excluded.review`,
        ...[slot.item_id, 1 + (m % 2), STATUSES[m % 5], n % 2 || null, m % 3 ? '{}' : null],
      ),
    () =>
      project.update('items', slot.item_id, {
        subset: m % 2 ? 'val' : 'test',
        is_benchmark: n % 2,
        batch_id: m % 3 ? 1 : null,
      }),
    () => project.update('media', pick('media'), { state: ['present', 'missing', 'unreadable'][m % 3]! }),
    () =>
      ['work', 'annotations', 'items'].map((table) =>
        project.run(`DELETE FROM ${table} WHERE ${table === 'items' ? 'id' : 'item_id'} = ?`, slot.item_id),
      ),
  ];
  if (kind >= writes.length) reverse(project, m % 3 ? 'undo' : 'redo');
  else if (slot.item_id) change(project, { title: 'Write' }, writes[kind]! as () => unknown);
}

function answers(project: Project, filter: object, layerId: number) {
  const ids = itemIds(project, {}, layerId);
  return {
    counts: [countItems(project, filter, layerId), countObjects(project, filter, layerId)],
    ids: itemIds(project, filter, layerId),
    places: ids
      .map((id) => neighbourhood(project, id, filter, layerId, 2))
      .map(({ index, total, before, after }) => [index, total, [...before, ...after].map(({ id }) => id)]),
    facets: facetsOf(project, filter, FIELDS, layerId).map(({ buckets }) =>
      buckets.map((each) => JSON.stringify(each)).sort(),
    ),
  };
}

test('the tallies say what the queries say, after any writes and undos', () =>
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(9), fc.nat(99), fc.nat(999)), { minLength: 40, maxLength: 70 }),
      (steps) =>
        inProject(scratch(), (project) => {
          project.db.pragma('synchronous = OFF');
          fill(project);
          for (const step of steps) write(project, step);
          expect(project.count('SELECT count(*) FROM untallied')).toBe(0);
          for (const layerId of [1, 2]) {
            for (const query of QUERIES) {
              // A condition that everything passes takes the general way.
              const general = { query: `${query}${query && ' and '}key != "none"` };
              expect(
                [scopeOf(project, { query }, layerId), scopeOf(project, general, layerId)].map(Boolean),
              ).toEqual([true, false]);
              expect(answers(project, { query }, layerId)).toEqual(answers(project, general, layerId));
            }
            expect(summarise(project, layerId).batches[0]!.counts.done).toBe(
              countItems(project, { batchId: 1, status: 'done' }, layerId),
            );
          }
        }),
    ),
    { numRuns: 12 },
  ));

test('a page far down a list is found, and no everyday call goes through a table that grows', () =>
  inProject(scratch(), (project) => {
    fill(project);
    change(project, { title: 'More' }, () =>
      project.db.exec(`
        WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 13000)
        INSERT INTO items (key, key_fold, name, stem_fold, extension, subset, kind) SELECT 'k' || i, 'k' || i, i, i, '', 'val', 'image' FROM n;
        INSERT INTO annotations (item_id, layer_id, label_id, kind) SELECT items.id, 1, 1, 'tag' FROM items, labels WHERE items.id % 3`),
    );
    for (const query of QUERIES.slice(0, 3)) {
      const all = itemIds(project, { query, sort: 'width' }, 1);
      for (const offset of [0, 4095, 4096, 8000, all.length - 2, all.length + 5000])
        expect(itemIds(project, { query }, 1, offset, 3)).toEqual(all.slice(offset, offset + 3));
    }

    // A long list is kept from page to page, but not past a change.
    const done = () => pageOfTiles(project, { status: 'done' }, 1, 0, 5).map(({ key }) => key);
    expect([done(), edit(project, 'k7', { status: 'done' }), done()]).toEqual([[], [], ['k7']]);

    const asked = new Map<string, unknown[]>();
    for (const method of ['all', 'get', 'column', 'run'] as const) {
      const real = project[method].bind(project) as any;
      project[method] = (query: any, ...values: unknown[]) => (
        asked.set(query.text ?? query, query.values ?? values),
        real(query, ...values)
      );
    }
    edit(project, 'k9', { add: [{ id: -1, labelId: 1 }], status: 'done' });
    void [
      summarise(project),
      infoOf({ project, layerId: 1 }),
      keyedFields(project),
      itemWithHeldEdits(project, 'k9', 1),
    ];
    for (const query of QUERIES.slice(0, 3)) {
      void [countItems(project, { query }, 1), pageOfTiles(project, { query }, 1, 8000, 5)];
      void [facetsOf(project, { query }, FIELDS, 1), neighbourhood(project, 30_000, { query }, 1, 2)];
    }
    // Whatever else a query asks, what it asks of one item's objects goes by that item.
    const everyday = new Map(asked);
    project.db.exec('UPDATE annotations SET area = 1e5, score = 1 WHERE id < 3');
    for (const query of [
      'size = large and label = cat',
      'confidence > 0.5 and confidence < 2',
      'count(size = large) > 0',
    ])
      expect(pageOfTiles(project, { query, sort: 'area' }, 1, 0, 1)).toHaveLength(1);
    for (const [text, values] of asked)
      if (!everyday.has(text) && /o\.item_id = /.test(text))
        expect(JSON.stringify(project.db.prepare(`EXPLAIN QUERY PLAN ${text}`).all(...values))).toMatch(
          /SEARCH o [^"]*item_id=\?/,
        );
    const steps = [...everyday].flatMap(([text, values]) =>
      project.db
        .prepare(`EXPLAIN QUERY PLAN ${text}`)
        .all(...values)
        .map((row: any) => `${row.detail} in ${text}`),
    );
    const large = '(items|annotations|o|a|media|work|change_rows|changes|item_fields|tallied|tallies)';
    expect(steps.filter((step) => new RegExp(`^SEARCH ${large} `).test(step)).length).toBeGreaterThan(30);
    expect(
      steps.filter((step) =>
        new RegExp(`^(SCAN ${large} |SEARCH ${large} [^(]*\\(layer_id=\\?( AND status.*)?\\))`).test(step),
      ),
    ).toEqual([]);
  }));

test('the summary has every kind of media, however rare, also where the tallies are older than that', () => {
  const root = scratch();
  const kinds = () => inProject(root, (project) => summarise(project).kinds);
  inProject(root, (project) =>
    change(project, { title: 'Fill' }, () => {
      for (let i = 0; i < 100; i++) {
        const kind = i === 2 ? 'audio' : 'image';
        insertItem(project, { key: `${i}`, name: `${i}`, extension: '', subset: 'train', kind }, null);
      }
    }),
  );
  expect(kinds()).toEqual(['image', 'audio']);
  inProject(root, ({ db }) =>
    db.exec(`DELETE FROM meta; DELETE FROM tallies WHERE facet = 'kind';
      UPDATE tallied SET facts = json_remove(facts, '$[9]')`),
  );
  expect(kinds()).toEqual(['image', 'audio']);
  inProject(root, (project) =>
    change(project, { title: 'Remove' }, () => project.run("DELETE FROM items WHERE kind = 'image'")),
  );
  expect(kinds()).toEqual(['audio']);
  inProject(root, (project) => [reverse(project, 'undo'), reverse(project, 'undo')]);
  expect(kinds()).toEqual([]);
});
