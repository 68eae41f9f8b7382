PRAGMA application_id = 1349283170;
PRAGMA user_version = 3;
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
INSERT INTO folders VALUES(4,'../more','/release/more');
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
INSERT INTO media VALUES(1,1,'images/val/a.png','present',203,1797754783961.2,'4407312','f50e2829434bf091a690');
INSERT INTO media VALUES(2,1,'images/val/b.png','present',203,1797754783962.4636,'4407313','ee88a4f640dd2c383a76');
INSERT INTO media VALUES(3,1,'images/val/c.png','present',203,1797754783962.5283,'4407317','6ae28c66f688794ce691');
INSERT INTO media VALUES(4,1,'images/val/d.png','present',203,1797754783962.6506,'4407318','876258d83ef1973a7ae4');
INSERT INTO media VALUES(5,4,'clip.mp4','present',1628,1797754786985.2,'4407359','b1479d5393a92cb239ef');
INSERT INTO media VALUES(6,4,'note.txt','present',10,1797754786717.0415,'4407356','df4820d5613491990ae8');
INSERT INTO media VALUES(7,4,'paper.pdf','present',702,1797754786716.9697,'4407355','970c0d72d87de71b2057');
INSERT INTO media VALUES(8,4,'scan.bin','present',16,1797754786717.1213,'4407358','2d1f2fa5728f4cf6e1a9');
INSERT INTO media VALUES(9,4,'sound.wav','present',856,1797754786717.0732,'4407357','388028afd174af9a4de2');
CREATE TABLE label_files (
  source_id INTEGER NOT NULL,
  path TEXT NOT NULL,
  stamp TEXT NOT NULL,          -- size and time when it was last looked at
  imported_hash TEXT,
  current_hash TEXT NOT NULL,
  PRIMARY KEY (source_id, path)
) STRICT, WITHOUT ROWID;
INSERT INTO label_files VALUES(1,'annotations/instances_val.json','838 1797754783962.6506','ehr7kZ35Enfc505W1LFx95VbU9k=','ehr7kZ35Enfc505W1LFx95VbU9k=');
INSERT INTO label_files VALUES(2,'guesses.json','839 1797754783962.6506','QrJyIYaL76X1tH3HZWXXL6EyDGw=','QrJyIYaL76X1tH3HZWXXL6EyDGw=');
INSERT INTO label_files VALUES(3,'run.json','716 1797754783962.6506','ami1Hf22Y2TlR86C3Hsn6oNSEoY=','ami1Hf22Y2TlR86C3Hsn6oNSEoY=');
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
INSERT INTO changes VALUES(1,1797754784740,NULL,'Import data','fixed',1,14,NULL,NULL);
INSERT INTO changes VALUES(2,1797754785545,NULL,'Import guesses.json','done',15,23,NULL,NULL);
INSERT INTO changes VALUES(3,1797754786530,NULL,'Import run.json','done',24,31,NULL,NULL);
INSERT INTO changes VALUES(4,1797754786546,NULL,'Add label "<b>=Größe 🙂"','done',32,32,NULL,NULL);
INSERT INTO changes VALUES(5,1797754786575,NULL,'Recolour label','done',33,36,NULL,NULL);
INSERT INTO changes VALUES(6,1797754786586,NULL,'Rename label to "hound"','done',37,38,NULL,NULL);
INSERT INTO changes VALUES(7,1797754786607,NULL,'Add the question "vehicle"','done',39,39,NULL,NULL);
INSERT INTO changes VALUES(8,1797754786622,NULL,'Add the question "mood"','done',40,40,NULL,NULL);
INSERT INTO changes VALUES(9,1797754786656,'labeller','Edit a','done',41,57,NULL,'190fe8d2-2055-402d-8b58-2db79acf04dc');
INSERT INTO changes VALUES(10,1797754786672,'labeller','Edit b','done',58,59,NULL,'8283348b-6967-4e36-bbd7-05ea310fdfb8');
INSERT INTO changes VALUES(11,1797754786678,NULL,'Add the batch "First"','done',60,68,NULL,NULL);
INSERT INTO changes VALUES(12,1797754786682,NULL,'Add the annotator layer "first"','done',69,69,NULL,NULL);
INSERT INTO changes VALUES(13,1797754786684,'labeller','Edit c, in "first"','done',70,73,NULL,'22712cc1-4edb-4944-99bc-b86cbe4f0489');
INSERT INTO changes VALUES(14,1797754786686,NULL,'Add the annotator layer "second"','done',74,74,NULL,NULL);
INSERT INTO changes VALUES(15,1797754786688,'labeller','Edit c, in "second"','done',75,78,NULL,'4f6ea42b-f370-423f-9528-2b6324a66ad0');
INSERT INTO changes VALUES(16,1797754786690,NULL,'Snapshot "images"','fixed',79,79,NULL,NULL);
INSERT INTO changes VALUES(17,1797754788536,NULL,'Import more','done',80,86,NULL,NULL);
INSERT INTO changes VALUES(18,1797754788584,'labeller','Edit clip','done',87,91,NULL,'0cf6fbbf-2245-40cb-bf13-6a6f7e76c579');
INSERT INTO changes VALUES(19,1797754788614,'labeller','Edit paper','done',92,95,NULL,'f372b54c-457c-4527-8e67-8766eaa14aac');
INSERT INTO changes VALUES(20,1797754788621,'labeller','Edit note','done',96,98,NULL,'918e644a-667c-40f0-a8c8-46ef94e01637');
INSERT INTO changes VALUES(21,1797754788634,'labeller','Edit sound','done',99,101,NULL,'7b325bb1-6e3f-40ff-8c43-dad1e2379f1f');
INSERT INTO changes VALUES(22,1797754788645,'labeller','Edit scan','done',102,104,NULL,'75aaf06b-ad23-447d-92a5-bc1d23d4e06c');
INSERT INTO changes VALUES(23,1797754788649,NULL,'Snapshot "all media"','fixed',105,105,NULL,NULL);
INSERT INTO changes VALUES(24,1797754789362,NULL,'Import metrics from metrics.ndjson into "run"','done',106,106,NULL,NULL);
INSERT INTO changes VALUES(25,1797754789383,NULL,'Save the slice "cats"','done',107,107,NULL,NULL);
INSERT INTO changes VALUES(26,1797754789386,NULL,'Save the slice "chosen"','done',108,109,NULL,NULL);
INSERT INTO changes VALUES(27,1797754789951,NULL,'Save the test "Cats"','done',110,110,NULL,NULL);
INSERT INTO changes VALUES(28,1797754790534,NULL,'Move 1 image to "train"','done',111,111,NULL,NULL);
INSERT INTO changes VALUES(29,1797754791063,NULL,'Remove 1 image from the project','done',112,119,NULL,NULL);
INSERT INTO changes VALUES(30,1797754791701,NULL,'Merge first, second into "merged" on 1 image','done',120,129,NULL,NULL);
INSERT INTO changes VALUES(31,1797754791717,NULL,'Settle a conflict for "second"','done',130,134,NULL,NULL);
INSERT INTO changes VALUES(32,1797754792287,NULL,'Dismiss 1 finding','done',135,135,NULL,NULL);
INSERT INTO changes VALUES(33,1797754792974,NULL,'Add the model "red"','done',136,136,NULL,NULL);
INSERT INTO changes VALUES(34,1797754794167,NULL,'Run "red" on 1 image','fixed',137,140,NULL,NULL);
INSERT INTO changes VALUES(35,1797754795739,NULL,'Save the export "For training"','fixed',141,141,NULL,NULL);
INSERT INTO changes VALUES(36,1797754795775,'labeller','Edit b','done',142,143,NULL,'9ae37e8c-009a-4212-be95-a429351f42df');
INSERT INTO changes VALUES(37,1797754795808,'labeller','Edit c','undone',144,147,40,'d8bd4f2e-666d-462d-9ef0-e807b8f7ce18');
INSERT INTO changes VALUES(38,1797754795810,'labeller','Edit c','undone',148,150,39,'457a1c66-16a8-4853-b910-ff8d481fb11f');
INSERT INTO changes VALUES(39,1797754795840,NULL,'Edit c','reversal',151,153,NULL,NULL);
INSERT INTO changes VALUES(40,1797754795844,NULL,'Edit c','reversal',154,157,NULL,NULL);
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
INSERT INTO change_rows VALUES(79,'documents',1,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(80,'sources',4,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(81,'items',5,5,'insert',NULL);
INSERT INTO change_rows VALUES(82,'items',6,6,'insert',NULL);
INSERT INTO change_rows VALUES(83,'items',7,7,'insert',NULL);
INSERT INTO change_rows VALUES(84,'items',8,8,'insert',NULL);
INSERT INTO change_rows VALUES(85,'items',9,9,'insert',NULL);
INSERT INTO change_rows VALUES(86,'sources',4,NULL,'update','{"report":null}');
INSERT INTO change_rows VALUES(87,'annotations',21,5,'insert',NULL);
INSERT INTO change_rows VALUES(88,'annotations',22,5,'insert',NULL);
INSERT INTO change_rows VALUES(89,'annotations',23,5,'insert',NULL);
INSERT INTO change_rows VALUES(90,'work',5,5,'insert',NULL);
INSERT INTO change_rows VALUES(91,'work',5,5,'update','{"edited_at":null}');
INSERT INTO change_rows VALUES(92,'annotations',24,7,'insert',NULL);
INSERT INTO change_rows VALUES(93,'annotations',25,7,'insert',NULL);
INSERT INTO change_rows VALUES(94,'work',6,7,'insert',NULL);
INSERT INTO change_rows VALUES(95,'work',6,7,'update','{"edited_at":null}');
INSERT INTO change_rows VALUES(96,'annotations',26,6,'insert',NULL);
INSERT INTO change_rows VALUES(97,'work',7,6,'insert',NULL);
INSERT INTO change_rows VALUES(98,'work',7,6,'update','{"edited_at":null}');
INSERT INTO change_rows VALUES(99,'annotations',27,9,'insert',NULL);
INSERT INTO change_rows VALUES(100,'work',8,9,'insert',NULL);
INSERT INTO change_rows VALUES(101,'work',8,9,'update','{"edited_at":null}');
INSERT INTO change_rows VALUES(102,'annotations',28,8,'insert',NULL);
INSERT INTO change_rows VALUES(103,'work',9,8,'insert',NULL);
INSERT INTO change_rows VALUES(104,'work',9,8,'update','{"edited_at":null}');
INSERT INTO change_rows VALUES(105,'documents',1,NULL,'update','{"body":"{\"snapshot\":\"images\"}"}');
INSERT INTO change_rows VALUES(106,'item_metrics',1,1,'insert',NULL);
INSERT INTO change_rows VALUES(107,'slices',1,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(108,'slices',2,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(109,'slice_items',1,1,'insert',NULL);
INSERT INTO change_rows VALUES(110,'documents',2,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(111,'items',3,3,'update','{"subset":"val","is_moved":0}');
INSERT INTO change_rows VALUES(112,'removals',1,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(113,'removals',2,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(114,'removals',3,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(115,'annotations',2,4,'delete','{"id":2,"item_id":4,"layer_id":1,"source_id":1,"label_id":2,"kind":"box","x":2.0,"y":2.0,"w":20.0,"h":20.0,"area":400.0,"score":null,"group_number":null,"parent_id":null,"z":0,"locked":0,"track_id":null,"frame":null,"last_frame":null,"stated_id":"2","stated":null,"text":null,"attributes":"{\"is_crowd\":true}","shape":"{\"kind\":\"box\",\"x\":2,\"y\":2,\"w\":20,\"h\":20}","span":null,"track":null}');
INSERT INTO change_rows VALUES(116,'item_sources',4,4,'delete','{"id":4,"item_id":4,"source_id":1,"key":"images/val/d.png","digest":"wU2Hin8KYGO4b1Di"}');
INSERT INTO change_rows VALUES(117,'item_sources',8,4,'delete','{"id":8,"item_id":4,"source_id":2,"key":"d.png","digest":"UFAw3MM6FUE2Ho/v"}');
INSERT INTO change_rows VALUES(118,'item_sources',12,4,'delete','{"id":12,"item_id":4,"source_id":3,"key":"d.png","digest":"UFAw3MM6FUE2Ho/v"}');
INSERT INTO change_rows VALUES(119,'items',4,4,'delete','{"id":4,"key":"images/val/d.png","key_fold":"images/val/d.png","external_id":null,"stated_id":"4","name":"d","stem_fold":"d","extension":".png","subset":"val","kind":"image","media_id":4,"width":64,"height":48,"stated_width":null,"stated_height":null,"normalized":0,"extent":null,"metadata":"{\"site\":\"d\"}","batch_id":1,"batch_rank":4,"is_benchmark":0,"is_moved":0,"frame_number":null}');
INSERT INTO change_rows VALUES(120,'layers',6,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(121,'documents',3,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(122,'annotations',29,3,'insert',NULL);
INSERT INTO change_rows VALUES(123,'annotations',30,3,'insert',NULL);
INSERT INTO change_rows VALUES(124,'annotations',31,3,'insert',NULL);
INSERT INTO change_rows VALUES(125,'annotations',32,3,'insert',NULL);
INSERT INTO change_rows VALUES(126,'work',10,3,'insert',NULL);
INSERT INTO change_rows VALUES(127,'work',10,3,'update','{"edited_at":null}');
INSERT INTO change_rows VALUES(128,'documents',4,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(129,'documents',5,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(130,'documents',4,NULL,'delete','{"id":4,"kind":"conflict","name":"6 3 kDQatuxwReZCL0jz","body":"{\"itemId\":3,\"layerId\":6,\"reasons\":[{\"type\":\"NoMatchingAnnError\",\"message\":\"The \\\"cat\\\" box is lacking in second.\"},{\"type\":\"NoMatchingAnnError\",\"message\":\"The \\\"hound\\\" box is lacking in first.\"},{\"type\":\"AnnotationsTooCloseError\",\"message\":\"A \\\"cat\\\" box and a \\\"hound\\\" box are 100% alike.\"}],\"mergedIds\":[29,31],\"versions\":[{\"layerId\":4,\"records\":[{\"id\":17,\"labelId\":1,\"shape\":{\"kind\":\"box\",\"x\":1,\"y\":2,\"w\":10.5,\"h\":8},\"itemId\":3,\"layerId\":4}]},{\"layerId\":5,\"records\":[{\"id\":19,\"labelId\":2,\"shape\":{\"kind\":\"box\",\"x\":1,\"y\":2,\"w\":10.5,\"h\":8},\"itemId\":3,\"layerId\":5}]}]}"}');
INSERT INTO change_rows VALUES(131,'documents',6,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(132,'annotations',29,3,'delete','{"id":29,"item_id":3,"layer_id":6,"source_id":null,"label_id":1,"kind":"box","x":1.0,"y":2.0,"w":10.5,"h":8.0,"area":84.0,"score":null,"group_number":null,"parent_id":null,"z":0,"locked":0,"track_id":null,"frame":null,"last_frame":null,"stated_id":null,"stated":null,"text":null,"attributes":null,"shape":"{\"kind\":\"box\",\"x\":1,\"y\":2,\"w\":10.5,\"h\":8}","span":null,"track":null}');
INSERT INTO change_rows VALUES(133,'annotations',31,3,'delete','{"id":31,"item_id":3,"layer_id":6,"source_id":null,"label_id":2,"kind":"box","x":1.0,"y":2.0,"w":10.5,"h":8.0,"area":84.0,"score":null,"group_number":null,"parent_id":null,"z":0,"locked":0,"track_id":null,"frame":null,"last_frame":null,"stated_id":null,"stated":null,"text":null,"attributes":null,"shape":"{\"kind\":\"box\",\"x\":1,\"y\":2,\"w\":10.5,\"h\":8}","span":null,"track":null}');
INSERT INTO change_rows VALUES(134,'annotations',33,3,'insert',NULL);
INSERT INTO change_rows VALUES(135,'documents',7,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(136,'documents',8,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(137,'layers',7,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(138,'documents',9,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(139,'annotations',34,1,'insert',NULL);
INSERT INTO change_rows VALUES(140,'work',11,1,'insert',NULL);
INSERT INTO change_rows VALUES(141,'documents',10,NULL,'insert',NULL);
INSERT INTO change_rows VALUES(142,'annotations',35,2,'insert',NULL);
INSERT INTO change_rows VALUES(143,'work',2,2,'update','{"edited_at":null}');
INSERT INTO change_rows VALUES(144,'annotations',36,3,'insert',NULL);
INSERT INTO change_rows VALUES(145,'annotations',37,3,'insert',NULL);
INSERT INTO change_rows VALUES(146,'work',12,3,'insert',NULL);
INSERT INTO change_rows VALUES(147,'work',12,3,'update','{"edited_at":null}');
INSERT INTO change_rows VALUES(148,'annotations',36,3,'delete','{"id":36,"item_id":3,"layer_id":1,"source_id":null,"label_id":1,"kind":"box","x":20.0,"y":2.0,"w":10.5,"h":8.0,"area":84.0,"score":null,"group_number":null,"parent_id":null,"z":0,"locked":0,"track_id":null,"frame":null,"last_frame":null,"stated_id":null,"stated":null,"text":null,"attributes":null,"shape":"{\"kind\":\"box\",\"x\":20,\"y\":2,\"w\":10.5,\"h\":8}","span":null,"track":null}');
INSERT INTO change_rows VALUES(149,'work',12,3,'update','{"status":"todo","labelled_by":null,"labelled_at":null}');
INSERT INTO change_rows VALUES(150,'work',12,3,'update','{"edited_at":1797754795808}');
INSERT INTO change_rows VALUES(151,'work',12,3,'update','{"edited_at":1797754795810}');
INSERT INTO change_rows VALUES(152,'work',12,3,'update','{"status":"skipped","labelled_by":"labeller","labelled_at":1797754795810}');
INSERT INTO change_rows VALUES(153,'annotations',36,3,'insert',NULL);
INSERT INTO change_rows VALUES(154,'work',12,3,'update','{"edited_at":1797754795808}');
INSERT INTO change_rows VALUES(155,'work',12,3,'delete','{"id":12,"item_id":3,"layer_id":1,"edited_at":null,"status":"todo","labelled_by":null,"labelled_at":null,"reviewed_by":null,"reviewed_at":null,"seconds":0.0,"answers":null,"comments":null,"review":null}');
INSERT INTO change_rows VALUES(156,'annotations',37,3,'delete','{"id":37,"item_id":3,"layer_id":1,"source_id":null,"label_id":1,"kind":"box","x":25.0,"y":2.0,"w":10.5,"h":8.0,"area":84.0,"score":null,"group_number":null,"parent_id":null,"z":0,"locked":0,"track_id":null,"frame":null,"last_frame":null,"stated_id":null,"stated":null,"text":null,"attributes":null,"shape":"{\"kind\":\"box\",\"x\":25,\"y\":2,\"w\":10.5,\"h\":8}","span":null,"track":null}');
INSERT INTO change_rows VALUES(157,'annotations',36,3,'delete','{"id":36,"item_id":3,"layer_id":1,"source_id":null,"label_id":1,"kind":"box","x":20.0,"y":2.0,"w":10.5,"h":8.0,"area":84.0,"score":null,"group_number":null,"parent_id":null,"z":0,"locked":0,"track_id":null,"frame":null,"last_frame":null,"stated_id":null,"stated":null,"text":null,"attributes":null,"shape":"{\"kind\":\"box\",\"x\":20,\"y\":2,\"w\":10.5,\"h\":8}","span":null,"track":null}');
CREATE TABLE snapshots (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE,
  time INTEGER NOT NULL,
  change_id INTEGER NOT NULL REFERENCES changes,
  parent_id INTEGER REFERENCES snapshots
) STRICT;
INSERT INTO snapshots VALUES(1,'images',1797754786690,16,NULL);
INSERT INTO snapshots VALUES(2,'all media',1797754788649,23,1);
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
INSERT INTO layers VALUES(6,'merged','annotator',NULL);
INSERT INTO layers VALUES(7,'red','predictions',NULL);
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
, settings TEXT) STRICT;
INSERT INTO sources VALUES(1,'data',1,NULL,1,'coco','instances','{"info":{"description":"Made for a test"}}','["val"]','["cat","dog"]','{"source":"data","format":"coco","formatTitle":"COCO","layer":"truth","items":4,"annotations":2,"addedItems":4,"updatedItems":0,"keptEdits":0,"notices":{"listed":[],"skipped":0,"warnings":0}}','{"labelMap":{}}');
INSERT INTO sources VALUES(2,'guesses.json',2,'guesses.json',2,'coco','instances','{"info":{"description":"Made for a test"}}','["default"]','["cat","dog"]','{"source":"guesses.json","format":"coco","formatTitle":"COCO","layer":"guesses","items":4,"annotations":2,"addedItems":0,"updatedItems":4,"keptEdits":0,"notices":{"listed":[],"skipped":0,"warnings":0}}','{"labelMap":{}}');
INSERT INTO sources VALUES(3,'run.json',3,'run.json',3,'coco','instances','{"info":{"description":"Made for a test"}}','["default"]','["cat","dog"]','{"source":"run.json","format":"coco","formatTitle":"COCO","layer":"run","items":4,"annotations":1,"addedItems":0,"updatedItems":4,"keptEdits":0,"notices":{"listed":[],"skipped":0,"warnings":0}}','{"labelMap":{}}');
INSERT INTO sources VALUES(4,'more',4,NULL,1,'media',NULL,NULL,'[]','[]','{"source":"more","format":"media","formatTitle":"Every media file","layer":"truth","items":5,"annotations":0,"addedItems":5,"updatedItems":0,"keptEdits":0,"notices":{"listed":[],"skipped":0,"warnings":0}}','{"labelMap":{}}');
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
, is_unlisted INTEGER NOT NULL DEFAULT 0) STRICT;
INSERT INTO labels VALUES(1,'cat',0,'#56b4e9','animal',NULL,NULL,NULL,NULL,'7',NULL,0);
INSERT INTO labels VALUES(2,'hound',1,'#e69f00','cat',NULL,NULL,NULL,NULL,'9','["dog"]',0);
INSERT INTO labels VALUES(3,'<b>=Größe 🙂',2,'#102030',NULL,'k','["skeleton"]','{"points":["nose","tail"],"joints":[[1,2]],"pose":[0,0,1,1]}',NULL,'10',NULL,0);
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
, is_moved INTEGER NOT NULL DEFAULT 0, frame_number INTEGER) STRICT;
INSERT INTO items VALUES(1,'images/val/a.png','images/val/a.png',NULL,'1','a','a','.png','val','image',1,64,48,NULL,NULL,0,NULL,'{"site":"a"}',1,1,1,0,NULL);
INSERT INTO items VALUES(2,'images/val/b.png','images/val/b.png',NULL,'2','b','b','.png','val','image',2,64,48,NULL,NULL,0,NULL,'{"site":"b"}',1,2,0,0,NULL);
INSERT INTO items VALUES(3,'images/val/c.png','images/val/c.png',NULL,'3','c','c','.png','train','image',3,64,48,NULL,NULL,0,NULL,'{"site":"c"}',1,3,0,1,NULL);
INSERT INTO items VALUES(5,'clip.mp4','clip.mp4',NULL,NULL,'clip','clip','.mp4','default','video',5,64,48,NULL,NULL,0,NULL,NULL,NULL,NULL,0,0,NULL);
INSERT INTO items VALUES(6,'note.txt','note.txt',NULL,NULL,'note','note','.txt','default','text',6,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,0,0,NULL);
INSERT INTO items VALUES(7,'paper.pdf','paper.pdf',NULL,NULL,'paper','paper','.pdf','default','pdf',7,600,800,NULL,NULL,0,NULL,NULL,NULL,NULL,0,0,NULL);
INSERT INTO items VALUES(8,'scan.bin','scan.bin',NULL,NULL,'scan','scan','.bin','default','point-cloud',8,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,0,0,NULL);
INSERT INTO items VALUES(9,'sound.wav','sound.wav',NULL,NULL,'sound','sound','.wav','default','audio',9,NULL,NULL,NULL,NULL,0,NULL,NULL,NULL,NULL,0,0,NULL);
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
INSERT INTO item_sources VALUES(5,1,2,'a.png','UFAw3MM6FUE2Ho/v');
INSERT INTO item_sources VALUES(6,2,2,'b.png','WS/9TYBXQT+DV7Or');
INSERT INTO item_sources VALUES(7,3,2,'c.png','UFAw3MM6FUE2Ho/v');
INSERT INTO item_sources VALUES(9,1,3,'a.png','gfTa6PtquJw3HZ8C');
INSERT INTO item_sources VALUES(10,2,3,'b.png','UFAw3MM6FUE2Ho/v');
INSERT INTO item_sources VALUES(11,3,3,'c.png','UFAw3MM6FUE2Ho/v');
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
INSERT INTO work VALUES(1,1,1,1797754786652,'done','labeller',1797754786652,NULL,NULL,2.5,'{"vehicle":"car"}','[{"text":"Look here","x":3,"y":4,"by":"labeller","at":1797754786652,"resolved":false}]',NULL);
INSERT INTO work VALUES(2,2,1,1797754795774,'todo',NULL,NULL,NULL,NULL,0.0,NULL,NULL,'{"3":{"shape":{"kind":"box","x":31,"y":2,"w":10.5,"h":8}},"4":"rejected"}');
INSERT INTO work VALUES(3,3,4,1797754786684,'todo',NULL,NULL,NULL,NULL,0.0,NULL,NULL,NULL);
INSERT INTO work VALUES(4,3,5,1797754786688,'todo',NULL,NULL,NULL,NULL,0.0,NULL,NULL,NULL);
INSERT INTO work VALUES(5,5,1,1797754788584,'todo',NULL,NULL,NULL,NULL,0.0,NULL,NULL,NULL);
INSERT INTO work VALUES(6,7,1,1797754788614,'todo',NULL,NULL,NULL,NULL,0.0,NULL,NULL,NULL);
INSERT INTO work VALUES(7,6,1,1797754788621,'todo',NULL,NULL,NULL,NULL,0.0,NULL,NULL,NULL);
INSERT INTO work VALUES(8,9,1,1797754788634,'todo',NULL,NULL,NULL,NULL,0.0,NULL,NULL,NULL);
INSERT INTO work VALUES(9,8,1,1797754788644,'todo',NULL,NULL,NULL,NULL,0.0,NULL,NULL,NULL);
INSERT INTO work VALUES(10,3,6,1797754791698,'todo',NULL,NULL,NULL,NULL,0.0,NULL,NULL,NULL);
INSERT INTO work VALUES(11,1,7,NULL,'done',NULL,NULL,NULL,NULL,0.0,NULL,NULL,NULL);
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
, span TEXT, track INTEGER) STRICT;
INSERT INTO annotations VALUES(1,1,1,1,1,'box',2.0,2.0,20.0,20.0,400.0,NULL,NULL,NULL,0,0,NULL,NULL,NULL,'1','{"area":390}',NULL,NULL,'{"kind":"box","x":2,"y":2,"w":20,"h":20}',NULL,NULL);
INSERT INTO annotations VALUES(3,2,2,2,1,'box',2.0,2.0,20.0,20.0,400.0,0.5,NULL,NULL,0,0,NULL,NULL,NULL,'1',NULL,NULL,NULL,'{"kind":"box","x":2,"y":2,"w":20,"h":20}',NULL,NULL);
INSERT INTO annotations VALUES(4,2,2,2,1,'box',30.0,9.0,9.0,9.0,81.0,0.25,NULL,NULL,0,0,NULL,NULL,NULL,'2',NULL,NULL,NULL,'{"kind":"box","x":30,"y":9,"w":9,"h":9}',NULL,NULL);
INSERT INTO annotations VALUES(5,1,3,3,1,'box',2.0,2.0,20.0,20.0,400.0,0.75,NULL,NULL,0,0,NULL,NULL,NULL,'1',NULL,NULL,NULL,'{"kind":"box","x":2,"y":2,"w":20,"h":20}',NULL,NULL);
INSERT INTO annotations VALUES(6,1,1,NULL,1,'box',30.0,2.0,10.5,8.0,84.0,NULL,1,NULL,2,1,NULL,NULL,NULL,NULL,NULL,NULL,'{"mood":"it''s \"calm\"\n","worn":["hat"]}','{"kind":"box","x":30,"y":2,"w":10.5,"h":8}',NULL,NULL);
INSERT INTO annotations VALUES(7,1,1,NULL,1,'rotated-box',3.703366630131697,-0.089101615137754386,13.093267,12.178203,84.0,NULL,1,6,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"rotated-box","x":5,"y":2,"w":10.5,"h":8,"angle":30}',NULL,NULL);
INSERT INTO annotations VALUES(8,1,1,NULL,1,'ellipse',9.0,2.0,10.5,8.0,65.973445725385659,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"ellipse","x":9,"y":2,"w":10.5,"h":8,"angle":0}',NULL,NULL);
INSERT INTO annotations VALUES(9,1,1,NULL,1,'polygon',1.0,1.0,44.0,44.0,423.0,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"polygon","parts":[[[1,1,30,1,30,30],[20,5,25,5,25,9]],[[40,40,45,40,45,45]]]}',NULL,NULL);
INSERT INTO annotations VALUES(10,1,1,NULL,1,'mask',2.0,4.0,1.0,20.0,20.0,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"mask","width":64,"height":48,"runs":[100,20,2952]}',NULL,NULL);
INSERT INTO annotations VALUES(11,1,1,NULL,1,'polyline',1.0,1.0,29.0,29.0,0.0,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"polyline","points":[1,1,30,1,30,30]}',NULL,NULL);
INSERT INTO annotations VALUES(12,1,1,NULL,1,'points',1.0,1.0,29.0,29.0,0.0,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"points","points":[1,1,30,1,30,30],"visibility":[2,1,0]}',NULL,NULL);
INSERT INTO annotations VALUES(13,1,1,NULL,1,'cuboid',1.0,1.0,11.0,8.0,83.5,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"cuboid","points":[1,1,1,9,9,1,9,9,12,3,12,8,4,3,4,8]}',NULL,NULL);
INSERT INTO annotations VALUES(14,1,1,NULL,3,'skeleton',5.0,5.0,4.0,4.0,0.0,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"skeleton","points":[5,5,9,9],"visibility":[2,1]}',NULL,NULL);
INSERT INTO annotations VALUES(15,1,1,NULL,1,'tag',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO annotations VALUES(16,1,1,NULL,NULL,'caption',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,'A caption',NULL,NULL,NULL,NULL);
INSERT INTO annotations VALUES(17,3,4,NULL,1,'box',1.0,2.0,10.5,8.0,84.0,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"box","x":1,"y":2,"w":10.5,"h":8}',NULL,NULL);
INSERT INTO annotations VALUES(18,3,4,NULL,1,'box',40.0,2.0,10.5,8.0,84.0,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"box","x":40,"y":2,"w":10.5,"h":8}',NULL,NULL);
INSERT INTO annotations VALUES(19,3,5,NULL,2,'box',1.0,2.0,10.5,8.0,84.0,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"box","x":1,"y":2,"w":10.5,"h":8}',NULL,NULL);
INSERT INTO annotations VALUES(20,3,5,NULL,2,'box',40.0,2.0,10.5,8.0,84.0,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"box","x":40,"y":2,"w":10.5,"h":8}',NULL,NULL);
INSERT INTO annotations VALUES(21,5,1,NULL,1,'box',0.0,2.0,10.5,8.0,84.0,NULL,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL,'{"kind":"box","x":0,"y":2,"w":10.5,"h":8}',NULL,1);
INSERT INTO annotations VALUES(22,5,1,NULL,1,'box',2.0,2.0,10.5,8.0,84.0,NULL,NULL,NULL,0,0,NULL,2,NULL,NULL,NULL,NULL,NULL,'{"kind":"box","x":2,"y":2,"w":10.5,"h":8}',NULL,1);
INSERT INTO annotations VALUES(23,5,1,NULL,1,'tag',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,0,NULL,1,3,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO annotations VALUES(24,7,1,NULL,1,'box',90.0,2.0,10.5,8.0,84.0,NULL,NULL,NULL,0,0,NULL,0,NULL,NULL,NULL,NULL,NULL,'{"kind":"box","x":90,"y":2,"w":10.5,"h":8}',NULL,NULL);
INSERT INTO annotations VALUES(25,7,1,NULL,1,'span',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"unit":"tokens","selections":[{"page":0,"groupId":"g","tokenIds":["t"]}]}',NULL);
INSERT INTO annotations VALUES(26,6,1,NULL,1,'span',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"unit":"characters","start":2,"end":5}',NULL);
INSERT INTO annotations VALUES(27,9,1,NULL,1,'span',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"unit":"seconds","start":0.01,"end":0.04}',NULL);
INSERT INTO annotations VALUES(28,8,1,NULL,1,'cuboid-3d',0.0,0.0,0.0,0.0,0.0,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"cuboid-3d","position":[5,0,0],"rotation":[0,0,1],"scale":[2,2,2]}',NULL,NULL);
INSERT INTO annotations VALUES(30,3,6,NULL,1,'box',40.0,2.0,10.5,8.0,84.0,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"box","x":40,"y":2,"w":10.5,"h":8}',NULL,NULL);
INSERT INTO annotations VALUES(32,3,6,NULL,2,'box',40.0,2.0,10.5,8.0,84.0,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"box","x":40,"y":2,"w":10.5,"h":8}',NULL,NULL);
INSERT INTO annotations VALUES(33,3,6,NULL,2,'box',1.0,2.0,10.5,8.0,84.0,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"box","x":1,"y":2,"w":10.5,"h":8}',NULL,NULL);
INSERT INTO annotations VALUES(34,1,7,NULL,2,'tag',NULL,NULL,NULL,NULL,NULL,0.88079702854156494,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO annotations VALUES(35,2,1,NULL,1,'box',1.0,2.0,10.5,8.0,84.0,NULL,NULL,NULL,0,0,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'{"kind":"box","x":1,"y":2,"w":10.5,"h":8}',NULL,NULL);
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
INSERT INTO slices VALUES(1,'cats','label = cat');
INSERT INTO slices VALUES(2,'chosen',NULL);
CREATE TABLE slice_items (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  slice_id INTEGER NOT NULL REFERENCES slices,
  item_id INTEGER NOT NULL REFERENCES items,
  UNIQUE (item_id, slice_id)
) STRICT;
INSERT INTO slice_items VALUES(1,2,1);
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
INSERT INTO item_metrics VALUES(1,1,3,'fit','','','ARITHMETIC_MEAN','0.5');
CREATE TABLE documents (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  kind TEXT NOT NULL,
  name TEXT NOT NULL,
  body TEXT NOT NULL,           -- JSON
  UNIQUE (kind, name)
) STRICT;
INSERT INTO documents VALUES(1,'head','','{"snapshot":"all media"}');
INSERT INTO documents VALUES(2,'test','Cats','{"sliceId":2,"metrics":[{"metric":"CocoAP","threshold":0.5}]}');
INSERT INTO documents VALUES(3,'merge','6','{}');
INSERT INTO documents VALUES(5,'conflict','6 3 hUciQB7M3qXyvMmE','{"itemId":3,"layerId":6,"reasons":[{"type":"NoMatchingAnnError","message":"The \"cat\" box is lacking in second."},{"type":"NoMatchingAnnError","message":"The \"hound\" box is lacking in first."},{"type":"AnnotationsTooCloseError","message":"A \"cat\" box and a \"hound\" box are 100% alike."}],"mergedIds":[30,32],"versions":[{"layerId":4,"records":[{"id":18,"labelId":1,"shape":{"kind":"box","x":40,"y":2,"w":10.5,"h":8},"itemId":3,"layerId":4}]},{"layerId":5,"records":[{"id":20,"labelId":2,"shape":{"kind":"box","x":40,"y":2,"w":10.5,"h":8},"itemId":3,"layerId":5}]}]}');
INSERT INTO documents VALUES(6,'verdict','6 3 kDQatuxwReZCL0jz','{"winnerId":5}');
INSERT INTO documents VALUES(7,'dismissed','MpWTCdZTkJc7QCin','true');
INSERT INTO documents VALUES(8,'model','red','{"file":"../model.onnx","launcher":"onnx","about":"classify · 64 x 64 · 2 classes: dog, red''s","isEmbedder":false,"options":{"confidence":0.25,"device":"auto"}}');
INSERT INTO documents VALUES(9,'run','7','{"version":"[\"onnx\",{\"confidence\":0.25,\"device\":\"auto\"},\"a2c32262d16cefe14254\"]"}');
INSERT INTO documents VALUES(10,'export','For training','{"format":"yolo","saveMedia":false,"out":"/release/export"}');
CREATE TABLE item_fields (
  name TEXT NOT NULL,
  value ANY NOT NULL,
  item_id INTEGER NOT NULL,
  PRIMARY KEY (name, value, item_id)
) STRICT, WITHOUT ROWID;
INSERT INTO item_fields VALUES('site','a',1);
INSERT INTO item_fields VALUES('site','b',2);
INSERT INTO item_fields VALUES('site','c',3);
CREATE TABLE removals (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  media_id INTEGER,
  source_id INTEGER,
  key TEXT                      -- as that source calls it
) STRICT;
INSERT INTO removals VALUES(1,4,1,'images/val/d.png');
INSERT INTO removals VALUES(2,4,2,'d.png');
INSERT INTO removals VALUES(3,4,3,'d.png');
CREATE TABLE tallies (
  scope TEXT NOT NULL,          -- which items: all, or those of one subset, label or batch
  facet TEXT NOT NULL,
  layer_id INTEGER NOT NULL,    -- 0 is a layer with nothing in it; any other holds its difference from that
  value TEXT NOT NULL,
  count INTEGER NOT NULL,
  PRIMARY KEY (scope, facet, layer_id, value)
) STRICT, WITHOUT ROWID;
INSERT INTO tallies VALUES('','attr',0,'list worn',1);
INSERT INTO tallies VALUES('','attr',0,'text mood',1);
INSERT INTO tallies VALUES('','block',0,'0',8);
INSERT INTO tallies VALUES('','confidence',2,'1',1);
INSERT INTO tallies VALUES('','confidence',2,'2',1);
INSERT INTO tallies VALUES('','confidence',3,'3',1);
INSERT INTO tallies VALUES('','confidence',7,'3',1);
INSERT INTO tallies VALUES('','flag',0,'benchmark',1);
INSERT INTO tallies VALUES('','flag',0,'queued',3);
INSERT INTO tallies VALUES('','flag',0,'unlabelled',8);
INSERT INTO tallies VALUES('','flag',1,'edited',7);
INSERT INTO tallies VALUES('','flag',1,'prelabelled',1);
INSERT INTO tallies VALUES('','flag',1,'queued',-1);
INSERT INTO tallies VALUES('','flag',1,'unlabelled',-7);
INSERT INTO tallies VALUES('','flag',2,'unlabelled',-1);
INSERT INTO tallies VALUES('','flag',3,'unlabelled',-1);
INSERT INTO tallies VALUES('','flag',4,'edited',1);
INSERT INTO tallies VALUES('','flag',4,'unlabelled',-1);
INSERT INTO tallies VALUES('','flag',5,'edited',1);
INSERT INTO tallies VALUES('','flag',5,'unlabelled',-1);
INSERT INTO tallies VALUES('','flag',6,'edited',1);
INSERT INTO tallies VALUES('','flag',6,'unlabelled',-1);
INSERT INTO tallies VALUES('','flag',7,'queued',-1);
INSERT INTO tallies VALUES('','flag',7,'unlabelled',-1);
INSERT INTO tallies VALUES('','label',1,'1',19);
INSERT INTO tallies VALUES('','label',1,'3',1);
INSERT INTO tallies VALUES('','label',2,'1',2);
INSERT INTO tallies VALUES('','label',3,'1',1);
INSERT INTO tallies VALUES('','label',4,'1',2);
INSERT INTO tallies VALUES('','label',5,'2',2);
INSERT INTO tallies VALUES('','label',6,'1',1);
INSERT INTO tallies VALUES('','label',6,'2',2);
INSERT INTO tallies VALUES('','label',7,'2',1);
INSERT INTO tallies VALUES('','meta',0,'text site',3);
INSERT INTO tallies VALUES('','objects',1,'',21);
INSERT INTO tallies VALUES('','objects',2,'',2);
INSERT INTO tallies VALUES('','objects',3,'',1);
INSERT INTO tallies VALUES('','objects',4,'',2);
INSERT INTO tallies VALUES('','objects',5,'',2);
INSERT INTO tallies VALUES('','objects',6,'',3);
INSERT INTO tallies VALUES('','objects',7,'',1);
INSERT INTO tallies VALUES('','size',1,'small',14);
INSERT INTO tallies VALUES('','size',2,'small',2);
INSERT INTO tallies VALUES('','size',3,'small',1);
INSERT INTO tallies VALUES('','size',4,'small',2);
INSERT INTO tallies VALUES('','size',5,'small',2);
INSERT INTO tallies VALUES('','size',6,'small',3);
INSERT INTO tallies VALUES('','status',0,'todo',8);
INSERT INTO tallies VALUES('','status',1,'done',1);
INSERT INTO tallies VALUES('','status',1,'todo',-1);
INSERT INTO tallies VALUES('','status',7,'done',1);
INSERT INTO tallies VALUES('','status',7,'todo',-1);
INSERT INTO tallies VALUES('','subset',0,'default',5);
INSERT INTO tallies VALUES('','subset',0,'train',1);
INSERT INTO tallies VALUES('','subset',0,'val',2);
INSERT INTO tallies VALUES('','tag',1,'1',2);
INSERT INTO tallies VALUES('','tag',7,'2',1);
INSERT INTO tallies VALUES('batch 1','status',0,'todo',3);
INSERT INTO tallies VALUES('batch 1','status',1,'done',1);
INSERT INTO tallies VALUES('batch 1','status',1,'todo',-1);
INSERT INTO tallies VALUES('batch 1','status',7,'done',1);
INSERT INTO tallies VALUES('batch 1','status',7,'todo',-1);
INSERT INTO tallies VALUES('label 1','block',1,'0',7);
INSERT INTO tallies VALUES('label 1','block',2,'0',1);
INSERT INTO tallies VALUES('label 1','block',3,'0',1);
INSERT INTO tallies VALUES('label 1','block',4,'0',1);
INSERT INTO tallies VALUES('label 1','block',6,'0',1);
INSERT INTO tallies VALUES('label 1','confidence',2,'1',1);
INSERT INTO tallies VALUES('label 1','confidence',2,'2',1);
INSERT INTO tallies VALUES('label 1','confidence',3,'3',1);
INSERT INTO tallies VALUES('label 1','flag',1,'benchmark',1);
INSERT INTO tallies VALUES('label 1','flag',1,'edited',7);
INSERT INTO tallies VALUES('label 1','flag',1,'prelabelled',1);
INSERT INTO tallies VALUES('label 1','flag',1,'queued',1);
INSERT INTO tallies VALUES('label 1','flag',2,'queued',1);
INSERT INTO tallies VALUES('label 1','flag',3,'benchmark',1);
INSERT INTO tallies VALUES('label 1','flag',3,'queued',1);
INSERT INTO tallies VALUES('label 1','flag',4,'edited',1);
INSERT INTO tallies VALUES('label 1','flag',4,'queued',1);
INSERT INTO tallies VALUES('label 1','flag',6,'edited',1);
INSERT INTO tallies VALUES('label 1','flag',6,'queued',1);
INSERT INTO tallies VALUES('label 1','label',1,'1',19);
INSERT INTO tallies VALUES('label 1','label',2,'1',2);
INSERT INTO tallies VALUES('label 1','label',3,'1',1);
INSERT INTO tallies VALUES('label 1','label',4,'1',2);
INSERT INTO tallies VALUES('label 1','label',6,'1',1);
INSERT INTO tallies VALUES('label 1','objects',1,'',19);
INSERT INTO tallies VALUES('label 1','objects',2,'',2);
INSERT INTO tallies VALUES('label 1','objects',3,'',1);
INSERT INTO tallies VALUES('label 1','objects',4,'',2);
INSERT INTO tallies VALUES('label 1','objects',6,'',1);
INSERT INTO tallies VALUES('label 1','size',1,'small',13);
INSERT INTO tallies VALUES('label 1','size',2,'small',2);
INSERT INTO tallies VALUES('label 1','size',3,'small',1);
INSERT INTO tallies VALUES('label 1','size',4,'small',2);
INSERT INTO tallies VALUES('label 1','size',6,'small',1);
INSERT INTO tallies VALUES('label 1','status',1,'done',1);
INSERT INTO tallies VALUES('label 1','status',1,'todo',6);
INSERT INTO tallies VALUES('label 1','status',2,'todo',1);
INSERT INTO tallies VALUES('label 1','status',3,'todo',1);
INSERT INTO tallies VALUES('label 1','status',4,'todo',1);
INSERT INTO tallies VALUES('label 1','status',6,'todo',1);
INSERT INTO tallies VALUES('label 1','subset',1,'default',5);
INSERT INTO tallies VALUES('label 1','subset',1,'val',2);
INSERT INTO tallies VALUES('label 1','subset',2,'val',1);
INSERT INTO tallies VALUES('label 1','subset',3,'val',1);
INSERT INTO tallies VALUES('label 1','subset',4,'train',1);
INSERT INTO tallies VALUES('label 1','subset',6,'train',1);
INSERT INTO tallies VALUES('label 1','tag',1,'1',2);
INSERT INTO tallies VALUES('label 2','block',5,'0',1);
INSERT INTO tallies VALUES('label 2','block',6,'0',1);
INSERT INTO tallies VALUES('label 2','block',7,'0',1);
INSERT INTO tallies VALUES('label 2','confidence',7,'3',1);
INSERT INTO tallies VALUES('label 2','flag',5,'edited',1);
INSERT INTO tallies VALUES('label 2','flag',5,'queued',1);
INSERT INTO tallies VALUES('label 2','flag',6,'edited',1);
INSERT INTO tallies VALUES('label 2','flag',6,'queued',1);
INSERT INTO tallies VALUES('label 2','flag',7,'benchmark',1);
INSERT INTO tallies VALUES('label 2','label',5,'2',2);
INSERT INTO tallies VALUES('label 2','label',6,'2',2);
INSERT INTO tallies VALUES('label 2','label',7,'2',1);
INSERT INTO tallies VALUES('label 2','objects',5,'',2);
INSERT INTO tallies VALUES('label 2','objects',6,'',2);
INSERT INTO tallies VALUES('label 2','objects',7,'',1);
INSERT INTO tallies VALUES('label 2','size',5,'small',2);
INSERT INTO tallies VALUES('label 2','size',6,'small',2);
INSERT INTO tallies VALUES('label 2','status',5,'todo',1);
INSERT INTO tallies VALUES('label 2','status',6,'todo',1);
INSERT INTO tallies VALUES('label 2','status',7,'done',1);
INSERT INTO tallies VALUES('label 2','subset',5,'train',1);
INSERT INTO tallies VALUES('label 2','subset',6,'train',1);
INSERT INTO tallies VALUES('label 2','subset',7,'val',1);
INSERT INTO tallies VALUES('label 2','tag',7,'2',1);
INSERT INTO tallies VALUES('label 3','block',1,'0',1);
INSERT INTO tallies VALUES('label 3','flag',1,'benchmark',1);
INSERT INTO tallies VALUES('label 3','flag',1,'edited',1);
INSERT INTO tallies VALUES('label 3','label',1,'3',1);
INSERT INTO tallies VALUES('label 3','objects',1,'',1);
INSERT INTO tallies VALUES('label 3','size',1,'small',1);
INSERT INTO tallies VALUES('label 3','status',1,'done',1);
INSERT INTO tallies VALUES('label 3','subset',1,'val',1);
INSERT INTO tallies VALUES('label 3','tag',1,'1',1);
INSERT INTO tallies VALUES('subset default','block',0,'0',5);
INSERT INTO tallies VALUES('subset default','flag',0,'unlabelled',5);
INSERT INTO tallies VALUES('subset default','flag',1,'edited',5);
INSERT INTO tallies VALUES('subset default','flag',1,'unlabelled',-5);
INSERT INTO tallies VALUES('subset default','label',1,'1',8);
INSERT INTO tallies VALUES('subset default','objects',1,'',8);
INSERT INTO tallies VALUES('subset default','size',1,'small',3);
INSERT INTO tallies VALUES('subset default','status',0,'todo',5);
INSERT INTO tallies VALUES('subset default','subset',0,'default',5);
INSERT INTO tallies VALUES('subset default','tag',1,'1',1);
INSERT INTO tallies VALUES('subset train','block',0,'0',1);
INSERT INTO tallies VALUES('subset train','flag',0,'queued',1);
INSERT INTO tallies VALUES('subset train','flag',0,'unlabelled',1);
INSERT INTO tallies VALUES('subset train','flag',4,'edited',1);
INSERT INTO tallies VALUES('subset train','flag',4,'unlabelled',-1);
INSERT INTO tallies VALUES('subset train','flag',5,'edited',1);
INSERT INTO tallies VALUES('subset train','flag',5,'unlabelled',-1);
INSERT INTO tallies VALUES('subset train','flag',6,'edited',1);
INSERT INTO tallies VALUES('subset train','flag',6,'unlabelled',-1);
INSERT INTO tallies VALUES('subset train','label',4,'1',2);
INSERT INTO tallies VALUES('subset train','label',5,'2',2);
INSERT INTO tallies VALUES('subset train','label',6,'1',1);
INSERT INTO tallies VALUES('subset train','label',6,'2',2);
INSERT INTO tallies VALUES('subset train','objects',4,'',2);
INSERT INTO tallies VALUES('subset train','objects',5,'',2);
INSERT INTO tallies VALUES('subset train','objects',6,'',3);
INSERT INTO tallies VALUES('subset train','size',4,'small',2);
INSERT INTO tallies VALUES('subset train','size',5,'small',2);
INSERT INTO tallies VALUES('subset train','size',6,'small',3);
INSERT INTO tallies VALUES('subset train','status',0,'todo',1);
INSERT INTO tallies VALUES('subset train','subset',0,'train',1);
INSERT INTO tallies VALUES('subset val','block',0,'0',2);
INSERT INTO tallies VALUES('subset val','confidence',2,'1',1);
INSERT INTO tallies VALUES('subset val','confidence',2,'2',1);
INSERT INTO tallies VALUES('subset val','confidence',3,'3',1);
INSERT INTO tallies VALUES('subset val','confidence',7,'3',1);
INSERT INTO tallies VALUES('subset val','flag',0,'benchmark',1);
INSERT INTO tallies VALUES('subset val','flag',0,'queued',2);
INSERT INTO tallies VALUES('subset val','flag',0,'unlabelled',2);
INSERT INTO tallies VALUES('subset val','flag',1,'edited',2);
INSERT INTO tallies VALUES('subset val','flag',1,'prelabelled',1);
INSERT INTO tallies VALUES('subset val','flag',1,'queued',-1);
INSERT INTO tallies VALUES('subset val','flag',1,'unlabelled',-2);
INSERT INTO tallies VALUES('subset val','flag',2,'unlabelled',-1);
INSERT INTO tallies VALUES('subset val','flag',3,'unlabelled',-1);
INSERT INTO tallies VALUES('subset val','flag',7,'queued',-1);
INSERT INTO tallies VALUES('subset val','flag',7,'unlabelled',-1);
INSERT INTO tallies VALUES('subset val','label',1,'1',11);
INSERT INTO tallies VALUES('subset val','label',1,'3',1);
INSERT INTO tallies VALUES('subset val','label',2,'1',2);
INSERT INTO tallies VALUES('subset val','label',3,'1',1);
INSERT INTO tallies VALUES('subset val','label',7,'2',1);
INSERT INTO tallies VALUES('subset val','objects',1,'',13);
INSERT INTO tallies VALUES('subset val','objects',2,'',2);
INSERT INTO tallies VALUES('subset val','objects',3,'',1);
INSERT INTO tallies VALUES('subset val','objects',7,'',1);
INSERT INTO tallies VALUES('subset val','size',1,'small',11);
INSERT INTO tallies VALUES('subset val','size',2,'small',2);
INSERT INTO tallies VALUES('subset val','size',3,'small',1);
INSERT INTO tallies VALUES('subset val','status',0,'todo',2);
INSERT INTO tallies VALUES('subset val','status',1,'done',1);
INSERT INTO tallies VALUES('subset val','status',1,'todo',-1);
INSERT INTO tallies VALUES('subset val','status',7,'done',1);
INSERT INTO tallies VALUES('subset val','status',7,'todo',-1);
INSERT INTO tallies VALUES('subset val','subset',0,'val',2);
INSERT INTO tallies VALUES('subset val','tag',1,'1',1);
INSERT INTO tallies VALUES('subset val','tag',7,'2',1);
CREATE TABLE tallied (item_id INTEGER PRIMARY KEY, facts TEXT NOT NULL) STRICT;
INSERT INTO tallied VALUES(1,'["val",1,0,1,0,[[1,null,0,null,null,1,0],[1,1,0,"small",null,9,1],[1,1,1,null,null,1,0],[1,3,0,"small",null,1,0],[3,1,0,"small",3,1,1],[7,2,1,null,3,1,0]],[[1,"done",1,0],[7,"done",0,0]],["text site"],["text mood","list worn"]]');
INSERT INTO tallied VALUES(2,'["val",0,0,1,1,[[1,1,0,"small",null,1,0],[2,1,0,"small",1,1,1],[2,1,0,"small",2,1,1]],[[1,"todo",1,1]],["text site"],[]]');
INSERT INTO tallied VALUES(3,'["train",0,0,1,0,[[4,1,0,"small",null,2,0],[5,2,0,"small",null,2,0],[6,1,0,"small",null,1,0],[6,2,0,"small",null,2,0]],[[4,"todo",1,0],[5,"todo",1,0],[6,"todo",1,0]],["text site"],[]]');
INSERT INTO tallied VALUES(5,'["default",0,0,null,0,[[1,1,0,"small",null,2,0],[1,1,1,null,null,1,0]],[[1,"todo",1,0]],[],[]]');
INSERT INTO tallied VALUES(6,'["default",0,0,null,0,[[1,1,0,null,null,1,0]],[[1,"todo",1,0]],[],[]]');
INSERT INTO tallied VALUES(7,'["default",0,0,null,0,[[1,1,0,null,null,1,0],[1,1,0,"small",null,1,0]],[[1,"todo",1,0]],[],[]]');
INSERT INTO tallied VALUES(8,'["default",0,0,null,0,[[1,1,0,null,null,1,0]],[[1,"todo",1,0]],[],[]]');
INSERT INTO tallied VALUES(9,'["default",0,0,null,0,[[1,1,0,null,null,1,0]],[[1,"todo",1,0]],[],[]]');
CREATE TABLE untallied (item_id INTEGER PRIMARY KEY) STRICT;
CREATE TABLE aliases (alias INTEGER PRIMARY KEY, annotation_id INTEGER NOT NULL) STRICT;
INSERT INTO aliases VALUES(-4622390478673907,35);
DELETE FROM sqlite_sequence;
INSERT INTO sqlite_sequence VALUES('layers',7);
INSERT INTO sqlite_sequence VALUES('sources',4);
INSERT INTO sqlite_sequence VALUES('labels',3);
INSERT INTO sqlite_sequence VALUES('media',9);
INSERT INTO sqlite_sequence VALUES('items',9);
INSERT INTO sqlite_sequence VALUES('annotations',37);
INSERT INTO sqlite_sequence VALUES('item_sources',12);
INSERT INTO sqlite_sequence VALUES('changes',40);
INSERT INTO sqlite_sequence VALUES('questions',2);
INSERT INTO sqlite_sequence VALUES('relations',1);
INSERT INTO sqlite_sequence VALUES('work',12);
INSERT INTO sqlite_sequence VALUES('batches',1);
INSERT INTO sqlite_sequence VALUES('documents',10);
INSERT INTO sqlite_sequence VALUES('snapshots',2);
INSERT INTO sqlite_sequence VALUES('item_metrics',1);
INSERT INTO sqlite_sequence VALUES('slices',2);
INSERT INTO sqlite_sequence VALUES('slice_items',1);
INSERT INTO sqlite_sequence VALUES('removals',3);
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
CREATE INDEX item_fields_by_item ON item_fields (item_id, name);
CREATE TRIGGER index_new_item AFTER INSERT ON items WHEN NEW.metadata NOT NULL BEGIN
  INSERT OR IGNORE INTO item_fields SELECT name, value, NEW.id FROM (
  WITH RECURSIVE leaf (name, value, type) AS (
    SELECT key, value, type FROM json_each(NEW.metadata)
    UNION ALL
    SELECT iif(leaf.type = 'object', leaf.name || '.' || part.key, leaf.name), part.value, part.type
    FROM leaf, json_each(iif(leaf.type IN ('object', 'array'), leaf.value, '[]')) AS part
  )
  SELECT name, CASE
      WHEN type IN ('true', 'false') THEN type
      WHEN type = 'text' AND length(value) < 16 AND CAST(CAST(value AS NUMERIC) AS TEXT) = value THEN CAST(value AS NUMERIC)
      ELSE value END AS value
  FROM leaf WHERE type NOT IN ('object', 'array', 'null'));
END;
CREATE TRIGGER index_changed_item AFTER UPDATE OF metadata ON items WHEN NEW.metadata IS NOT OLD.metadata BEGIN
  DELETE FROM item_fields WHERE item_id = OLD.id;
  INSERT OR IGNORE INTO item_fields SELECT name, value, NEW.id FROM (
  WITH RECURSIVE leaf (name, value, type) AS (
    SELECT key, value, type FROM json_each(NEW.metadata)
    UNION ALL
    SELECT iif(leaf.type = 'object', leaf.name || '.' || part.key, leaf.name), part.value, part.type
    FROM leaf, json_each(iif(leaf.type IN ('object', 'array'), leaf.value, '[]')) AS part
  )
  SELECT name, CASE
      WHEN type IN ('true', 'false') THEN type
      WHEN type = 'text' AND length(value) < 16 AND CAST(CAST(value AS NUMERIC) AS TEXT) = value THEN CAST(value AS NUMERIC)
      ELSE value END AS value
  FROM leaf WHERE type NOT IN ('object', 'array', 'null'));
END;
CREATE TRIGGER index_removed_item AFTER DELETE ON items BEGIN
  DELETE FROM item_fields WHERE item_id = OLD.id;
END;
CREATE INDEX item_metrics_by_name ON item_metrics (layer_id, name);
CREATE INDEX removals_by_media ON removals (media_id);
CREATE INDEX removals_by_key ON removals (source_id, key);
CREATE TRIGGER untally_items_insert AFTER insert ON items BEGIN
  INSERT INTO untallied VALUES (NEW.id) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER untally_items_update AFTER update ON items BEGIN
  INSERT INTO untallied VALUES (NEW.id) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER untally_items_delete AFTER delete ON items BEGIN
  INSERT INTO untallied VALUES (OLD.id) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER untally_annotations_insert AFTER insert ON annotations BEGIN
  INSERT INTO untallied VALUES (NEW.item_id) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER untally_annotations_update AFTER update ON annotations BEGIN
  INSERT INTO untallied VALUES (NEW.item_id) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER untally_annotations_delete AFTER delete ON annotations BEGIN
  INSERT INTO untallied VALUES (OLD.item_id) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER untally_work_insert AFTER insert ON work BEGIN
  INSERT INTO untallied VALUES (NEW.item_id) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER untally_work_update AFTER update ON work BEGIN
  INSERT INTO untallied VALUES (NEW.item_id) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER untally_work_delete AFTER delete ON work BEGIN
  INSERT INTO untallied VALUES (OLD.item_id) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER untally_media AFTER UPDATE OF state ON media WHEN NEW.state <> OLD.state BEGIN
  INSERT INTO untallied SELECT id FROM items WHERE media_id = NEW.id ON CONFLICT DO NOTHING;
END;
CREATE INDEX annotations_by_area ON annotations (layer_id, area, item_id, label_id);
CREATE INDEX annotations_by_score ON annotations (layer_id, score, item_id, label_id) WHERE score NOT NULL;
COMMIT;
