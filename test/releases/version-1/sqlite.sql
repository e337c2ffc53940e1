CREATE TABLE teams (id INTEGER PRIMARY KEY, name VARCHAR(40) NOT NULL UNIQUE);
CREATE TABLE people (id INTEGER PRIMARY KEY, email VARCHAR(80) NOT NULL UNIQUE, balance DECIMAL(10, 2),
     born DATE, plan VARCHAR(10), source VARCHAR(10), team_id INT,
     FOREIGN KEY (team_id) REFERENCES teams (id));
CREATE TABLE stock (id INTEGER PRIMARY KEY, sku VARCHAR(20) NOT NULL UNIQUE, amount INT, note VARCHAR(40));
CREATE TABLE prices (id INTEGER PRIMARY KEY, sku VARCHAR(20) NOT NULL, price DECIMAL(10, 2), since DATETIME);
CREATE TABLE tags (id INTEGER PRIMARY KEY, name VARCHAR(20) NOT NULL);
CREATE TABLE orders (id INTEGER PRIMARY KEY, shop_id INT NOT NULL, item VARCHAR(20) NOT NULL);
CREATE TABLE interrupted (id INTEGER PRIMARY KEY, n INT NOT NULL);
CREATE TABLE receiving (id INTEGER PRIMARY KEY, n INT NOT NULL);
CREATE TABLE parked (id INTEGER PRIMARY KEY, n INT NOT NULL);
CREATE TABLE rehearsed (id INTEGER PRIMARY KEY, n INT NOT NULL);
CREATE TABLE rowgate_migrations (name VARCHAR(190) NOT NULL PRIMARY KEY);
CREATE TABLE rowgate_imports (id VARCHAR(64) NOT NULL PRIMARY KEY,
       user_key VARCHAR(64) NOT NULL,
       is_review SMALLINT NOT NULL,
       status VARCHAR(16) NOT NULL,
       reason TEXT,
       details TEXT NOT NULL,
       timeline TEXT NOT NULL,
       owner VARCHAR(80),
       file_name VARCHAR(512) NOT NULL,
       file_size BIGINT NOT NULL,
       received_bytes BIGINT NOT NULL DEFAULT 0,
       fingerprint VARCHAR(128) NOT NULL,
       started_at BIGINT NOT NULL,
       updated_at BIGINT NOT NULL,
       expires_at BIGINT,
       is_cleared SMALLINT NOT NULL DEFAULT 0,
       revision BIGINT NOT NULL,
       UNIQUE (is_review, started_at, id),
       UNIQUE (fingerprint, id),
       UNIQUE (user_key, status, id),
       UNIQUE (owner, id),
       UNIQUE (updated_at, id),
       UNIQUE (is_cleared, id));
CREATE TABLE rowgate_plans (import_id VARCHAR(64) NOT NULL PRIMARY KEY,
       search_text TEXT NOT NULL,
       plan TEXT NOT NULL);
CREATE TABLE rowgate_access (import_id VARCHAR(64) NOT NULL PRIMARY KEY,
       access TEXT NOT NULL,
       starter TEXT);
CREATE TABLE rowgate_sheets (import_id VARCHAR(64) NOT NULL,
       sheet INT NOT NULL,
       name VARCHAR(512) NOT NULL,
       importer VARCHAR(512) NOT NULL,
       scope TEXT NOT NULL,
       status VARCHAR(16) NOT NULL,
       last_row BIGINT NOT NULL DEFAULT 0,
       progress DOUBLE NOT NULL DEFAULT 0,
       created BIGINT NOT NULL DEFAULT 0,
       updated BIGINT NOT NULL DEFAULT 0,
       unchanged BIGINT NOT NULL DEFAULT 0,
       skipped BIGINT NOT NULL DEFAULT 0,
       failed BIGINT NOT NULL DEFAULT 0,
       details TEXT NOT NULL,
       PRIMARY KEY (import_id, sheet),
       UNIQUE (importer, import_id, sheet));
CREATE TABLE rowgate_failures (import_id VARCHAR(64) NOT NULL,
       sheet INT NOT NULL,
       source_row BIGINT NOT NULL,
       cells TEXT NOT NULL,
       problems TEXT NOT NULL,
       PRIMARY KEY (import_id, sheet, source_row));
CREATE TABLE rowgate_undo (id INTEGER PRIMARY KEY,
       import_id VARCHAR(64) NOT NULL,
       sheet INT NOT NULL,
       action VARCHAR(16) NOT NULL,
       shape TEXT NOT NULL,
       entry_count INT NOT NULL,
       entries TEXT NOT NULL,
       is_tried SMALLINT NOT NULL DEFAULT 0,
       UNIQUE (import_id, is_tried, id));
