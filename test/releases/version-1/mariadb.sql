CREATE TABLE `interrupted` (
  `id` int(11) NOT NULL AUTO_INCREMENT,
  `n` int(11) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=5 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `interrupted` VALUES (1,1);
INSERT INTO `interrupted` VALUES (2,2);
INSERT INTO `interrupted` VALUES (3,3);
INSERT INTO `interrupted` VALUES (4,4);
CREATE TABLE `orders` (
  `id` int(11) NOT NULL AUTO_INCREMENT,
  `shop_id` int(11) NOT NULL,
  `item` varchar(20) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=3 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `orders` VALUES (1,7,'kettle');
INSERT INTO `orders` VALUES (2,7,'mug');
CREATE TABLE `parked` (
  `id` int(11) NOT NULL AUTO_INCREMENT,
  `n` int(11) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=4 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
CREATE TABLE `people` (
  `id` int(11) NOT NULL AUTO_INCREMENT,
  `email` varchar(80) NOT NULL,
  `balance` decimal(10,2) DEFAULT NULL,
  `born` date DEFAULT NULL,
  `plan` varchar(10) DEFAULT NULL,
  `source` varchar(10) DEFAULT NULL,
  `team_id` int(11) DEFAULT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `email` (`email`),
  KEY `team_id` (`team_id`),
  CONSTRAINT `people_ibfk_1` FOREIGN KEY (`team_id`) REFERENCES `teams` (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=3 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `people` VALUES (1,'ada@example.com',1250.50,'1990-03-25','pro','fair',1);
INSERT INTO `people` VALUES (2,'bob@example.com',7.50,'1985-03-04','free','fair',2);
CREATE TABLE `prices` (
  `id` int(11) NOT NULL AUTO_INCREMENT,
  `sku` varchar(20) NOT NULL,
  `price` decimal(10,2) DEFAULT NULL,
  `since` datetime DEFAULT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=4 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `prices` VALUES (3,'X',1.25,NULL);
CREATE TABLE `receiving` (
  `id` int(11) NOT NULL AUTO_INCREMENT,
  `n` int(11) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
CREATE TABLE `rehearsed` (
  `id` int(11) NOT NULL AUTO_INCREMENT,
  `n` int(11) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
CREATE TABLE `rowgate_access` (
  `import_id` varchar(64) NOT NULL,
  `access` longtext NOT NULL,
  `starter` longtext DEFAULT NULL,
  PRIMARY KEY (`import_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `rowgate_access` VALUES ('2dcde5eddc5f9d15b430','{\"userId\":\"token:Ada\",\"userKey\":\"511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540\",\"bindings\":[{\"importer\":\"tags\",\"scope\":{},\"parents\":{}}]}',NULL);
INSERT INTO `rowgate_access` VALUES ('499fa7d46ea9e2dd92b4','{\"userId\":\"token:Ada\",\"userKey\":\"511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540\",\"bindings\":[{\"importer\":\"prices\",\"scope\":{},\"parents\":{}}]}',NULL);
INSERT INTO `rowgate_access` VALUES ('62b1243da9c72f08ea49','{\"userId\":\"token:Ada\",\"userKey\":\"511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540\",\"bindings\":[{\"importer\":\"stock\",\"scope\":{},\"parents\":{}}]}',NULL);
INSERT INTO `rowgate_access` VALUES ('887b364cfaf486c7bd66','{\"userId\":7,\"userKey\":\"7a4984aa35c0adaf71c418c0baceb845b8e79709dda38783b51460c260beed4c\",\"bindings\":[{\"importer\":\"orders\",\"scope\":{\"shop_id\":\"7\"},\"parents\":{}}]}',NULL);
INSERT INTO `rowgate_access` VALUES ('ba38ec3903dc51519d7c','{\"userId\":\"token:Ada\",\"userKey\":\"511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540\",\"bindings\":[{\"importer\":\"people\",\"scope\":{},\"parents\":{\"teams\":{}}}]}',NULL);
INSERT INTO `rowgate_access` VALUES ('interrupted','{\"userId\":\"token:Ada\",\"userKey\":\"511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540\",\"bindings\":[{\"importer\":\"interrupted\",\"scope\":{},\"parents\":{}}]}',NULL);
INSERT INTO `rowgate_access` VALUES ('parked','{\"userId\":\"token:Ada\",\"userKey\":\"511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540\",\"bindings\":[{\"importer\":\"parked\",\"scope\":{},\"parents\":{}}]}',NULL);
INSERT INTO `rowgate_access` VALUES ('receiving','{\"userId\":\"token:Ada\",\"userKey\":\"511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540\",\"bindings\":[{\"importer\":\"receiving\",\"scope\":{},\"parents\":{}}]}',NULL);
INSERT INTO `rowgate_access` VALUES ('rehearsed','{\"userId\":\"token:Ada\",\"userKey\":\"511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540\",\"bindings\":[{\"importer\":\"rehearsed\",\"scope\":{},\"parents\":{}}]}',NULL);
CREATE TABLE `rowgate_changes` (
  `import_id` varchar(64) NOT NULL,
  `sheet` int(11) NOT NULL,
  `source_row` bigint(20) NOT NULL,
  `content` longtext NOT NULL,
  PRIMARY KEY (`import_id`,`sheet`,`source_row`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `rowgate_changes` VALUES ('rehearsed',0,2,'{\"number\":2,\"outcome\":\"created\",\"values\":[{\"label\":\"N\",\"after\":\"1\"}]}');
INSERT INTO `rowgate_changes` VALUES ('rehearsed',0,3,'{\"number\":3,\"outcome\":\"created\",\"values\":[{\"label\":\"N\",\"after\":\"2\"}]}');
INSERT INTO `rowgate_changes` VALUES ('rehearsed',0,4,'{\"number\":4,\"outcome\":\"created\",\"values\":[{\"label\":\"N\",\"after\":\"3\"}]}');
INSERT INTO `rowgate_changes` VALUES ('rehearsed',0,5,'{\"number\":5,\"outcome\":\"created\",\"values\":[{\"label\":\"N\",\"after\":\"4\"}]}');
CREATE TABLE `rowgate_dry_ef8d721c93dde0f3_0` (
  `id` int(11) NOT NULL AUTO_INCREMENT,
  `n` int(11) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=5 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `rowgate_dry_ef8d721c93dde0f3_0` VALUES (1,1);
INSERT INTO `rowgate_dry_ef8d721c93dde0f3_0` VALUES (2,2);
INSERT INTO `rowgate_dry_ef8d721c93dde0f3_0` VALUES (3,3);
INSERT INTO `rowgate_dry_ef8d721c93dde0f3_0` VALUES (4,4);
CREATE TABLE `rowgate_failures` (
  `import_id` varchar(64) NOT NULL,
  `sheet` int(11) NOT NULL,
  `source_row` bigint(20) NOT NULL,
  `cells` longtext NOT NULL,
  `problems` longtext NOT NULL,
  PRIMARY KEY (`import_id`,`sheet`,`source_row`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `rowgate_failures` VALUES ('ba38ec3903dc51519d7c',0,4,'[\"cy@example.com\",\"1,250\",\"05.03.1970\",\"Silver\",\"Red\"]','[{\"code\":\"invalid_choice\",\"message\":\"Tariff must be one of: free, pro.\",\"field\":\"plan\",\"column\":3}]');
INSERT INTO `rowgate_failures` VALUES ('ba38ec3903dc51519d7c',0,5,'[\"di@example.com\",\"3\",\"01.02.2000\",\"pro\",\"Green\"]','[{\"code\":\"missing_reference\",\"message\":\"Team names no row: there is none in teams with this name.\",\"field\":\"team\",\"column\":4}]');
CREATE TABLE `rowgate_identity` (
  `slot` int(11) NOT NULL,
  `id` varchar(40) NOT NULL,
  PRIMARY KEY (`slot`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
CREATE TABLE `rowgate_importers` (
  `name` varchar(512) NOT NULL,
  `settings` longtext NOT NULL,
  PRIMARY KEY (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `rowgate_importers` VALUES ('people','{\"label\":\"People\",\"fields\":[{\"name\":\"plan\",\"label\":\"Tariff\",\"aliases\":[\"Level\"],\"rules\":[{\"kind\":\"list\",\"options\":[\"free\",\"pro\"]}]}],\"key\":[\"email\"]}');
CREATE TABLE `rowgate_imports` (
  `id` varchar(64) NOT NULL,
  `user_key` varchar(64) NOT NULL,
  `is_review` smallint(6) NOT NULL,
  `status` varchar(16) NOT NULL,
  `reason` text DEFAULT NULL,
  `details` text NOT NULL,
  `timeline` text NOT NULL,
  `owner` varchar(80) DEFAULT NULL,
  `file_name` varchar(512) NOT NULL,
  `file_size` bigint(20) NOT NULL,
  `received_bytes` bigint(20) NOT NULL DEFAULT 0,
  `fingerprint` varchar(128) NOT NULL,
  `started_at` bigint(20) NOT NULL,
  `updated_at` bigint(20) NOT NULL,
  `expires_at` bigint(20) DEFAULT NULL,
  `is_cleared` smallint(6) NOT NULL DEFAULT 0,
  `revision` bigint(20) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `is_review` (`is_review`,`started_at`,`id`),
  UNIQUE KEY `fingerprint` (`fingerprint`,`id`),
  UNIQUE KEY `user_key` (`user_key`,`status`,`id`),
  UNIQUE KEY `updated_at` (`updated_at`,`id`),
  UNIQUE KEY `is_cleared` (`is_cleared`,`id`),
  UNIQUE KEY `owner` (`owner`,`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `rowgate_imports` VALUES ('2dcde5eddc5f9d15b430','511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540',0,'undone',NULL,'{\"dryRun\":false,\"background\":false,\"atomic\":false,\"undo\":{\"total\":2,\"done\":2,\"leftAlone\":1},\"startedBy\":\"Ada\",\"undoneBy\":\"Ada\"}','[[0,0],[15,2]]',NULL,'tags.csv',15,27,'1532ca7f146d108f7abb42de4a939e58',1798136443090,1798136443962,1800728443962,0,6);
INSERT INTO `rowgate_imports` VALUES ('499fa7d46ea9e2dd92b4','511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540',0,'completed',NULL,'{\"dryRun\":false,\"background\":true,\"atomic\":true,\"startedBy\":\"Ada\"}','[[0,0],[14,0],[50,1]]',NULL,'prices.csv',17,18,'336f84c7e7533b4405e498a430663e1c',1798136442554,1798136442608,1800728442608,0,8);
INSERT INTO `rowgate_imports` VALUES ('62b1243da9c72f08ea49','511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540',0,'completed',NULL,'{\"dryRun\":false,\"background\":false,\"atomic\":false,\"startedBy\":\"Ada\"}','[[0,0],[25,3]]',NULL,'stock.csv',36,57,'dd29d49295e54198b9141e37495fb816',1798136441997,1798136442027,1800728442027,0,3);
INSERT INTO `rowgate_imports` VALUES ('887b364cfaf486c7bd66','7a4984aa35c0adaf71c418c0baceb845b8e79709dda38783b51460c260beed4c',0,'completed',NULL,'{\"dryRun\":false,\"background\":false,\"atomic\":false,\"startedBy\":\"7\"}','[[0,0],[11,2]]',NULL,'orders.csv',16,28,'e0f637ef149dfab531c1ef191825dbf1',1798136443536,1798136443551,1800728443551,0,3);
INSERT INTO `rowgate_imports` VALUES ('ba38ec3903dc51519d7c','511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540',0,'completed',NULL,'{\"dryRun\":false,\"background\":false,\"atomic\":false,\"startedBy\":\"Ada\"}','[[0,0],[48,4]]',NULL,'people.csv',199,232,'6c6faa3f32c77a345ce1ad043698c422',1798136441305,1798136441364,1800728441364,0,3);
INSERT INTO `rowgate_imports` VALUES ('interrupted','511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540',0,'interrupted','The connection to the sender was lost.','{\"dryRun\":false,\"background\":false,\"atomic\":false,\"startedBy\":\"Ada\"}','[[0,0],[9,4]]',NULL,'numbers.csv',23,41,'ded9cc56bc8cb36e858178bad81a1111',1798136444883,1798136444977,1800728444977,0,3);
INSERT INTO `rowgate_imports` VALUES ('parked','511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540',0,'interrupted','The import has more failed rows than this server\'s limit of 3 (maxStoredFailures, or --max-stored-failures). Resume it once that is raised, or cancel it.','{\"dryRun\":false,\"background\":true,\"atomic\":false,\"startedBy\":\"Ada\"}','[[0,0],[12,0]]',NULL,'mixed.csv',26,81,'28de7b1f9efc7935003f3f15b9d296a5',1798136444957,1798136445013,1800728445013,0,4);
INSERT INTO `rowgate_imports` VALUES ('receiving','511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540',0,'interrupted','The connection to the sender was lost.','{\"dryRun\":false,\"background\":true,\"atomic\":false,\"startedBy\":\"Ada\"}','[[0,0]]',NULL,'numbers.csv',23,41,'ded9cc56bc8cb36e858178bad81a1111',1798136444904,1798136444977,1800728444977,0,3);
INSERT INTO `rowgate_imports` VALUES ('rehearsed','511097e87d93924f9eb2e846f6f2d82abf503d05c55e3ac55cdc095b25fe1540',0,'interrupted','The connection to the sender was lost.','{\"dryRun\":true,\"background\":false,\"atomic\":false,\"startedBy\":\"Ada\"}','[[0,0],[17,4]]',NULL,'numbers.csv',23,41,'ded9cc56bc8cb36e858178bad81a1111',1798136444927,1798136444980,1800728444980,0,3);
CREATE TABLE `rowgate_left_alone` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `import_id` varchar(64) NOT NULL,
  `row_hash` varchar(32) NOT NULL,
  `report` text NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `import_id` (`import_id`,`id`),
  UNIQUE KEY `import_id_2` (`import_id`,`row_hash`,`id`)
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `rowgate_left_alone` VALUES (1,'2dcde5eddc5f9d15b430','b6a31617af46484a8131210adb2c34ca','{\"table\":\"tags\",\"key\":\"id = 1\",\"code\":\"edited\",\"message\":\"It has been edited since the import created it.\"}');
CREATE TABLE `rowgate_memory` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `tenant` varchar(191) NOT NULL,
  `importer` varchar(512) NOT NULL,
  `import_id` varchar(64) NOT NULL,
  `lesson` longtext NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `tenant` (`tenant`,`importer`,`id`),
  UNIQUE KEY `import_id` (`import_id`,`id`)
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `rowgate_memory` VALUES (1,'e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855','people','ba38ec3903dc51519d7c','{\"columns\":[{\"header\":\"Kontakt\",\"field\":\"email\"},{\"header\":\"Level\",\"field\":\"plan\"}],\"values\":[{\"field\":\"plan\",\"replacements\":[[\"Gold\",\"pro\"]]}],\"fixed\":[{\"field\":\"source\",\"value\":\"fair\"}]}');
CREATE TABLE `rowgate_migrations` (
  `name` varchar(190) NOT NULL,
  PRIMARY KEY (`name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `rowgate_migrations` VALUES ('CreateImportTables1797811200000');
CREATE TABLE `rowgate_outbox` (
  `id` varchar(64) NOT NULL,
  `endpoint` varchar(64) NOT NULL,
  `payload` longtext NOT NULL,
  `attempts` int(11) NOT NULL,
  `created_at` bigint(20) NOT NULL,
  `due_at` bigint(20) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `endpoint` (`endpoint`,`due_at`,`id`),
  UNIQUE KEY `created_at` (`created_at`,`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `rowgate_outbox` VALUES ('msg_10401713-6c30-4a4a-b8fb-6d2ac7b116d4','a94bb7e849462697b6ee9a325910ac55b9f17d1b07fc758dbd47e6065d1616c3','{\"type\":\"import.completed\",\"timestamp\":\"2026-12-24T18:20:43.109Z\",\"data\":{\"id\":\"2dcde5eddc5f9d15b430\",\"summary\":\"The import of tags.csv into tags completed. Rows failed: 0 of 2 read.\",\"needsAttention\":false,\"file\":\"tags.csv\",\"user\":{\"id\":\"token:Ada\",\"name\":\"Ada\"},\"counts\":{\"read\":2,\"created\":2,\"updated\":0,\"unchanged\":0,\"skipped\":0,\"failed\":0},\"sheets\":[{\"name\":\"tags.csv\",\"importer\":\"tags\",\"mode\":\"create\",\"scope\":{},\"counts\":{\"read\":2,\"created\":2,\"updated\":0,\"unchanged\":0,\"skipped\":0,\"failed\":0},\"removed\":0}],\"rolledBack\":false}}',1,1798136443113,1798136445228);
INSERT INTO `rowgate_outbox` VALUES ('msg_5321caa9-16e7-4b82-9709-90eff2e16451','a94bb7e849462697b6ee9a325910ac55b9f17d1b07fc758dbd47e6065d1616c3','{\"type\":\"import.completed\",\"timestamp\":\"2026-12-24T18:20:42.027Z\",\"data\":{\"id\":\"62b1243da9c72f08ea49\",\"summary\":\"The import of stock.csv into stock completed. Rows failed: 0 of 3 read.\",\"needsAttention\":false,\"file\":\"stock.csv\",\"user\":{\"id\":\"token:Ada\",\"name\":\"Ada\"},\"counts\":{\"read\":3,\"created\":1,\"updated\":1,\"unchanged\":1,\"skipped\":0,\"failed\":0},\"sheets\":[{\"name\":\"stock.csv\",\"importer\":\"stock\",\"mode\":\"upsert\",\"scope\":{},\"counts\":{\"read\":3,\"created\":1,\"updated\":1,\"unchanged\":1,\"skipped\":0,\"failed\":0},\"removed\":0}],\"rolledBack\":false}}',2,1798136442034,1798136454202);
INSERT INTO `rowgate_outbox` VALUES ('msg_595e2421-4ce7-4644-991f-0510fe0c9c17','a94bb7e849462697b6ee9a325910ac55b9f17d1b07fc758dbd47e6065d1616c3','{\"type\":\"import.completed\",\"timestamp\":\"2026-12-24T18:20:41.364Z\",\"data\":{\"id\":\"ba38ec3903dc51519d7c\",\"summary\":\"The import of people.csv into people completed. Rows failed: 2 of 4 read.\",\"needsAttention\":true,\"file\":\"people.csv\",\"user\":{\"id\":\"token:Ada\",\"name\":\"Ada\"},\"counts\":{\"read\":4,\"created\":2,\"updated\":0,\"unchanged\":0,\"skipped\":0,\"failed\":2},\"sheets\":[{\"name\":\"people.csv\",\"importer\":\"people\",\"mode\":\"create\",\"scope\":{},\"counts\":{\"read\":4,\"created\":2,\"updated\":0,\"unchanged\":0,\"skipped\":0,\"failed\":2},\"removed\":0}],\"rolledBack\":false}}',2,1798136441372,1798136452179);
INSERT INTO `rowgate_outbox` VALUES ('msg_5a336772-9f03-4dbc-9766-fd21a571dbfc','a94bb7e849462697b6ee9a325910ac55b9f17d1b07fc758dbd47e6065d1616c3','{\"type\":\"import.completed\",\"timestamp\":\"2026-12-24T18:20:42.608Z\",\"data\":{\"id\":\"499fa7d46ea9e2dd92b4\",\"summary\":\"The import of prices.csv into prices completed. Rows failed: 0 of 1 read.\",\"needsAttention\":false,\"file\":\"prices.csv\",\"user\":{\"id\":\"token:Ada\",\"name\":\"Ada\"},\"counts\":{\"read\":1,\"created\":1,\"updated\":0,\"unchanged\":0,\"skipped\":0,\"failed\":0},\"sheets\":[{\"name\":\"prices.csv\",\"importer\":\"prices\",\"mode\":\"replace\",\"scope\":{},\"counts\":{\"read\":1,\"created\":1,\"updated\":0,\"unchanged\":0,\"skipped\":0,\"failed\":0},\"removed\":2}],\"rolledBack\":false}}',2,1798136442610,1798136455122);
INSERT INTO `rowgate_outbox` VALUES ('msg_67252222-8b3d-4f35-a479-363a70d6eade','a94bb7e849462697b6ee9a325910ac55b9f17d1b07fc758dbd47e6065d1616c3','{\"type\":\"import.completed\",\"timestamp\":\"2026-12-24T18:20:43.551Z\",\"data\":{\"id\":\"887b364cfaf486c7bd66\",\"summary\":\"The import of orders.csv into orders completed. Rows failed: 0 of 2 read.\",\"needsAttention\":false,\"file\":\"orders.csv\",\"user\":{\"id\":7,\"name\":\"7\"},\"counts\":{\"read\":2,\"created\":2,\"updated\":0,\"unchanged\":0,\"skipped\":0,\"failed\":0},\"sheets\":[{\"name\":\"orders.csv\",\"importer\":\"orders\",\"mode\":\"create\",\"scope\":{\"shop_id\":\"7\"},\"counts\":{\"read\":2,\"created\":2,\"updated\":0,\"unchanged\":0,\"skipped\":0,\"failed\":0},\"removed\":0}],\"rolledBack\":false}}',1,1798136443552,1798136445909);
INSERT INTO `rowgate_outbox` VALUES ('msg_bb8631b8-e643-47f3-8925-2070726c7f0b','a94bb7e849462697b6ee9a325910ac55b9f17d1b07fc758dbd47e6065d1616c3','{\"type\":\"import.interrupted\",\"timestamp\":\"2026-12-24T18:20:44.977Z\",\"data\":{\"id\":\"interrupted\",\"summary\":\"The import of numbers.csv into interrupted was interrupted. Rows failed: 0 of 4 read.\",\"needsAttention\":true,\"file\":\"numbers.csv\",\"user\":{\"id\":\"token:Ada\",\"name\":\"Ada\"},\"counts\":{\"read\":4,\"created\":4,\"updated\":0,\"unchanged\":0,\"skipped\":0,\"failed\":0},\"sheets\":[{\"name\":\"numbers.csv\",\"importer\":\"interrupted\",\"mode\":\"create\",\"scope\":{},\"counts\":{\"read\":4,\"created\":4,\"updated\":0,\"unchanged\":0,\"skipped\":0,\"failed\":0},\"removed\":0}],\"rolledBack\":false}}',1,1798136444985,1798136447448);
INSERT INTO `rowgate_outbox` VALUES ('msg_d5a4e74e-9c10-4051-be89-1ff8f8dce22e','a94bb7e849462697b6ee9a325910ac55b9f17d1b07fc758dbd47e6065d1616c3','{\"type\":\"import.undone\",\"timestamp\":\"2026-12-24T18:20:43.962Z\",\"data\":{\"id\":\"2dcde5eddc5f9d15b430\",\"summary\":\"The import of tags.csv into tags was undone. Rows left alone: 1.\",\"needsAttention\":true,\"file\":\"tags.csv\",\"user\":{\"id\":\"token:Ada\",\"name\":\"Ada\"},\"counts\":{\"read\":2,\"created\":2,\"updated\":0,\"unchanged\":0,\"skipped\":0,\"failed\":0},\"sheets\":[{\"name\":\"tags.csv\",\"importer\":\"tags\",\"mode\":\"create\",\"scope\":{},\"counts\":{\"read\":2,\"created\":2,\"updated\":0,\"unchanged\":0,\"skipped\":0,\"failed\":0},\"removed\":0}],\"rolledBack\":false,\"leftAlone\":1}}',1,1798136443963,1798136445885);
INSERT INTO `rowgate_outbox` VALUES ('msg_e1325594-b392-48d9-86c8-4affce77bae2','a94bb7e849462697b6ee9a325910ac55b9f17d1b07fc758dbd47e6065d1616c3','{\"type\":\"import.interrupted\",\"timestamp\":\"2026-12-24T18:20:45.013Z\",\"data\":{\"id\":\"parked\",\"summary\":\"The import of mixed.csv into parked was interrupted. Rows failed: 0 of 0 read.\",\"needsAttention\":true,\"file\":\"mixed.csv\",\"user\":{\"id\":\"token:Ada\",\"name\":\"Ada\"},\"counts\":{\"read\":0,\"created\":0,\"updated\":0,\"unchanged\":0,\"skipped\":0,\"failed\":0},\"sheets\":[{\"name\":\"mixed.csv\",\"importer\":\"parked\",\"mode\":\"create\",\"scope\":{},\"counts\":{\"read\":0,\"created\":0,\"updated\":0,\"unchanged\":0,\"skipped\":0,\"failed\":0},\"removed\":0}],\"rolledBack\":false}}',1,1798136445015,1798136447508);
INSERT INTO `rowgate_outbox` VALUES ('msg_f61d6a42-6b20-41e1-be5f-c647214324d1','a94bb7e849462697b6ee9a325910ac55b9f17d1b07fc758dbd47e6065d1616c3','{\"type\":\"import.interrupted\",\"timestamp\":\"2026-12-24T18:20:44.977Z\",\"data\":{\"id\":\"receiving\",\"summary\":\"The import of numbers.csv into receiving was interrupted. Rows failed: 0 of 0 read.\",\"needsAttention\":true,\"file\":\"numbers.csv\",\"user\":{\"id\":\"token:Ada\",\"name\":\"Ada\"},\"counts\":{\"read\":0,\"created\":0,\"updated\":0,\"unchanged\":0,\"skipped\":0,\"failed\":0},\"sheets\":[{\"name\":\"numbers.csv\",\"importer\":\"receiving\",\"mode\":\"create\",\"scope\":{},\"counts\":{\"read\":0,\"created\":0,\"updated\":0,\"unchanged\":0,\"skipped\":0,\"failed\":0},\"removed\":0}],\"rolledBack\":false}}',1,1798136444980,1798136447366);
CREATE TABLE `rowgate_parked` (
  `import_id` varchar(64) NOT NULL,
  `sheet` int(11) NOT NULL,
  `last_row` bigint(20) NOT NULL,
  `progress` double NOT NULL,
  `content` longtext NOT NULL,
  PRIMARY KEY (`import_id`,`sheet`,`last_row`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `rowgate_parked` VALUES ('parked',0,8,0.5,'[[2,[\"1\"]],[3,[\"two\"]],[4,[\"3\"]],[5,[\"four\"]],[6,[\"five\"]],[7,[\"six\"]],[8,[\"7\"]]]');
INSERT INTO `rowgate_parked` VALUES ('receiving',0,5,0.5,'[[2,[\"1\"]],[3,[\"2\"]],[4,[\"3\"]],[5,[\"4\"]]]');
CREATE TABLE `rowgate_plans` (
  `import_id` varchar(64) NOT NULL,
  `search_text` longtext NOT NULL,
  `plan` longtext NOT NULL,
  PRIMARY KEY (`import_id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `rowgate_plans` VALUES ('2dcde5eddc5f9d15b430','2DCDE5EDDC5F9D15B430\nTAGS.CSV\nTAGS.CSV\nTAGS\nADA\n\nADA','{\"sheets\":[{\"name\":\"tags.csv\",\"importer\":\"tags\",\"columns\":[{\"header\":\"name\",\"field\":\"name\"}],\"reading\":{\"encoding\":\"utf-8\",\"delimiter\":\",\",\"headerRow\":1},\"expectedRows\":2}]}');
INSERT INTO `rowgate_plans` VALUES ('499fa7d46ea9e2dd92b4','499FA7D46EA9E2DD92B4\nPRICES.CSV\nPRICES.CSV\nPRICES\nADA\n\n','{\"sheets\":[{\"name\":\"prices.csv\",\"importer\":\"prices\",\"columns\":[{\"header\":\"sku\",\"field\":\"sku\"},{\"header\":\"price\",\"field\":\"price\",\"conventions\":{\"decimal\":\".\"}}],\"reading\":{\"encoding\":\"utf-8\",\"delimiter\":\",\",\"headerRow\":1},\"expectedRows\":1,\"mode\":\"replace\"}]}');
INSERT INTO `rowgate_plans` VALUES ('62b1243da9c72f08ea49','62B1243DA9C72F08EA49\nSTOCK.CSV\nSTOCK.CSV\nSTOCK\nADA\n\n','{\"sheets\":[{\"name\":\"stock.csv\",\"importer\":\"stock\",\"columns\":[{\"header\":\"sku\",\"field\":\"sku\"},{\"header\":\"amount\",\"field\":\"amount\"},{\"header\":\"note\",\"field\":\"note\"}],\"reading\":{\"encoding\":\"utf-8\",\"delimiter\":\",\",\"headerRow\":1},\"expectedRows\":3,\"mode\":\"upsert\",\"blank\":\"clear\"}]}');
INSERT INTO `rowgate_plans` VALUES ('887b364cfaf486c7bd66','887B364CFAF486C7BD66\nORDERS.CSV\nORDERS.CSV\nORDERS\n7\n\n','{\"sheets\":[{\"name\":\"orders.csv\",\"importer\":\"orders\",\"columns\":[{\"header\":\"item\",\"field\":\"item\"}],\"reading\":{\"encoding\":\"utf-8\",\"delimiter\":\",\",\"headerRow\":1},\"expectedRows\":2}]}');
INSERT INTO `rowgate_plans` VALUES ('ba38ec3903dc51519d7c','BA38EC3903DC51519D7C\nPEOPLE.CSV\nPEOPLE.CSV\nPEOPLE\nADA\n\n','{\"sheets\":[{\"name\":\"people.csv\",\"importer\":\"people\",\"columns\":[{\"header\":\"Kontakt\",\"field\":\"email\",\"confirmed\":true},{\"header\":\"Balance\",\"field\":\"balance\",\"conventions\":{\"decimal\":\",\"}},{\"header\":\"Born\",\"field\":\"born\",\"conventions\":{\"dateOrder\":\"dmy\"}},{\"header\":\"Level\",\"field\":\"plan\",\"values\":[[\"Gold\",\"pro\"]],\"confirmed\":true},{\"header\":\"Team\",\"field\":\"team\"}],\"fixed\":[{\"field\":\"source\",\"value\":\"fair\"}],\"reading\":{\"encoding\":\"utf-8\",\"delimiter\":\";\",\"headerRow\":1},\"expectedRows\":4}]}');
INSERT INTO `rowgate_plans` VALUES ('interrupted','INTERRUPTED\nNUMBERS.CSV\nNUMBERS.CSV\nINTERRUPTED\nADA\n\n','{\"sheets\":[{\"name\":\"numbers.csv\",\"importer\":\"interrupted\",\"columns\":[{\"header\":\"n\",\"field\":\"n\"}],\"reading\":{\"encoding\":\"utf-8\",\"delimiter\":\",\",\"headerRow\":1}}]}');
INSERT INTO `rowgate_plans` VALUES ('parked','PARKED\nMIXED.CSV\nMIXED.CSV\nPARKED\nADA\n\n','{\"sheets\":[{\"name\":\"mixed.csv\",\"importer\":\"parked\",\"columns\":[{\"header\":\"n\",\"field\":\"n\"}],\"reading\":{\"encoding\":\"utf-8\",\"delimiter\":\",\",\"headerRow\":1}}],\"background\":true}');
INSERT INTO `rowgate_plans` VALUES ('receiving','RECEIVING\nNUMBERS.CSV\nNUMBERS.CSV\nRECEIVING\nADA\n\n','{\"sheets\":[{\"name\":\"numbers.csv\",\"importer\":\"receiving\",\"columns\":[{\"header\":\"n\",\"field\":\"n\"}],\"reading\":{\"encoding\":\"utf-8\",\"delimiter\":\",\",\"headerRow\":1}}],\"background\":true}');
INSERT INTO `rowgate_plans` VALUES ('rehearsed','REHEARSED\nNUMBERS.CSV\nNUMBERS.CSV\nREHEARSED\nADA\n\n','{\"sheets\":[{\"name\":\"numbers.csv\",\"importer\":\"rehearsed\",\"columns\":[{\"header\":\"n\",\"field\":\"n\"}],\"reading\":{\"encoding\":\"utf-8\",\"delimiter\":\",\",\"headerRow\":1}}],\"dryRun\":true}');
CREATE TABLE `rowgate_servers` (
  `id` varchar(40) NOT NULL,
  `alive_at` bigint(20) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
CREATE TABLE `rowgate_sheets` (
  `import_id` varchar(64) NOT NULL,
  `sheet` int(11) NOT NULL,
  `name` varchar(512) NOT NULL,
  `importer` varchar(512) NOT NULL,
  `scope` text NOT NULL,
  `status` varchar(16) NOT NULL,
  `last_row` bigint(20) NOT NULL DEFAULT 0,
  `progress` double NOT NULL DEFAULT 0,
  `created` bigint(20) NOT NULL DEFAULT 0,
  `updated` bigint(20) NOT NULL DEFAULT 0,
  `unchanged` bigint(20) NOT NULL DEFAULT 0,
  `skipped` bigint(20) NOT NULL DEFAULT 0,
  `failed` bigint(20) NOT NULL DEFAULT 0,
  `details` text NOT NULL,
  PRIMARY KEY (`import_id`,`sheet`),
  UNIQUE KEY `importer` (`importer`,`import_id`,`sheet`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `rowgate_sheets` VALUES ('2dcde5eddc5f9d15b430',0,'tags.csv','tags','','undone',3,1,2,0,0,0,0,'{\"mode\":\"create\",\"expectedRows\":2,\"tableVersion\":\"3a321c7b6bda96b1\"}');
INSERT INTO `rowgate_sheets` VALUES ('499fa7d46ea9e2dd92b4',0,'prices.csv','prices','','completed',2,1,1,0,0,0,0,'{\"mode\":\"replace\",\"expectedRows\":1,\"parked\":{\"position\":2,\"progress\":1,\"rows\":1,\"isComplete\":true},\"removed\":2,\"tableVersion\":\"8b758d24572242f4\"}');
INSERT INTO `rowgate_sheets` VALUES ('62b1243da9c72f08ea49',0,'stock.csv','stock','','completed',4,1,1,1,1,0,0,'{\"mode\":\"upsert\",\"expectedRows\":3,\"tableVersion\":\"f540efb3068893b2\"}');
INSERT INTO `rowgate_sheets` VALUES ('887b364cfaf486c7bd66',0,'orders.csv','orders','\n[\"shop_id\",\"7\"]\n','completed',3,1,2,0,0,0,0,'{\"mode\":\"create\",\"expectedRows\":2,\"tableVersion\":\"400357b85cfd7318\"}');
INSERT INTO `rowgate_sheets` VALUES ('ba38ec3903dc51519d7c',0,'people.csv','people','','completed',5,1,2,0,0,0,2,'{\"mode\":\"create\",\"expectedRows\":4,\"tableVersion\":\"a71bc5c8da8e333b\"}');
INSERT INTO `rowgate_sheets` VALUES ('interrupted',0,'numbers.csv','interrupted','','interrupted',5,0.5,4,0,0,0,0,'{\"mode\":\"create\",\"tableVersion\":\"ef2176bfab8d3307\"}');
INSERT INTO `rowgate_sheets` VALUES ('parked',0,'mixed.csv','parked','','interrupted',0,0,0,0,0,0,0,'{\"mode\":\"create\",\"parked\":{\"position\":8,\"progress\":1,\"rows\":7,\"isComplete\":true}}');
INSERT INTO `rowgate_sheets` VALUES ('receiving',0,'numbers.csv','receiving','','waiting',0,0,0,0,0,0,0,'{\"mode\":\"create\",\"parked\":{\"position\":5,\"progress\":0.5,\"rows\":4,\"isComplete\":false},\"tableVersion\":\"7bb3cf7f2d7fb0bb\"}');
INSERT INTO `rowgate_sheets` VALUES ('rehearsed',0,'numbers.csv','rehearsed','','interrupted',5,0.5,4,0,0,0,0,'{\"mode\":\"create\",\"tableVersion\":\"fbda9f9f6ca7b637\"}');
CREATE TABLE `rowgate_short_tokens` (
  `hash` varchar(64) NOT NULL,
  `parent` varchar(64) NOT NULL,
  `limits` text NOT NULL,
  `expires_at` bigint(20) NOT NULL,
  PRIMARY KEY (`hash`),
  UNIQUE KEY `expires_at` (`expires_at`,`hash`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `rowgate_short_tokens` VALUES ('9257a22b6fd413fc64d1f22b666f46ffbf574cbacdb3fb5b1b84c90fa1403354','4aaa356fb3b1cf84cd4d02daa0181fa2e50557c0272d889f9847a89bb7a7a6da','{\"user\":{\"id\":7},\"importers\":[\"orders\"],\"scope\":{\"shop_id\":7}}',1798137340422);
CREATE TABLE `rowgate_tokens` (
  `hash` varchar(64) NOT NULL,
  `name` varchar(64) NOT NULL,
  `live_name` varchar(64) DEFAULT NULL,
  `role` varchar(16) NOT NULL,
  `created_at` bigint(20) NOT NULL,
  `last_used_at` bigint(20) DEFAULT NULL,
  `revoked_at` bigint(20) DEFAULT NULL,
  PRIMARY KEY (`hash`),
  UNIQUE KEY `live_name` (`live_name`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `rowgate_tokens` VALUES ('4aaa356fb3b1cf84cd4d02daa0181fa2e50557c0272d889f9847a89bb7a7a6da','Ada','Ada','admin',1798136435839,1798136440370,NULL);
INSERT INTO `rowgate_tokens` VALUES ('d40532f0e0ec4ef5dc0e039221836a5840ec17c753faf170fd3c15c06a25f831','Bob',NULL,'importer',1798136437268,NULL,1798136438719);
CREATE TABLE `rowgate_undo` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `import_id` varchar(64) NOT NULL,
  `sheet` int(11) NOT NULL,
  `action` varchar(16) NOT NULL,
  `shape` longtext NOT NULL,
  `entry_count` int(11) NOT NULL,
  `entries` longtext NOT NULL,
  `is_tried` smallint(6) NOT NULL DEFAULT 0,
  PRIMARY KEY (`id`),
  UNIQUE KEY `import_id` (`import_id`,`is_tried`,`id`)
) ENGINE=InnoDB AUTO_INCREMENT=10 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin;
INSERT INTO `rowgate_undo` VALUES (1,'ba38ec3903dc51519d7c',0,'created','{\"table\":\"people\",\"key\":[\"id\"],\"columns\":[\"id\",\"email\",\"balance\",\"born\",\"plan\",\"source\",\"team_id\"]}',2,'[[\"1\",3105559912],[\"2\",2658677566]]',0);
INSERT INTO `rowgate_undo` VALUES (2,'62b1243da9c72f08ea49',0,'created','{\"table\":\"stock\",\"key\":[\"id\"],\"columns\":[\"id\",\"sku\",\"amount\",\"note\"]}',1,'[[\"3\",3895913921]]',0);
INSERT INTO `rowgate_undo` VALUES (3,'62b1243da9c72f08ea49',0,'updated','{\"table\":\"stock\",\"key\":[\"id\"],\"columns\":[\"amount\",\"note\"],\"bystanders\":[]}',1,'[[\"1\",\"1\",\"früher\",\"1867538896\",\"0\"]]',0);
INSERT INTO `rowgate_undo` VALUES (4,'499fa7d46ea9e2dd92b4',0,'deleted','{\"table\":\"prices\",\"key\":[\"id\"],\"columns\":[\"sku\",\"price\",\"since\"]}',2,'[[\"1\",\"A\",\"9.50\",\"2024-03-25 14:30:00\"],[\"2\",\"Ü\",null,null]]',0);
INSERT INTO `rowgate_undo` VALUES (5,'499fa7d46ea9e2dd92b4',0,'created','{\"table\":\"prices\",\"key\":[\"id\"],\"columns\":[\"id\",\"sku\",\"price\",\"since\"]}',1,'[[\"3\",3134551301]]',0);
INSERT INTO `rowgate_undo` VALUES (6,'2dcde5eddc5f9d15b430',0,'created','{\"table\":\"tags\",\"key\":[\"id\"],\"columns\":[\"id\",\"name\"]}',1,'[[\"1\",\"1463396223\"]]',1);
INSERT INTO `rowgate_undo` VALUES (7,'887b364cfaf486c7bd66',0,'created','{\"table\":\"orders\",\"key\":[\"id\"],\"columns\":[\"id\",\"shop_id\",\"item\"],\"scope\":{\"shop_id\":\"7\"}}',2,'[[\"1\",2039020300],[\"2\",2331695407]]',0);
INSERT INTO `rowgate_undo` VALUES (8,'interrupted',0,'created','{\"table\":\"interrupted\",\"key\":[\"id\"],\"columns\":[\"id\",\"n\"]}',4,'[[\"1\",1181505553],[\"2\",3710105586],[\"3\",2884037971],[\"4\",818769525]]',0);
CREATE TABLE `stock` (
  `id` int(11) NOT NULL AUTO_INCREMENT,
  `sku` varchar(20) NOT NULL,
  `amount` int(11) DEFAULT NULL,
  `note` varchar(40) DEFAULT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `sku` (`sku`)
) ENGINE=InnoDB AUTO_INCREMENT=4 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `stock` VALUES (1,'A',10,NULL);
INSERT INTO `stock` VALUES (2,'B',2,NULL);
INSERT INTO `stock` VALUES (3,'C',30,'new');
CREATE TABLE `tags` (
  `id` int(11) NOT NULL AUTO_INCREMENT,
  `name` varchar(20) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=3 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `tags` VALUES (1,'edited');
CREATE TABLE `teams` (
  `id` int(11) NOT NULL AUTO_INCREMENT,
  `name` varchar(40) NOT NULL,
  PRIMARY KEY (`id`),
  UNIQUE KEY `name` (`name`)
) ENGINE=InnoDB AUTO_INCREMENT=3 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `teams` VALUES (2,'Blue');
INSERT INTO `teams` VALUES (1,'Red');
