/** A row never moves to another item, so either side of an update names it. */
const marking = (table: string, column: string): string =>
  Object.entries({ insert: 'NEW', update: 'NEW', delete: 'OLD' })
    .map(
      ([action, row]) => `
CREATE TRIGGER untally_${table}_${action} AFTER ${action} ON ${table} BEGIN
  INSERT INTO untallied VALUES (${row}.${column}) ON CONFLICT DO NOTHING;
END;`,
    )
    .join('');

export const scale = `
-- Running counts, so that no everyday question has to go through the items. All three tables are derived.
CREATE TABLE tallies (
  scope TEXT NOT NULL,          -- which items: all, or those of one subset, label or batch
  facet TEXT NOT NULL,
  layer_id INTEGER NOT NULL,    -- 0 is a layer with nothing in it; any other holds its difference from that
  value TEXT NOT NULL,
  count INTEGER NOT NULL,
  PRIMARY KEY (scope, facet, layer_id, value)
) STRICT, WITHOUT ROWID;
-- What each item was counted as, in JSON.
CREATE TABLE tallied (item_id INTEGER PRIMARY KEY, facts TEXT NOT NULL) STRICT;
-- Items that were written to since. It is emptied before a commit.
CREATE TABLE untallied (item_id INTEGER PRIMARY KEY) STRICT;
INSERT INTO untallied SELECT id FROM items;
${marking('items', 'id')}
${marking('annotations', 'item_id')}
${marking('work', 'item_id')}
CREATE TRIGGER untally_media AFTER UPDATE OF state ON media WHEN NEW.state <> OLD.state BEGIN
  INSERT INTO untallied SELECT id FROM items WHERE media_id = NEW.id ON CONFLICT DO NOTHING;
END;

-- With the item in them, these answer a query alone.
DROP INDEX annotations_by_area;
DROP INDEX annotations_by_score;
CREATE INDEX annotations_by_area ON annotations (layer_id, area, item_id, label_id);
CREATE INDEX annotations_by_score ON annotations (layer_id, score, item_id, label_id) WHERE score NOT NULL;

-- The id that an annotation went by while its edit waited in the inbox, and the one that it got.
CREATE TABLE aliases (alias INTEGER PRIMARY KEY, annotation_id INTEGER NOT NULL) STRICT;
`;
