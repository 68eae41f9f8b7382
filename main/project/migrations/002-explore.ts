/** Every plain value in an item's metadata, under its dotted name. A list gives a row for each entry. */
const leavesOf = (metadata: string): string => `
  WITH RECURSIVE leaf (name, value, type) AS (
    SELECT key, value, type FROM json_each(${metadata})
    UNION ALL
    SELECT iif(leaf.type = 'object', leaf.name || '.' || part.key, leaf.name), part.value, part.type
    FROM leaf, json_each(iif(leaf.type IN ('object', 'array'), leaf.value, '[]')) AS part
  )
  SELECT name, CASE
      WHEN type IN ('true', 'false') THEN type
      WHEN type = 'text' AND length(value) < 16 AND CAST(CAST(value AS NUMERIC) AS TEXT) = value THEN CAST(value AS NUMERIC)
      ELSE value END AS value
  FROM leaf WHERE type NOT IN ('object', 'array', 'null')`;

const indexNewRow = `INSERT OR IGNORE INTO item_fields SELECT name, value, NEW.id FROM (${leavesOf('NEW.metadata')});`;

export const explore = `
-- An index of items.metadata. It is derived, so undo restores it through these triggers and not from the log.
CREATE TABLE item_fields (
  name TEXT NOT NULL,
  value ANY NOT NULL,
  item_id INTEGER NOT NULL,
  PRIMARY KEY (name, value, item_id)
) STRICT, WITHOUT ROWID;
CREATE INDEX item_fields_by_item ON item_fields (item_id, name);

CREATE TRIGGER index_new_item AFTER INSERT ON items WHEN NEW.metadata NOT NULL BEGIN
  ${indexNewRow}
END;
CREATE TRIGGER index_changed_item AFTER UPDATE OF metadata ON items WHEN NEW.metadata IS NOT OLD.metadata BEGIN
  DELETE FROM item_fields WHERE item_id = OLD.id;
  ${indexNewRow}
END;
CREATE TRIGGER index_removed_item AFTER DELETE ON items BEGIN
  DELETE FROM item_fields WHERE item_id = OLD.id;
END;
-- A leading space makes each look changed, which fills the index, and the second statement takes it away.
UPDATE items SET metadata = ' ' || metadata WHERE metadata NOT NULL;
UPDATE items SET metadata = substr(metadata, 2) WHERE metadata NOT NULL;

CREATE INDEX annotations_by_area ON annotations (layer_id, area);
CREATE INDEX annotations_by_score ON annotations (layer_id, score) WHERE score NOT NULL;
CREATE INDEX item_metrics_by_name ON item_metrics (layer_id, name);

-- The user chose its subset, so importing again leaves that alone.
ALTER TABLE items ADD COLUMN is_moved INTEGER NOT NULL DEFAULT 0;
-- For an image of a sequence: its place there, from 0.
ALTER TABLE items ADD COLUMN frame_number INTEGER;
-- It was met on an annotation, in a source whose class list lacks it.
ALTER TABLE labels ADD COLUMN is_unlisted INTEGER NOT NULL DEFAULT 0;

-- A stretch of text, sound or a PDF, as JSON; and the number that a video's keyframes share within their item.
ALTER TABLE annotations ADD COLUMN span TEXT;
ALTER TABLE annotations ADD COLUMN track INTEGER;
-- JSON: how its labels were mapped and its items matched, for importing it again.
ALTER TABLE sources ADD COLUMN settings TEXT;

-- Items that the user took out of the project, so that importing again does not bring them back.
CREATE TABLE removals (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  media_id INTEGER,
  source_id INTEGER,
  key TEXT                      -- as that source calls it
) STRICT;
CREATE INDEX removals_by_media ON removals (media_id);
CREATE INDEX removals_by_key ON removals (source_id, key);
`;
