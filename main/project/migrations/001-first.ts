// Released migrations never change. Columns described as JSON hold the types of shared/model.
export const first = `
CREATE TABLE meta (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;

-- What is on disk. These tables mirror the world, so undo does not touch them.

CREATE TABLE folders (
  id INTEGER PRIMARY KEY,
  path TEXT NOT NULL,           -- from the project's root
  absolute_path TEXT NOT NULL   -- tried when the project has moved and the folder has not
) STRICT;

CREATE TABLE media (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  folder_id INTEGER NOT NULL REFERENCES folders,
  path TEXT NOT NULL,
  state TEXT NOT NULL,          -- present, missing, unreadable
  bytes INTEGER NOT NULL,
  modified REAL NOT NULL,
  inode TEXT NOT NULL,
  fingerprint TEXT              -- null for a file that was seen but is no item
) STRICT;
CREATE INDEX media_by_path ON media (folder_id, path);
CREATE INDEX media_in_trouble ON media (state) WHERE state <> 'present';

CREATE TABLE label_files (
  source_id INTEGER NOT NULL,
  path TEXT NOT NULL,
  stamp TEXT NOT NULL,          -- size and time when it was last looked at
  imported_hash TEXT,
  current_hash TEXT NOT NULL,
  PRIMARY KEY (source_id, path)
) STRICT, WITHOUT ROWID;
CREATE INDEX label_files_changed ON label_files (source_id) WHERE imported_hash IS NOT current_hash;

-- History. Undoing is a change like any other, so the log only grows and any past state can be rebuilt.

CREATE TABLE changes (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  time INTEGER NOT NULL,
  author TEXT,
  title TEXT NOT NULL,
  state TEXT NOT NULL,          -- done, undone, dropped (can no longer be redone), fixed (never undone), reversal
  first_row INTEGER NOT NULL,
  last_row INTEGER NOT NULL,
  latest_id INTEGER,            -- the reversal that last undid or redid it
  token TEXT UNIQUE             -- chosen by the caller, so that a retry is not applied twice
) STRICT;
CREATE INDEX changes_by_state ON changes (state, id);

CREATE TABLE change_rows (
  id INTEGER PRIMARY KEY,
  table_name TEXT NOT NULL,
  row_id INTEGER NOT NULL,
  item_id INTEGER,
  action TEXT NOT NULL,         -- insert, update, delete
  old_values TEXT               -- JSON: every column for a delete, the changed ones for an update
) STRICT;

CREATE TABLE snapshots (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE,
  time INTEGER NOT NULL,
  change_id INTEGER NOT NULL REFERENCES changes,
  parent_id INTEGER REFERENCES snapshots
) STRICT;

-- The user's work. Every write below is logged, and ids are never used twice.

CREATE TABLE layers (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE,
  kind TEXT NOT NULL,           -- truth, annotator, prelabels, predictions
  settings TEXT                 -- JSON
) STRICT;
INSERT INTO layers (id, name, kind) VALUES (1, 'truth', 'truth');

CREATE TABLE sources (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL,
  folder_id INTEGER NOT NULL REFERENCES folders,
  focus TEXT,                   -- the one annotation file, if not the whole folder
  layer_id INTEGER NOT NULL REFERENCES layers,
  format TEXT NOT NULL,
  variant TEXT,
  header TEXT,                  -- JSON
  subsets TEXT,                 -- JSON
  classes TEXT,                 -- JSON
  report TEXT                   -- JSON
) STRICT;

CREATE TABLE labels (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE,
  position INTEGER NOT NULL,    -- its class index
  color TEXT NOT NULL,
  parent TEXT,                  -- a name, which need not be a label's
  hotkey TEXT,
  allowed_kinds TEXT,           -- JSON; null allows all
  skeleton TEXT,                -- JSON
  attribute_names TEXT,         -- JSON
  stated_id TEXT,               -- JSON
  former_names TEXT             -- JSON; label files go on using them
) STRICT;

CREATE TABLE questions (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  position INTEGER NOT NULL,
  scope TEXT NOT NULL,          -- item, object
  label_id INTEGER REFERENCES labels,
  definition TEXT NOT NULL      -- JSON, with its options and the questions nested in them
) STRICT;

CREATE TABLE batches (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE,
  priority INTEGER NOT NULL,
  sampling TEXT NOT NULL,
  score_layer_id INTEGER
) STRICT;

CREATE TABLE items (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  key TEXT NOT NULL,
  key_fold TEXT NOT NULL UNIQUE,
  external_id TEXT,
  stated_id TEXT,               -- JSON
  name TEXT NOT NULL,
  stem_fold TEXT NOT NULL,      -- the last step of its name, by which other files refer to it
  extension TEXT NOT NULL,
  subset TEXT NOT NULL,
  kind TEXT NOT NULL,
  media_id INTEGER REFERENCES media,
  width INTEGER,
  height INTEGER,
  stated_width INTEGER,
  stated_height INTEGER,
  normalized INTEGER NOT NULL DEFAULT 0,
  extent TEXT,                  -- JSON: frames, pages, duration or points
  metadata TEXT,                -- JSON
  batch_id INTEGER REFERENCES batches,
  batch_rank INTEGER,           -- its turn within the batch
  is_benchmark INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE INDEX items_by_subset ON items (subset);
CREATE INDEX items_by_media ON items (media_id);
CREATE INDEX items_by_stem ON items (stem_fold);
CREATE INDEX items_by_stated_id ON items (stated_id) WHERE stated_id IS NOT NULL;
CREATE INDEX items_by_external_id ON items (external_id) WHERE external_id IS NOT NULL;
CREATE INDEX items_by_batch ON items (batch_id, batch_rank) WHERE batch_id IS NOT NULL;

-- What a source last said about an item, so that importing again touches only what changed.
CREATE TABLE item_sources (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  item_id INTEGER NOT NULL REFERENCES items,
  source_id INTEGER NOT NULL REFERENCES sources,
  key TEXT NOT NULL,
  digest TEXT NOT NULL,
  UNIQUE (item_id, source_id)
) STRICT;
CREATE INDEX item_sources_by_key ON item_sources (source_id, key);

-- A person's work on one item in one layer.
CREATE TABLE work (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  item_id INTEGER NOT NULL REFERENCES items,
  layer_id INTEGER NOT NULL REFERENCES layers,
  edited_at INTEGER,
  status TEXT NOT NULL DEFAULT 'todo',
  labelled_by TEXT,
  labelled_at INTEGER,
  reviewed_by TEXT,
  reviewed_at INTEGER,
  seconds REAL NOT NULL DEFAULT 0,
  answers TEXT,                 -- JSON
  comments TEXT,                -- JSON
  review TEXT,                  -- JSON: what became of the pre-labels
  UNIQUE (item_id, layer_id)
) STRICT;
CREATE INDEX work_by_status ON work (layer_id, status, item_id);

CREATE TABLE tracks (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  item_id INTEGER NOT NULL REFERENCES items,
  layer_id INTEGER NOT NULL REFERENCES layers,
  stated_id TEXT,               -- JSON
  attributes TEXT               -- JSON
) STRICT;
CREATE INDEX tracks_by_item ON tracks (item_id);

CREATE TABLE annotations (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  item_id INTEGER NOT NULL REFERENCES items,
  layer_id INTEGER NOT NULL REFERENCES layers,
  source_id INTEGER,            -- null if it was made here
  label_id INTEGER REFERENCES labels,
  kind TEXT NOT NULL,
  x REAL, y REAL, w REAL, h REAL, area REAL,  -- of the shape, for queries
  score REAL,
  group_number INTEGER,
  parent_id INTEGER,
  z INTEGER NOT NULL DEFAULT 0,
  locked INTEGER NOT NULL DEFAULT 0,
  track_id INTEGER REFERENCES tracks,
  frame INTEGER,                -- or page; in a track, each annotation is a keyframe
  last_frame INTEGER,
  stated_id TEXT,               -- JSON
  stated TEXT,                  -- JSON
  text TEXT,
  attributes TEXT,              -- JSON, answers included
  shape TEXT                    -- JSON
) STRICT;
CREATE INDEX annotations_by_item ON annotations (item_id, layer_id);
CREATE INDEX annotations_by_label ON annotations (label_id, layer_id, item_id);
CREATE INDEX annotations_by_parent ON annotations (parent_id) WHERE parent_id IS NOT NULL;
CREATE INDEX annotations_by_track ON annotations (track_id, frame) WHERE track_id IS NOT NULL;

CREATE TABLE relations (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  item_id INTEGER NOT NULL REFERENCES items,
  layer_id INTEGER NOT NULL REFERENCES layers,
  from_id INTEGER NOT NULL REFERENCES annotations,
  to_id INTEGER NOT NULL REFERENCES annotations,
  name TEXT NOT NULL,
  two_way INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE INDEX relations_by_item ON relations (item_id);
CREATE INDEX relations_from ON relations (from_id);
CREATE INDEX relations_to ON relations (to_id);

CREATE TABLE slices (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE,
  query TEXT                    -- null for a fixed list
) STRICT;

CREATE TABLE slice_items (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  slice_id INTEGER NOT NULL REFERENCES slices,
  item_id INTEGER NOT NULL REFERENCES items,
  UNIQUE (item_id, slice_id)
) STRICT;
CREATE INDEX slice_items_by_slice ON slice_items (slice_id, item_id);

CREATE TABLE item_metrics (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  item_id INTEGER NOT NULL REFERENCES items,
  layer_id INTEGER NOT NULL REFERENCES layers,
  name TEXT NOT NULL,
  feature TEXT NOT NULL DEFAULT '',
  subclass TEXT NOT NULL DEFAULT '',
  aggregation TEXT,
  value TEXT NOT NULL,          -- JSON
  UNIQUE (item_id, layer_id, name, feature, subclass)
) STRICT;

-- Named settings with no structure worth querying: scenario tests, models, saved exports, dismissed findings.
CREATE TABLE documents (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  kind TEXT NOT NULL,
  name TEXT NOT NULL,
  body TEXT NOT NULL,           -- JSON
  UNIQUE (kind, name)
) STRICT;
`;
