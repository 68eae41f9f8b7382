PRAGMA application_id = 1349283170;
PRAGMA user_version = 1;
PRAGMA foreign_keys = OFF;
BEGIN;
CREATE TABLE meta (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;
INSERT INTO meta VALUES('synthetic','true');
CREATE TABLE folders (
  id INTEGER PRIMARY KEY,
  path TEXT NOT NULL,           -- from the project's root
  absolute_path TEXT NOT NULL   -- tried when the project has moved and the folder has not
) STRICT;
INSERT INTO folders VALUES(1,'','/release/data');
INSERT INTO folders VALUES(2,'../guesses','/release/guesses');
INSERT INTO folders VALUES(3,'../run','/release/run');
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
INSERT INTO media VALUES(1,1,'images/val/a.png','present',203,1797752455729.2,'4456507','f50e2829434bf091a690');
INSERT INTO media VALUES(2,1,'images/val/b.png','present',203,1797752455732.5898,'4456508','ee88a4f640dd2c383a76');
INSERT INTO media VALUES(3,1,'images/val/c.png','present',203,1797752455732.6611,'4456509','6ae28c66f688794ce691');
INSERT INTO media VALUES(4,1,'images/val/d.png','present',203,1797752455732.7083,'4456510','876258d83ef1973a7ae4');
CREATE TABLE label_files (
  source_id INTEGER NOT NULL,
  path TEXT NOT NULL,
  stamp TEXT NOT NULL,          -- size and time when it was last looked at
  imported_hash TEXT,
  current_hash TEXT NOT NULL,
  PRIMARY KEY (source_id, path)
) STRICT, WITHOUT ROWID;
INSERT INTO label_files VALUES(1,'annotations/instances_val.json','838 1797752455732.7083','ehr7kZ35Enfc505W1LFx95VbU9k=','ehr7kZ35Enfc505W1LFx95VbU9k=');
INSERT INTO label_files VALUES(2,'guesses.json','839 1797752455732.7083','QrJyIYaL76X1tH3HZWXXL6EyDGw=','QrJyIYaL76X1tH3HZWXXL6EyDGw=');
INSERT INTO label_files VALUES(3,'run.json','716 1797752455732.7083','ami1Hf22Y2TlR86C3Hsn6oNSEoY=','ami1Hf22Y2TlR86C3Hsn6oNSEoY=');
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
INSERT INTO changes VALUES(1,1797752456149,NULL,'Import data','fixed',1,14,NULL,NULL);
INSERT INTO changes VALUES(2,1797752456521,NULL,'Import guesses.json','done',15,23,NULL,NULL);
INSERT INTO changes VALUES(3,1797752457182,NULL,'Import run.json','done',24,31,NULL,NULL);
INSERT INTO changes VALUES(4,1797752457196,NULL,'Add label "<b>=Größe 🙂"','done',32,32,NULL,NULL);
INSERT INTO changes VALUES(5,1797752457213,NULL,'Recolour label','done',33,36,NULL,NULL);
INSERT INTO changes VALUES(6,1797752457219,NULL,'Rename label to "hound"','done',37,38,NULL,NULL);
INSERT INTO changes VALUES(7,1797752457226,NULL,'Add the question "vehicle"','done',39,39,NULL,NULL);
INSERT INTO changes VALUES(8,1797752457230,NULL,'Add the question "mood"','done',40,40,NULL,NULL);
INSERT INTO changes VALUES(9,1797752457264,'labeller','Edit a','done',41,57,NULL,'cb2e3dca-0cde-486f-9c0d-82b279511de0');
INSERT INTO changes VALUES(10,1797752457267,'labeller','Edit b','done',58,59,NULL,'fb8f8518-51a8-41b6-9006-2ed537066666');
INSERT INTO changes VALUES(11,1797752457272,NULL,'Add the batch "First"','done',60,68,NULL,NULL);
INSERT INTO changes VALUES(12,1797752457276,NULL,'Add the annotator layer "first"','done',69,69,NULL,NULL);
INSERT INTO changes VALUES(13,1797752457278,'labeller','Edit c, in "first"','done',70,73,NULL,'16483b0a-6721-4e91-84ed-3e2b5745e2a7');
INSERT INTO changes VALUES(14,1797752457282,NULL,'Add the annotator layer "second"','done',74,74,NULL,NULL);
INSERT INTO changes VALUES(15,1797752457283,'labeller','Edit c, in "second"','done',75,78,NULL,'4774ab3c-d522-4778-888c-65a551d2bbc0');
INSERT INTO changes VALUES(16,1797752457335,'labeller','Edit c','undone',79,82,19,'f3f683ea-3e59-4fc3-abe1-9731f2175d9d');
INSERT INTO changes VALUES(17,1797752457338,'labeller','Edit c','undone',83,85,18,'a6e55d56-bd6d-4662-b9b4-d1fddb68867a');
INSERT INTO changes VALUES(18,1797752457379,NULL,'Edit c','reversal',86,88,NULL,NULL);
INSERT INTO changes VALUES(19,1797752457386,NULL,'Edit c','reversal',89,92,NULL,NULL);
CREATE TABLE change_rows (
  id INTEGER PRIMARY KEY,
  table_name TEXT NOT NULL,
  row_id INTEGER NOT NULL,
  item_id INTEGER,
  action TEXT NOT NULL,         -- insert, update, delete
  old_values TEXT               -- JSON: every column for a delete, the changed ones for an update
) STRICT;
INSERT INTO change_rows VALUES(1,'sources',1,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(2,'labels',1,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(3,'labels',2,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(4,'items',1,1,'insert',NULL);
INSERT INTO change_rows VALUES(5,'annotations',1,1,'insert',NULL);
INSERT INTO change_rows VALUES(6,'item_sources',1,1,'insert',NULL);
INSERT INTO change_rows VALUES(7,'items',2,2,'insert',NULL);
INSERT INTO change_rows VALUES(8,'item_sources',2,2,'insert',NULL);
INSERT INTO change_rows VALUES(9,'items',3,3,'insert',NULL);
INSERT INTO change_rows VALUES(10,'item_sources',3,3,'insert',NULL);
INSERT INTO change_rows VALUES(11,'items',4,4,'insert',NULL);
INSERT INTO change_rows VALUES(12,'annotations',2,4,'insert',NULL);
INSERT INTO change_rows VALUES(13,'item_sources',4,4,'insert',NULL);
INSERT INTO change_rows VALUES(14,'sources',1,NULL,'update','{"report":null}');
INSERT INTO change_rows VALUES(15,'layers',2,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(16,'sources',2,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(17,'item_sources',5,1,'insert',NULL);
INSERT INTO change_rows VALUES(18,'annotations',3,2,'insert',NULL);
INSERT INTO change_rows VALUES(19,'annotations',4,2,'insert',NULL);
INSERT INTO change_rows VALUES(20,'item_sources',6,2,'insert',NULL);
INSERT INTO change_rows VALUES(21,'item_sources',7,3,'insert',NULL);
INSERT INTO change_rows VALUES(22,'item_sources',8,4,'insert',NULL);
INSERT INTO change_rows VALUES(23,'sources',2,NULL,'update','{"report":null}');
INSERT INTO change_rows VALUES(24,'layers',3,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(25,'sources',3,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(26,'annotations',5,1,'insert',NULL);
INSERT INTO change_rows VALUES(27,'item_sources',9,1,'insert',NULL);
INSERT INTO change_rows VALUES(28,'item_sources',10,2,'insert',NULL);
INSERT INTO change_rows VALUES(29,'item_sources',11,3,'insert',NULL);
INSERT INTO change_rows VALUES(30,'item_sources',12,4,'insert',NULL);
INSERT INTO change_rows VALUES(31,'sources',3,NULL,'update','{"report":null}');
INSERT INTO change_rows VALUES(32,'labels',3,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(33,'labels',3,NULL,'update','{"color":"#009e73"}');
INSERT INTO change_rows VALUES(34,'labels',3,NULL,'update','{"allowed_kinds":null}');
INSERT INTO change_rows VALUES(35,'labels',3,NULL,'update','{"skeleton":null}');
INSERT INTO change_rows VALUES(36,'labels',3,NULL,'update','{"hotkey":null}');
INSERT INTO change_rows VALUES(37,'labels',2,NULL,'update','{"parent":null}');
INSERT INTO change_rows VALUES(38,'labels',2,NULL,'update','{"name":"dog","former_names":null}');
INSERT INTO change_rows VALUES(39,'questions',1,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(40,'questions',2,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(41,'annotations',6,1,'insert',NULL);
INSERT INTO change_rows VALUES(42,'annotations',7,1,'insert',NULL);
INSERT INTO change_rows VALUES(43,'annotations',8,1,'insert',NULL);
INSERT INTO change_rows VALUES(44,'annotations',9,1,'insert',NULL);
INSERT INTO change_rows VALUES(45,'annotations',10,1,'insert',NULL);
INSERT INTO change_rows VALUES(46,'annotations',11,1,'insert',NULL);
INSERT INTO change_rows VALUES(47,'annotations',12,1,'insert',NULL);
INSERT INTO change_rows VALUES(48,'annotations',13,1,'insert',NULL);
INSERT INTO change_rows VALUES(49,'annotations',14,1,'insert',NULL);
INSERT INTO change_rows VALUES(50,'annotations',15,1,'insert',NULL);
INSERT INTO change_rows VALUES(51,'annotations',16,1,'insert',NULL);
INSERT INTO change_rows VALUES(52,'annotations',6,1,'update','{"locked":0}');
INSERT INTO change_rows VALUES(53,'annotations',7,1,'update','{"parent_id":null}');
INSERT INTO change_rows VALUES(54,'relations',1,1,'insert',NULL);
INSERT INTO change_rows VALUES(55,'work',1,1,'insert',NULL);
INSERT INTO change_rows VALUES(56,'work',1,1,'update','{"edited_at":null}');
INSERT INTO change_rows VALUES(57,'items',1,1,'update','{"is_benchmark":0}');
INSERT INTO change_rows VALUES(58,'work',2,2,'insert',NULL);
INSERT INTO change_rows VALUES(59,'work',2,2,'update','{"review":null}');
INSERT INTO change_rows VALUES(60,'batches',1,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(61,'items',1,1,'update','{"batch_id":null}');
INSERT INTO change_rows VALUES(62,'items',2,2,'update','{"batch_id":null}');
INSERT INTO change_rows VALUES(63,'items',3,3,'update','{"batch_id":null}');
INSERT INTO change_rows VALUES(64,'items',4,4,'update','{"batch_id":null}');
INSERT INTO change_rows VALUES(65,'items',1,1,'update','{"batch_rank":null}');
INSERT INTO change_rows VALUES(66,'items',2,2,'update','{"batch_rank":null}');
INSERT INTO change_rows VALUES(67,'items',3,3,'update','{"batch_rank":null}');
INSERT INTO change_rows VALUES(68,'items',4,4,'update','{"batch_rank":null}');
INSERT INTO change_rows VALUES(69,'layers',4,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(70,'annotations',17,3,'insert',NULL);
INSERT INTO change_rows VALUES(71,'annotations',18,3,'insert',NULL);
INSERT INTO change_rows VALUES(72,'work',3,3,'insert',NULL);
INSERT INTO change_rows VALUES(73,'work',3,3,'update','{"edited_at":null}');
INSERT INTO change_rows VALUES(74,'layers',5,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(75,'annotations',19,3,'insert',NULL);
INSERT INTO change_rows VALUES(76,'annotations',20,3,'insert',NULL);
INSERT INTO change_rows VALUES(77,'work',4,3,'insert',NULL);
INSERT INTO change_rows VALUES(78,'work',4,3,'update','{"edited_at":null}');
INSERT INTO change_rows VALUES(79,'annotations',21,3,'insert',NULL);
INSERT INTO change_rows VALUES(80,'annotations',22,3,'insert',NULL);
INSERT INTO change_rows VALUES(81,'work',5,3,'insert',NULL);
INSERT INTO change_rows VALUES(82,'work',5,3,'update','{"edited_at":null}');
INSERT INTO change_rows VALUES(83,'annotations',21,3,'delete','{"id":21,"item_id":3,"layer_id":1,"source_id":null,"label_id":1,"kind":"box","x":20.0,"y":2.0,"w":10.5,"h":8.0,"area":84.0,"score":null,"group_number":null,"parent_id":null,"z":0,"locked":0,"track_id":null,"frame":null,"last_frame":null,"stated_id":null,"stated":null,"text":null,"attributes":null,"shape":"{\"kind\":\"box\",\"x\":20,\"y\":2,\"w\":10.5,\"h\":8}"}');
INSERT INTO change_rows VALUES(84,'work',5,3,'update','{"status":"todo","labelled_by":null,"labelled_at":null}');
INSERT INTO change_rows VALUES(85,'work',5,3,'update','{"edited_at":1797752457335}');
INSERT INTO change_rows VALUES(86,'work',5,3,'update','{"edited_at":1797752457337}');
INSERT INTO change_rows VALUES(87,'work',5,3,'update','{"status":"skipped","labelled_by":"labeller","labelled_at":1797752457337}');
INSERT INTO change_rows VALUES(88,'annotations',21,3,'insert',NULL);
INSERT INTO change_rows VALUES(89,'work',5,3,'update','{"edited_at":1797752457335}');
INSERT INTO change_rows VALUES(90,'work',5,3,'delete','{"id":5,"item_id":3,"layer_id":1,"edited_at":null,"status":"todo","labelled_by":null,"labelled_at":null,"reviewed_by":null,"reviewed_at":null,"seconds":0.0,"answers":null,"comments":null,"review":null}');
INSERT INTO change_rows VALUES(91,'annotations',22,3,'delete','{"id":22,"item_id":3,"layer_id":1,"source_id":null,"label_id":1,"kind":"box","x":25.0,"y":2.0,"w":10.5,"h":8.0,"area":84.0,"score":null,"group_number":null,"parent_id":null,"z":0,"locked":0,"track_id":null,"frame":null,"last_frame":null,"stated_id":null,"stated":null,"text":null,"attributes":null,"shape":"{\"kind\":\"box\",\"x\":25,\"y\":2,\"w\":10.5,\"h\":8}"}');
INSERT INTO change_rows VALUES(92,'annotations',21,3,'delete','{"id":21,"item_id":3,"layer_id":1,"source_id":null,"label_id":1,"kind":"box","x":20.0,"y":2.0,"w":10.5,"h":8.0,"area":84.0,"score":null,"group_number":null,"parent_id":null,"z":0,"locked":0,"track_id":null,"frame":null,"last_frame":null,"stated_id":null,"stated":null,"text":null,"attributes":null,"shape":"{\"kind\":\"box\",\"x\":20,\"y\":2,\"w\":10.5,\"h\":8}"}');
CREATE TABLE snapshots (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE,
  time INTEGER NOT NULL,
  change_id INTEGER NOT NULL REFERENCES changes,
  parent_id INTEGER REFERENCES snapshots
) STRICT;
CREATE TABLE layers (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE,
  kind TEXT NOT NULL,           -- truth, annotator, prelabels, predictions
  settings TEXT                 -- JSON
) STRICT;
INSERT INTO layers VALUES(1,'truth','truth',NULL);
INSERT INTO layers VALUES(2,'guesses','prelabels',NULL);
INSERT INTO layers VALUES(3,'run','predictions',NULL);
INSERT INTO layers VALUES(4,'first','annotator',NULL);
INSERT INTO layers VALUES(5,'second','annotator',NULL);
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
INSERT INTO sources VALUES(1,'data',1,NULL,1,'coco','instances','{"info":{"description":"Made for a test"}}','["val"]','["cat","dog"]','{"source":"data","format":"coco","formatTitle":"COCO","layer":"truth","items":4,"annotations":2,"addedItems":4,"updatedItems":0,"keptEdits":0,"notices":{"listed":[],"skipped":0,"warnings":0}}');
INSERT INTO sources VALUES(2,'guesses.json',2,'guesses.json',2,'coco','instances','{"info":{"description":"Made for a test"}}','["default"]','["cat","dog"]','{"source":"guesses.json","format":"coco","formatTitle":"COCO","layer":"guesses","items":4,"annotations":2,"addedItems":0,"updatedItems":4,"keptEdits":0,"notices":{"listed":[],"skipped":0,"warnings":0}}');
INSERT INTO sources VALUES(3,'run.json',3,'run.json',3,'coco','instances','{"info":{"description":"Made for a test"}}','["default"]','["cat","dog"]','{"source":"run.json","format":"coco","formatTitle":"COCO","layer":"run","items":4,"annotations":1,"addedItems":0,"updatedItems":4,"keptEdits":0,"notices":{"listed":[],"skipped":0,"warnings":0}}');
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
INSERT INTO labels VALUES(1,'cat',0,'#56b4e9','animal',NULL,NULL,NULL,NULL,'7',NULL);
INSERT INTO labels VALUES(2,'hound',1,'#e69f00','cat',NULL,NULL,NULL,NULL,'9','["dog"]');
INSERT INTO labels VALUES(3,'<b>=Größe 🙂',2,'#102030',NULL,'k','["skeleton"]','{"points":["nose","tail"],"joints":[[1,2]],"pose":[0,0,1,1]}',NULL,'10',NULL);
CREATE TABLE questions (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  position INTEGER NOT NULL,
  scope TEXT NOT NULL,          -- item, object
  label_id INTEGER REFERENCES labels,
  definition TEXT NOT NULL      -- JSON, with its options and the questions nested in them
) STRICT;
INSERT INTO questions VALUES(1,0,'item',NULL,'{"id":"vehicle","name":"vehicle","type":"radio","required":true,"options":[{"id":"car","name":"car","questions":[]},{"id":"truck","name":"truck","questions":[{"id":"load","name":"load","type":"checklist","required":false,"default":["wood"],"options":[{"id":"wood","name":"wood","questions":[{"id":"tonnes","name":"tonnes","type":"number","required":false,"default":2,"options":[]}]},{"id":"sand","name":"sand","questions":[]}]},{"id":"plate","name":"plate","type":"text","required":true,"options":[]}]}]}');
INSERT INTO questions VALUES(2,1,'object',1,'{"id":"mood","name":"mood","type":"text","required":false,"options":[]}');
CREATE TABLE batches (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE,
  priority INTEGER NOT NULL,
  sampling TEXT NOT NULL,
  score_layer_id INTEGER
) STRICT;
INSERT INTO batches VALUES(1,'First',2,'sequential',NULL);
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
INSERT INTO items VALUES(1,'images/val/a.png','images/val/a.png',NULL,'1','a','a','.png','val','image',1,64,48,NULL,NULL,0,NULL,'{"site":"a"}',1,1,1);
INSERT INTO items VALUES(2,'images/val/b.png','images/val/b.png',NULL,'2','b','b','.png','val','image',2,64,48,NULL,NULL,0,NULL,'{"site":"b"}',1,2,0);
INSERT INTO items VALUES(3,'images/val/c.png','images/val/c.png',NULL,'3','c','c','.png','val','image',3,64,48,NULL,NULL,0,NULL,'{"site":"c"}',1,3,0);
INSERT INTO items VALUES(4,'images/val/d.png','images/val/d.png',NULL,'4','d','d','.png','val','image',4,64,48,NULL,NULL,0,NULL,'{"site":"d"}',1,4,0);
CREATE TABLE item_sources (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  item_id INTEGER NOT NULL REFERENCES items,
  source_id INTEGER NOT NULL REFERENCES sources,
  key TEXT NOT NULL,
  digest TEXT NOT NULL,
  UNIQUE (item_id, source_id)
) STRICT;
INSERT INTO item_sources VALUES(1,1,1,'images/val/a.png','5CklG0sBmaIstDud');
INSERT INTO item_sources VALUES(2,2,1,'images/val/b.png','UFAw3MM6FUE2Ho/v');
INSERT INTO item_sources VALUES(3,3,1,'images/val/c.png','UFAw3MM6FUE2Ho/v');
INSERT INTO item_sources VALUES(4,4,1,'images/val/d.png','wU2Hin8KYGO4b1Di');
INSERT INTO item_sources VALUES(5,1,2,'a.png','UFAw3MM6FUE2Ho/v');
INSERT INTO item_sources VALUES(6,2,2,'b.png','WS/9TYBXQT+DV7Or');
INSERT INTO item_sources VALUES(7,3,2,'c.png','UFAw3MM6FUE2Ho/v');
INSERT INTO item_sources VALUES(8,4,2,'d.png','UFAw3MM6FUE2Ho/v');
INSERT INTO item_sources VALUES(9,1,3,'a.png','gfTa6PtquJw3HZ8C');
INSERT INTO item_sources VALUES(10,2,3,'b.png','UFAw3MM6FUE2Ho/v');
INSERT INTO item_sources VALUES(11,3,3,'c.png','UFAw3MM6FUE2Ho/v');
INSERT INTO item_sources VALUES(12,4,3,'d.png','UFAw3MM6FUE2Ho/v');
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
INSERT INTO work VALUES(1,1,1,1797752457259,'done','labeller',1797752457259,NULL,NULL,2.5,'{"vehicle":"car"}','[{"text":"Look here","x":3,"y":4,"by":"labeller","at":1797752457259,"resolved":false}]',NULL);
INSERT INTO work VALUES(2,2,1,NULL,'todo',NULL,NULL,NULL,NULL,0.0,NULL,NULL,'{"3":"rejected","4":{"shape":{"kind":"box","x":31,"y":2,"w":10.5,"h":8}}}');
INSERT INTO work VALUES(3,3,4,1797752457278,'todo',NULL,NULL,NULL,NULL,0.0,NULL,NULL,NULL);
INSERT INTO work VALUES(4,3,5,1797752457283,'todo',NULL,NULL,NULL,NULL,0.0,NULL,NULL,NULL);
CREATE TABLE tracks (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  item_id INTEGER NOT NULL REFERENCES items,
  layer_id INTEGER NOT NULL REFERENCES layers,
  stated_id TEXT,               -- JSON
  attributes TEXT               -- JSON
) STRICT;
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
INSERT INTO annotations VALUES(1,1,1,1,1,'box',2.0,2.0,20.0,20.0,400.0,NULL,NULL,NULL,0,0,NULL,NULL,NULL,'1','{"area":390}',NULL,NULL,'{"kind":"box","x":2,"y":2,"w":20,"h":20}');
INSERT INTO annotations VALUES(2,4,1,1,2,'box',2.0,2.0,20.0,20.0,400.0,NULL,NULL,NULL,0,0,NULL,NULL,NULL,'2',NULL,NULL,'{"is_crowd":true}','{"kind":"box","x":2,"y":2,"w":20,"h":20}');
INSERT INTO annotations VALUES(3,2,2,2,1,'box',2.0,2.0,20.0,20.0,400.0,0.5,NULL,NULL,0,0,NULL,NULL,NULL,'1',NULL,NULL,NULL,'{"kind":"box","x":2,"y":2,"w":20,"h":20}');
INSERT INTO annotations VALUES(4,2,2,2,1,'box',30.0,9.0,9.0,9.0,81.0,0.25,NULL,NULL,0,0,NULL,NULL,NULL,'2',NULL,NULL,NULL,'{"kind":"box","x":30,"y":9,"w":9,"h":9}');
INSERT INTO annotations VALUES(5,1,3,3,1,'box',2.0,2.0,20.0,20.0,400.0,0.75,NULL,NULL,0,0,NULL,NULL,NULL,'1',NULL,NULL,NULL,'{"kind":"box","x":2,"y":2,"w":20,"h":20}');
INSERT INTO annotations VALUES(6,1,1,NULL,1,'box',30.0,2.0,10.5,8.0,84.0,NULL,1,NULL,2,1,NULL,NULL,NULL,NULL,NULL,NULL,'{"mood":"it''s \"calm\"\n","worn":["hat"]}','{"kind":"box","x":30,"y":2,"w":10.5,"h":8}');
INSERT INTO annotations VALUES(7,1,1,NULL,1,'rotated-box',3.703366630131697,-0.089101615137754386,13.093267,12.178203,84.0,NULL,1,6,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"rotated-box","x":5,"y":2,"w":10.5,"h":8,"angle":30}');
INSERT INTO annotations VALUES(8,1,1,NULL,1,'ellipse',9.0,2.0,10.5,8.0,65.973445725385659,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"ellipse","x":9,"y":2,"w":10.5,"h":8,"angle":0}');
INSERT INTO annotations VALUES(9,1,1,NULL,1,'polygon',1.0,1.0,44.0,44.0,423.0,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"polygon","parts":[[[1,1,30,1,30,30],[20,5,25,5,25,9]],[[40,40,45,40,45,45]]]}');
INSERT INTO annotations VALUES(10,1,1,NULL,1,'mask',2.0,4.0,1.0,20.0,20.0,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"mask","width":64,"height":48,"runs":[100,20,2952]}');
INSERT INTO annotations VALUES(11,1,1,NULL,1,'polyline',1.0,1.0,29.0,29.0,0.0,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"polyline","points":[1,1,30,1,30,30]}');
INSERT INTO annotations VALUES(12,1,1,NULL,1,'points',1.0,1.0,29.0,29.0,0.0,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"points","points":[1,1,30,1,30,30],"visibility":[2,1,0]}');
INSERT INTO annotations VALUES(13,1,1,NULL,1,'cuboid',1.0,1.0,11.0,8.0,83.5,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"cuboid","points":[1,1,1,9,9,1,9,9,12,3,12,8,4,3,4,8]}');
INSERT INTO annotations VALUES(14,1,1,NULL,3,'skeleton',5.0,5.0,4.0,4.0,0.0,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"skeleton","points":[5,5,9,9],"visibility":[2,1]}');
INSERT INTO annotations VALUES(15,1,1,NULL,1,'tag',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO annotations VALUES(16,1,1,NULL,NULL,'caption',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,'A caption',NULL,NULL);
INSERT INTO annotations VALUES(17,3,4,NULL,1,'box',1.0,2.0,10.5,8.0,84.0,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"box","x":1,"y":2,"w":10.5,"h":8}');
INSERT INTO annotations VALUES(18,3,4,NULL,1,'box',40.0,2.0,10.5,8.0,84.0,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"box","x":40,"y":2,"w":10.5,"h":8}');
INSERT INTO annotations VALUES(19,3,5,NULL,2,'box',1.0,2.0,10.5,8.0,84.0,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"box","x":1,"y":2,"w":10.5,"h":8}');
INSERT INTO annotations VALUES(20,3,5,NULL,2,'box',40.0,2.0,10.5,8.0,84.0,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"box","x":40,"y":2,"w":10.5,"h":8}');
CREATE TABLE relations (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  item_id INTEGER NOT NULL REFERENCES items,
  layer_id INTEGER NOT NULL REFERENCES layers,
  from_id INTEGER NOT NULL REFERENCES annotations,
  to_id INTEGER NOT NULL REFERENCES annotations,
  name TEXT NOT NULL,
  two_way INTEGER NOT NULL DEFAULT 0
) STRICT;
INSERT INTO relations VALUES(1,1,1,8,6,'near',1);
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
CREATE TABLE documents (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  kind TEXT NOT NULL,
  name TEXT NOT NULL,
  body TEXT NOT NULL,           -- JSON
  UNIQUE (kind, name)
) STRICT;
DELETE FROM sqlite_sequence;
INSERT INTO sqlite_sequence VALUES('layers',5);
INSERT INTO sqlite_sequence VALUES('sources',3);
INSERT INTO sqlite_sequence VALUES('labels',3);
INSERT INTO sqlite_sequence VALUES('media',4);
INSERT INTO sqlite_sequence VALUES('items',4);
INSERT INTO sqlite_sequence VALUES('annotations',22);
INSERT INTO sqlite_sequence VALUES('item_sources',12);
INSERT INTO sqlite_sequence VALUES('changes',19);
INSERT INTO sqlite_sequence VALUES('questions',2);
INSERT INTO sqlite_sequence VALUES('relations',1);
INSERT INTO sqlite_sequence VALUES('work',5);
INSERT INTO sqlite_sequence VALUES('batches',1);
CREATE INDEX media_by_path ON media (folder_id, path);
CREATE INDEX media_in_trouble ON media (state) WHERE state <> 'present';
CREATE INDEX label_files_changed ON label_files (source_id) WHERE imported_hash IS NOT current_hash;
CREATE INDEX changes_by_state ON changes (state, id);
CREATE INDEX items_by_subset ON items (subset);
CREATE INDEX items_by_media ON items (media_id);
CREATE INDEX items_by_stem ON items (stem_fold);
CREATE INDEX items_by_stated_id ON items (stated_id) WHERE stated_id IS NOT NULL;
CREATE INDEX items_by_external_id ON items (external_id) WHERE external_id IS NOT NULL;
CREATE INDEX items_by_batch ON items (batch_id, batch_rank) WHERE batch_id IS NOT NULL;
CREATE INDEX item_sources_by_key ON item_sources (source_id, key);
CREATE INDEX work_by_status ON work (layer_id, status, item_id);
CREATE INDEX tracks_by_item ON tracks (item_id);
CREATE INDEX annotations_by_item ON annotations (item_id, layer_id);
CREATE INDEX annotations_by_label ON annotations (label_id, layer_id, item_id);
CREATE INDEX annotations_by_parent ON annotations (parent_id) WHERE parent_id IS NOT NULL;
CREATE INDEX annotations_by_track ON annotations (track_id, frame) WHERE track_id IS NOT NULL;
CREATE INDEX relations_by_item ON relations (item_id);
CREATE INDEX relations_from ON relations (from_id);
CREATE INDEX relations_to ON relations (to_id);
CREATE INDEX slice_items_by_slice ON slice_items (slice_id, item_id);
COMMIT;