CREATE TABLE rowgate_left_alone (id INTEGER PRIMARY KEY,
       import_id VARCHAR(64) NOT NULL,
       row_hash VARCHAR(32) NOT NULL,
       report TEXT NOT NULL,
       UNIQUE (import_id, id),
       UNIQUE (import_id, row_hash, id));
CREATE TABLE rowgate_parked (import_id VARCHAR(64) NOT NULL,
       sheet INT NOT NULL,
       last_row BIGINT NOT NULL,
       progress DOUBLE NOT NULL,
       content TEXT NOT NULL,
       PRIMARY KEY (import_id, sheet, last_row));
CREATE TABLE rowgate_changes (import_id VARCHAR(64) NOT NULL,
       sheet INT NOT NULL,
       source_row BIGINT NOT NULL,
       content TEXT NOT NULL,
       PRIMARY KEY (import_id, sheet, source_row));
CREATE TABLE rowgate_memory (id INTEGER PRIMARY KEY,
       tenant VARCHAR(191) NOT NULL,
       importer VARCHAR(512) NOT NULL,
       import_id VARCHAR(64) NOT NULL,
       lesson TEXT NOT NULL,
       UNIQUE (tenant, importer, id),
       UNIQUE (import_id, id));
CREATE TABLE rowgate_importers (name VARCHAR(512) NOT NULL PRIMARY KEY,
       settings TEXT NOT NULL);
CREATE TABLE rowgate_servers (id VARCHAR(40) NOT NULL PRIMARY KEY, alive_at BIGINT NOT NULL);
CREATE TABLE rowgate_identity (slot INT NOT NULL PRIMARY KEY, id VARCHAR(40) NOT NULL);
CREATE TABLE rowgate_tokens (hash VARCHAR(64) NOT NULL PRIMARY KEY,
       name VARCHAR(64) NOT NULL,
       live_name VARCHAR(64) UNIQUE,
       role VARCHAR(16) NOT NULL,
       created_at BIGINT NOT NULL,
       last_used_at BIGINT,
       revoked_at BIGINT);
CREATE TABLE rowgate_short_tokens (hash VARCHAR(64) NOT NULL PRIMARY KEY,
       parent VARCHAR(64) NOT NULL,
       limits TEXT NOT NULL,
       expires_at BIGINT NOT NULL,
       UNIQUE (expires_at, hash));
CREATE TABLE rowgate_outbox (id VARCHAR(64) NOT NULL PRIMARY KEY,
       endpoint VARCHAR(64) NOT NULL,
       payload TEXT NOT NULL,
       attempts INT NOT NULL,
       created_at BIGINT NOT NULL,
       due_at BIGINT NOT NULL,
       UNIQUE (endpoint, due_at, id),
       UNIQUE (created_at, id));
