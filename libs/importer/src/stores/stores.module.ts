import { Module } from '@nestjs/common';
import { AccessStore } from './access-store.js';
import { ChangeStore } from './change-store.js';
import { FailureStore } from './failure-store.js';
import { ImportStore } from './import-store.js';
import { LeftAloneStore } from './left-alone-store.js';
import { ParkedStore } from './parked-store.js';
import { PlanStore } from './plan-store.js';
import { ReplacementStore } from './replacement-store.js';
import { RetentionStore } from './retention-store.js';
import { SavedMappingStore } from './saved-mapping-store.js';
import { ServerStore } from './server-store.js';
import { SettingsStore } from './settings-store.js';
import { UndoStore } from './undo-store.js';

const STORES = [
  AccessStore,
  ChangeStore,
  FailureStore,
  ImportStore,
  LeftAloneStore,
  ParkedStore,
  PlanStore,
  ReplacementStore,
  RetentionStore,
  SavedMappingStore,
  ServerStore,
  SettingsStore,
  UndoStore,
];

@Module({ providers: STORES, exports: STORES })
export class StoresModule {}