CREATE TABLE "rowgate_dry_ef8d721c93dde0f3_0" (id INTEGER PRIMARY KEY, n INT NOT NULL);
INSERT INTO teams VALUES (1, 'Red');
INSERT INTO teams VALUES (2, 'Blue');
INSERT INTO people VALUES (1, 'ada@example.com', 1250.5, '1990-03-25', 'pro', 'fair', 1);
INSERT INTO people VALUES (2, 'bob@example.com', 7.5, '1985-03-04', 'free', 'fair', 2);
INSERT INTO stock VALUES (1, 'A', 10, NULL);
INSERT INTO stock VALUES (2, 'B', 2, NULL);
INSERT INTO stock VALUES (3, 'C', 30, 'new');
INSERT INTO prices VALUES (1, 'X', 1.25, NULL);
INSERT INTO tags VALUES (1, 'edited');
INSERT INTO orders VALUES (1, 7, 'kettle');
INSERT INTO orders VALUES (2, 7, 'mug');
INSERT INTO interrupted VALUES (1, 1);
INSERT INTO interrupted VALUES (2, 2);
INSERT INTO interrupted VALUES (3, 3);
INSERT INTO interrupted VALUES (4, 4);
INSERT INTO rowgate_migrations VALUES ('CreateImportTables1797811200000');
INSERT INTO rowgate_imports VALUES ('cfca817b45c3241d9fa9', '511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540', 0, 'completed', NULL, '{"dryRun":false,"background":false,"atomic":false,"startedBy":"Ada"}', '[[0,0],[26,4]]', NULL, 'people.csv', 199, 232, '6c6faa3f32c77a345ce1ad043698c422', 1798136429680, 1798136429713, 1800728429713, 0, 3);
INSERT INTO rowgate_imports VALUES ('ddbfe54da909babdb3ba', '511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540', 0, 'completed', NULL, '{"dryRun":false,"background":false,"atomic":false,"startedBy":"Ada"}', '[[0,0],[11,3]]', NULL, 'stock.csv', 36, 57, 'dd29d49295e54198b9141e37495fb816', 1798136430163, 1798136430179, 1800728430179, 0, 3);
INSERT INTO rowgate_imports VALUES ('2586c172517da1585f8a', '511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540', 0, 'completed', NULL, '{"dryRun":false,"background":true,"atomic":true,"startedBy":"Ada"}', '[[0,0],[14,0],[37,1]]', NULL, 'prices.csv', 17, 18, '336f84c7e7533b4405e498a430663e1c', 1798136430649, 1798136430687, 1800728430687, 0, 8);
INSERT INTO rowgate_imports VALUES ('ee938fd1e1430a024c93', '511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540', 0, 'undone', NULL, '{"dryRun":false,"background":false,"atomic":false,"undo":{"total":2,"done":2,"leftAlone":1},"startedBy":"Ada","undoneBy":"Ada"}', '[[0,0],[9,2]]', NULL, 'tags.csv', 15, 27, '1532ca7f146d108f7abb42de4a939e58', 1798136431225, 1798136432116, 1800728432116, 0, 6);
INSERT INTO rowgate_imports VALUES ('cc6fd94a429e1d8f4d6c', '7a4984aa35c0adaf71c418c0baceb845b8e79709dda38783b51460c260beed4c', 0, 'completed', NULL, '{"dryRun":false,"background":false,"atomic":false,"startedBy":"7"}', '[[0,0],[9,2]]', NULL, 'orders.csv', 16, 28, 'e0f637ef149dfab531c1ef191825dbf1', 1798136431710, 1798136431723, 1800728431723, 0, 3);
INSERT INTO rowgate_imports VALUES ('interrupted', '511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540', 0, 'interrupted', 'The connection to the sender was lost.', '{"dryRun":false,"background":false,"atomic":false,"startedBy":"Ada"}', '[[0,0],[6,4]]', NULL, 'numbers.csv', 23, 41, 'ded9cc56bc8cb36e858178bad81a1111', 1798136433130, 1798136433371, 1800728433371, 0, 3);
INSERT INTO rowgate_imports VALUES ('receiving', '511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540', 0, 'interrupted', 'The connection to the sender was lost.', '{"dryRun":false,"background":true,"atomic":false,"startedBy":"Ada"}', '[[0,0]]', NULL, 'numbers.csv', 23, 41, 'ded9cc56bc8cb36e858178bad81a1111', 1798136433144, 1798136433374, 1800728433374, 0, 3);
INSERT INTO rowgate_imports VALUES ('rehearsed', '511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540', 0, 'interrupted', 'The connection to the sender was lost.', '{"dryRun":true,"background":false,"atomic":false,"startedBy":"Ada"}', '[[0,0],[169,4]]', NULL, 'numbers.csv', 23, 41, 'ded9cc56bc8cb36e858178bad81a1111', 1798136433172, 1798136433376, 1800728433376, 0, 3);
INSERT INTO rowgate_imports VALUES ('parked', '511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540', 0, 'interrupted', 'The import has more failed rows than this server''s limit of 3 (maxStoredFailures, or --max-stored-failures). Resume it once that is raised, or cancel it.', '{"dryRun":false,"background":true,"atomic":false,"startedBy":"Ada"}', '[[0,0],[12,0]]', NULL, 'mixed.csv', 26, 81, '28de7b1f9efc7935003f3f15b9d296a5', 1798136433351, 1798136433399, 1800728433399, 0, 4);
INSERT INTO rowgate_plans VALUES ('cfca817b45c3241d9fa9', 'CFCA817B45C3241D9FA9
PEOPLE.CSV
PEOPLE.CSV
PEOPLE
ADA

', '{"sheets":[{"name":"people.csv","importer":"people","columns":[{"header":"Kontakt","field":"email","confirmed":true},{"header":"Balance","field":"balance","conventions":{"decimal":","}},{"header":"Born","field":"born","conventions":{"dateOrder":"dmy"}},{"header":"Level","field":"plan","values":[["Gold","pro"]],"confirmed":true},{"header":"Team","field":"team"}],"fixed":[{"field":"source","value":"fair"}],"reading":{"encoding":"utf-8","delimiter":";","headerRow":1},"expectedRows":4}]}');
INSERT INTO rowgate_plans VALUES ('ddbfe54da909babdb3ba', 'DDBFE54DA909BABDB3BA
STOCK.CSV
STOCK.CSV
STOCK
ADA

', '{"sheets":[{"name":"stock.csv","importer":"stock","columns":[{"header":"sku","field":"sku"},{"header":"amount","field":"amount"},{"header":"note","field":"note"}],"reading":{"encoding":"utf-8","delimiter":",","headerRow":1},"expectedRows":3,"mode":"upsert","blank":"clear"}]}');
INSERT INTO rowgate_plans VALUES ('2586c172517da1585f8a', '2586C172517DA1585F8A
PRICES.CSV
PRICES.CSV
PRICES
ADA

', '{"sheets":[{"name":"prices.csv","importer":"prices","columns":[{"header":"sku","field":"sku"},{"header":"price","field":"price","conventions":{"decimal":"."}}],"reading":{"encoding":"utf-8","delimiter":",","headerRow":1},"expectedRows":1,"mode":"replace"}]}');
INSERT INTO rowgate_plans VALUES ('ee938fd1e1430a024c93', 'EE938FD1E1430A024C93
TAGS.CSV
TAGS.CSV
TAGS
ADA

ADA', '{"sheets":[{"name":"tags.csv","importer":"tags","columns":[{"header":"name","field":"name"}],"reading":{"encoding":"utf-8","delimiter":",","headerRow":1},"expectedRows":2}]}');
INSERT INTO rowgate_plans VALUES ('cc6fd94a429e1d8f4d6c', 'CC6FD94A429E1D8F4D6C
ORDERS.CSV
ORDERS.CSV
ORDERS
7

', '{"sheets":[{"name":"orders.csv","importer":"orders","columns":[{"header":"item","field":"item"}],"reading":{"encoding":"utf-8","delimiter":",","headerRow":1},"expectedRows":2}]}');
INSERT INTO rowgate_plans VALUES ('interrupted', 'INTERRUPTED
NUMBERS.CSV
NUMBERS.CSV
INTERRUPTED
ADA

', '{"sheets":[{"name":"numbers.csv","importer":"interrupted","columns":[{"header":"n","field":"n"}],"reading":{"encoding":"utf-8","delimiter":",","headerRow":1}}]}');
INSERT INTO rowgate_plans VALUES ('receiving', 'RECEIVING
NUMBERS.CSV
NUMBERS.CSV
RECEIVING
ADA

', '{"sheets":[{"name":"numbers.csv","importer":"receiving","columns":[{"header":"n","field":"n"}],"reading":{"encoding":"utf-8","delimiter":",","headerRow":1}}],"background":true}');
INSERT INTO rowgate_plans VALUES ('rehearsed', 'REHEARSED
NUMBERS.CSV
NUMBERS.CSV
REHEARSED
ADA

', '{"sheets":[{"name":"numbers.csv","importer":"rehearsed","columns":[{"header":"n","field":"n"}],"reading":{"encoding":"utf-8","delimiter":",","headerRow":1}}],"dryRun":true}');
INSERT INTO rowgate_plans VALUES ('parked', 'PARKED
MIXED.CSV
MIXED.CSV
PARKED
ADA

', '{"sheets":[{"name":"mixed.csv","importer":"parked","columns":[{"header":"n","field":"n"}],"reading":{"encoding":"utf-8","delimiter":",","headerRow":1}}],"background":true}');
INSERT INTO rowgate_access VALUES ('cfca817b45c3241d9fa9', '{"userId":"token:Ada","userKey":"511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540","bindings":[{"importer":"people","scope":{},"parents":{"teams":{}}}]}', NULL);
INSERT INTO rowgate_access VALUES ('ddbfe54da909babdb3ba', '{"userId":"token:Ada","userKey":"511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540","bindings":[{"importer":"stock","scope":{},"parents":{}}]}', NULL);
INSERT INTO rowgate_access VALUES ('2586c172517da1585f8a', '{"userId":"token:Ada","userKey":"511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540","bindings":[{"importer":"prices","scope":{},"parents":{}}]}', NULL);
INSERT INTO rowgate_access VALUES ('ee938fd1e1430a024c93', '{"userId":"token:Ada","userKey":"511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540","bindings":[{"importer":"tags","scope":{},"parents":{}}]}', NULL);
INSERT INTO rowgate_access VALUES ('cc6fd94a429e1d8f4d6c', '{"userId":7,"userKey":"7a4984aa35c0adaf71c418c0baceb845b8e79709dda38783b51460c260beed4c","bindings":[{"importer":"orders","scope":{"shop_id":"7"},"parents":{}}]}', NULL);
INSERT INTO rowgate_access VALUES ('interrupted', '{"userId":"token:Ada","userKey":"511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540","bindings":[{"importer":"interrupted","scope":{},"parents":{}}]}', NULL);
INSERT INTO rowgate_access VALUES ('receiving', '{"userId":"token:Ada","userKey":"511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540","bindings":[{"importer":"receiving","scope":{},"parents":{}}]}', NULL);
INSERT INTO rowgate_access VALUES ('rehearsed', '{"userId":"token:Ada","userKey":"511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540","bindings":[{"importer":"rehearsed","scope":{},"parents":{}}]}', NULL);
INSERT INTO rowgate_access VALUES ('parked', '{"userId":"token:Ada","userKey":"511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540","bindings":[{"importer":"parked","scope":{},"parents":{}}]}', NULL);
INSERT INTO rowgate_sheets VALUES ('cfca817b45c3241d9fa9', 0, 'people.csv', 'people', '', 'completed', 5, 1.0, 2, 0, 0, 0, 2, '{"mode":"create","expectedRows":4,"tableVersion":"7b809afbabd3d5ad"}');
INSERT INTO rowgate_sheets VALUES ('ddbfe54da909babdb3ba', 0, 'stock.csv', 'stock', '', 'completed', 4, 1.0, 1, 1, 1, 0, 0, '{"mode":"upsert","expectedRows":3,"tableVersion":"be18f1469aeacdb6"}');
INSERT INTO rowgate_sheets VALUES ('2586c172517da1585f8a', 0, 'prices.csv', 'prices', '', 'completed', 2, 1.0, 1, 0, 0, 0, 0, '{"mode":"replace","expectedRows":1,"parked":{"position":2,"progress":1,"rows":1,"isComplete":true},"removed":2,"tableVersion":"9c0422a78a9e068d"}');
INSERT INTO rowgate_sheets VALUES ('ee938fd1e1430a024c93', 0, 'tags.csv', 'tags', '', 'undone', 3, 1.0, 2, 0, 0, 0, 0, '{"mode":"create","expectedRows":2,"tableVersion":"3ba4c58addd14a2d"}');
INSERT INTO rowgate_sheets VALUES ('cc6fd94a429e1d8f4d6c', 0, 'orders.csv', 'orders', '
["shop_id","7"]
', 'completed', 3, 1.0, 2, 0, 0, 0, 0, '{"mode":"create","expectedRows":2,"tableVersion":"df57a3a3462bead4"}');
INSERT INTO rowgate_sheets VALUES ('interrupted', 0, 'numbers.csv', 'interrupted', '', 'interrupted', 5, 0.5, 4, 0, 0, 0, 0, '{"mode":"create","tableVersion":"15aa987de0e00f4a"}');
INSERT INTO rowgate_sheets VALUES ('receiving', 0, 'numbers.csv', 'receiving', '', 'waiting', 0, 0.0, 0, 0, 0, 0, 0, '{"mode":"create","parked":{"position":5,"progress":0.5,"rows":4,"isComplete":false},"tableVersion":"f5a7ac095fd75aa1"}');
INSERT INTO rowgate_sheets VALUES ('rehearsed', 0, 'numbers.csv', 'rehearsed', '', 'interrupted', 5, 0.5, 4, 0, 0, 0, 0, '{"mode":"create","tableVersion":"396c958d66643afa"}');
INSERT INTO rowgate_sheets VALUES ('parked', 0, 'mixed.csv', 'parked', '', 'interrupted', 0, 0.0, 0, 0, 0, 0, 0, '{"mode":"create","parked":{"position":8,"progress":1,"rows":7,"isComplete":true}}');
INSERT INTO rowgate_failures VALUES ('cfca817b45c3241d9fa9', 0, 4, '["cy@example.com","1,250","05.03.1970","Silver","Red"]', '[{"code":"invalid_choice","message":"Tariff must be one of: free, pro.","field":"plan","column":3}]');
INSERT INTO rowgate_failures VALUES ('cfca817b45c3241d9fa9', 0, 5, '["di@example.com","3","01.02.2000","pro","Green"]', '[{"code":"missing_reference","message":"Team names no row: there is none in teams with this name.","field":"team","column":4}]');
INSERT INTO rowgate_undo VALUES (1, 'cfca817b45c3241d9fa9', 0, 'created', '{"table":"people","key":["id"],"columns":["id","email","balance","born","plan","source","team_id"]}', 2, '[["i1",2067579436],["i2",2462693575]]', 0);
INSERT INTO rowgate_undo VALUES (2, 'ddbfe54da909babdb3ba', 0, 'created', '{"table":"stock","key":["id"],"columns":["id","sku","amount","note"]}', 1, '[["i3",4050287528]]', 0);
INSERT INTO rowgate_undo VALUES (3, 'ddbfe54da909babdb3ba', 0, 'updated', '{"table":"stock","key":["id"],"columns":["amount","note"],"bystanders":[]}', 1, '[["i1","i1","tfrüher","3058297329","0"]]', 0);
INSERT INTO rowgate_undo VALUES (4, '2586c172517da1585f8a', 0, 'deleted', '{"table":"prices","key":["id"],"columns":["sku","price","since"]}', 2, '[["i1","tA","r9.5","t2024-03-25 14:30:00"],["i2","tÜ",null,null]]', 0);
INSERT INTO rowgate_undo VALUES (5, '2586c172517da1585f8a', 0, 'created', '{"table":"prices","key":["id"],"columns":["id","sku","price","since"]}', 1, '[["i1",3031086576]]', 0);
INSERT INTO rowgate_undo VALUES (6, 'ee938fd1e1430a024c93', 0, 'created', '{"table":"tags","key":["id"],"columns":["id","name"]}', 1, '[["i1","25611481"]]', 1);
INSERT INTO rowgate_undo VALUES (7, 'cc6fd94a429e1d8f4d6c', 0, 'created', '{"table":"orders","key":["id"],"columns":["id","shop_id","item"],"scope":{"shop_id":"7"}}', 2, '[["i1",2967902488],["i2",753431647]]', 0);
INSERT INTO rowgate_undo VALUES (8, 'interrupted', 0, 'created', '{"table":"interrupted","key":["id"],"columns":["id","n"]}', 4, '[["i1",2159382950],["i2",209463324],["i3",3239330485],["i4",3466485033]]', 0);
INSERT INTO rowgate_left_alone VALUES (1, 'ee938fd1e1430a024c93', '89b325a85c99368265ced95d361a7cd4', '{"table":"tags","key":"id = 1","code":"edited","message":"It has been edited since the import created it."}');
INSERT INTO rowgate_parked VALUES ('receiving', 0, 5, 0.5, '[[2,["1"]],[3,["2"]],[4,["3"]],[5,["4"]]]');
INSERT INTO rowgate_parked VALUES ('parked', 0, 8, 0.5, '[[2,["1"]],[3,["two"]],[4,["3"]],[5,["four"]],[6,["five"]],[7,["six"]],[8,["7"]]]');
INSERT INTO rowgate_changes VALUES ('rehearsed', 0, 2, '{"number":2,"outcome":"created","values":[{"label":"N","after":"1"}]}');
INSERT INTO rowgate_changes VALUES ('rehearsed', 0, 3, '{"number":3,"outcome":"created","values":[{"label":"N","after":"2"}]}');
INSERT INTO rowgate_changes VALUES ('rehearsed', 0, 4, '{"number":4,"outcome":"created","values":[{"label":"N","after":"3"}]}');
INSERT INTO rowgate_changes VALUES ('rehearsed', 0, 5, '{"number":5,"outcome":"created","values":[{"label":"N","after":"4"}]}');
INSERT INTO rowgate_memory VALUES (1, 'e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855', 'people', 'cfca817b45c3241d9fa9', '{"columns":[{"header":"Kontakt","field":"email"},{"header":"Level","field":"plan"}],"values":[{"field":"plan","replacements":[["Gold","pro"]]}],"fixed":[{"field":"source","value":"fair"}]}');
INSERT INTO rowgate_importers VALUES ('people', '{"label":"People","fields":[{"name":"plan","label":"Tariff","aliases":["Level"],"rules":[{"kind":"list","options":["free","pro"]}]}],"key":["email"]}');
INSERT INTO rowgate_tokens VALUES ('fe1691c9b33df59ef1151f701d07625035e954b66514154bffd286c85997ca66', 'Ada', 'Ada', 'admin', 1798136424590, 1798136429110, NULL);
INSERT INTO rowgate_tokens VALUES ('56c2ce90eb1315487efcbab1703853c26f54a09cfc5e0c1c27fea56e3a37fbe0', 'Bob', NULL, 'importer', 1798136425890, NULL, 1798136427617);
INSERT INTO rowgate_short_tokens VALUES ('426abdde5e8c93844dae3152a09fb1a21fa8ca773695b59ad15bad37eb7c9a41', 'fe1691c9b33df59ef1151f701d07625035e954b66514154bffd286c85997ca66', '{"user":{"id":7},"importers":["orders"],"scope":{"shop_id":7}}', 1798137329158);
INSERT INTO rowgate_outbox VALUES ('msg_fc45528f-6c89-4601-a5ae-1e239b07a386', 'a94bb7e849462697b6ee9a325910ac55b9f17d1b07fc758dbd47e6065d1616c3', '{"type":"import.completed","timestamp":"2026-12-24T18:20:29.713Z","data":{"id":"cfca817b45c3241d9fa9","summary":"The import of people.csv into people completed. Rows failed: 2 of 4 read.","needsAttention":true,"file":"people.csv","user":{"id":"token:Ada","name":"Ada"},"counts":{"read":4,"created":2,"updated":0,"unchanged":0,"skipped":0,"failed":2},"sheets":[{"name":"people.csv","importer":"people","mode":"create","scope":{},"counts":{"read":4,"created":2,"updated":0,"unchanged":0,"skipped":0,"failed":2},"removed":0}],"rolledBack":false}}', 2, 1798136429716, 1798136440751);
INSERT INTO rowgate_outbox VALUES ('msg_992b5fd0-0e0c-4a49-82af-b523537deb1a', 'a94bb7e849462697b6ee9a325910ac55b9f17d1b07fc758dbd47e6065d1616c3', '{"type":"import.completed","timestamp":"2026-12-24T18:20:30.179Z","data":{"id":"ddbfe54da909babdb3ba","summary":"The import of stock.csv into stock completed. Rows failed: 0 of 3 read.","needsAttention":false,"file":"stock.csv","user":{"id":"token:Ada","name":"Ada"},"counts":{"read":3,"created":1,"updated":1,"unchanged":1,"skipped":0,"failed":0},"sheets":[{"name":"stock.csv","importer":"stock","mode":"upsert","scope":{},"counts":{"read":3,"created":1,"updated":1,"unchanged":1,"skipped":0,"failed":0},"removed":0}],"rolledBack":false}}', 2, 1798136430181, 1798136443170);
INSERT INTO rowgate_outbox VALUES ('msg_966f8bea-f114-4dfb-80bd-dbe263345519', 'a94bb7e849462697b6ee9a325910ac55b9f17d1b07fc758dbd47e6065d1616c3', '{"type":"import.completed","timestamp":"2026-12-24T18:20:30.687Z","data":{"id":"2586c172517da1585f8a","summary":"The import of prices.csv into prices completed. Rows failed: 0 of 1 read.","needsAttention":false,"file":"prices.csv","user":{"id":"token:Ada","name":"Ada"},"counts":{"read":1,"created":1,"updated":0,"unchanged":0,"skipped":0,"failed":0},"sheets":[{"name":"prices.csv","importer":"prices","mode":"replace","scope":{},"counts":{"read":1,"created":1,"updated":0,"unchanged":0,"skipped":0,"failed":0},"removed":2}],"rolledBack":false}}', 2, 1798136430690, 1798136444799);
INSERT INTO rowgate_outbox VALUES ('msg_d0608b9a-e7e5-4c11-857f-ec9b77778bf0', 'a94bb7e849462697b6ee9a325910ac55b9f17d1b07fc758dbd47e6065d1616c3', '{"type":"import.completed","timestamp":"2026-12-24T18:20:31.238Z","data":{"id":"ee938fd1e1430a024c93","summary":"The import of tags.csv into tags completed. Rows failed: 0 of 2 read.","needsAttention":false,"file":"tags.csv","user":{"id":"token:Ada","name":"Ada"},"counts":{"read":2,"created":2,"updated":0,"unchanged":0,"skipped":0,"failed":0},"sheets":[{"name":"tags.csv","importer":"tags","mode":"create","scope":{},"counts":{"read":2,"created":2,"updated":0,"unchanged":0,"skipped":0,"failed":0},"removed":0}],"rolledBack":false}}', 1, 1798136431241, 1798136433441);
INSERT INTO rowgate_outbox VALUES ('msg_7137371f-3856-4d32-b234-f8b605277f8a', 'a94bb7e849462697b6ee9a325910ac55b9f17d1b07fc758dbd47e6065d1616c3', '{"type":"import.completed","timestamp":"2026-12-24T18:20:31.723Z","data":{"id":"cc6fd94a429e1d8f4d6c","summary":"The import of orders.csv into orders completed. Rows failed: 0 of 2 read.","needsAttention":false,"file":"orders.csv","user":{"id":7,"name":"7"},"counts":{"read":2,"created":2,"updated":0,"unchanged":0,"skipped":0,"failed":0},"sheets":[{"name":"orders.csv","importer":"orders","mode":"create","scope":{"shop_id":"7"},"counts":{"read":2,"created":2,"updated":0,"unchanged":0,"skipped":0,"failed":0},"removed":0}],"rolledBack":false}}', 1, 1798136431725, 1798136434135);
INSERT INTO rowgate_outbox VALUES ('msg_e9d86bbd-2221-4edf-a28a-9bcca04fd5c9', 'a94bb7e849462697b6ee9a325910ac55b9f17d1b07fc758dbd47e6065d1616c3', '{"type":"import.undone","timestamp":"2026-12-24T18:20:32.116Z","data":{"id":"ee938fd1e1430a024c93","summary":"The import of tags.csv into tags was undone. Rows left alone: 1.","needsAttention":true,"file":"tags.csv","user":{"id":"token:Ada","name":"Ada"},"counts":{"read":2,"created":2,"updated":0,"unchanged":0,"skipped":0,"failed":0},"sheets":[{"name":"tags.csv","importer":"tags","mode":"create","scope":{},"counts":{"read":2,"created":2,"updated":0,"unchanged":0,"skipped":0,"failed":0},"removed":0}],"rolledBack":false,"leftAlone":1}}', 1, 1798136432117, 1798136433716);
INSERT INTO rowgate_outbox VALUES ('msg_e89773b6-b6cd-4f3e-979f-382a8ada8283', 'a94bb7e849462697b6ee9a325910ac55b9f17d1b07fc758dbd47e6065d1616c3', '{"type":"import.interrupted","timestamp":"2026-12-24T18:20:33.371Z","data":{"id":"interrupted","summary":"The import of numbers.csv into interrupted was interrupted. Rows failed: 0 of 4 read.","needsAttention":true,"file":"numbers.csv","user":{"id":"token:Ada","name":"Ada"},"counts":{"read":4,"created":4,"updated":0,"unchanged":0,"skipped":0,"failed":0},"sheets":[{"name":"numbers.csv","importer":"interrupted","mode":"create","scope":{},"counts":{"read":4,"created":4,"updated":0,"unchanged":0,"skipped":0,"failed":0},"removed":0}],"rolledBack":false}}', 1, 1798136433374, 1798136435389);
INSERT INTO rowgate_outbox VALUES ('msg_08376b15-46a2-4ebf-b9fa-d44406508676', 'a94bb7e849462697b6ee9a325910ac55b9f17d1b07fc758dbd47e6065d1616c3', '{"type":"import.interrupted","timestamp":"2026-12-24T18:20:33.374Z","data":{"id":"receiving","summary":"The import of numbers.csv into receiving was interrupted. Rows failed: 0 of 0 read.","needsAttention":true,"file":"numbers.csv","user":{"id":"token:Ada","name":"Ada"},"counts":{"read":0,"created":0,"updated":0,"unchanged":0,"skipped":0,"failed":0},"sheets":[{"name":"numbers.csv","importer":"receiving","mode":"create","scope":{},"counts":{"read":0,"created":0,"updated":0,"unchanged":0,"skipped":0,"failed":0},"removed":0}],"rolledBack":false}}', 1, 1798136433376, 1798136435237);
INSERT INTO rowgate_outbox VALUES ('msg_eab8a195-5ba0-4caa-b60e-f4a9df76605c', 'a94bb7e849462697b6ee9a325910ac55b9f17d1b07fc758dbd47e6065d1616c3', '{"type":"import.interrupted","timestamp":"2026-12-24T18:20:33.399Z","data":{"id":"parked","summary":"The import of mixed.csv into parked was interrupted. Rows failed: 0 of 0 read.","needsAttention":true,"file":"mixed.csv","user":{"id":"token:Ada","name":"Ada"},"counts":{"read":0,"created":0,"updated":0,"unchanged":0,"skipped":0,"failed":0},"sheets":[{"name":"mixed.csv","importer":"parked","mode":"create","scope":{},"counts":{"read":0,"created":0,"updated":0,"unchanged":0,"skipped":0,"failed":0},"removed":0}],"rolledBack":false}}', 1, 1798136433401, 1798136435162);
INSERT INTO rowgate_dry_ef8d721c93dde0f3_0 VALUES (1, 1);
INSERT INTO rowgate_dry_ef8d721c93dde0f3_0 VALUES (2, 2);
INSERT INTO rowgate_dry_ef8d721c93dde0f3_0 VALUES (3, 3);
INSERT INTO rowgate_dry_ef8d721c93dde0f3_0 VALUES (4, 4);
