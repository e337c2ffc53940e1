import { Module } from '@nestjs/common';
import { UndoStores } from '../destinations/table/undo/undo-stores.js';
import { EventHooks } from './event-hooks.js';
import { HistoryService } from './history.service.js';
import { ImportLifecycle } from './import-lifecycle.js';
import { ImportLog } from './import-log.js';
import { Interruptions } from './interruptions.js';
import { PlanCompiler } from './plan-compiler.js';
import { QueueReporter } from './queue-reporter.js';
import { RetryLinks } from './retry-links.js';
import { ImportScheduler } from './scheduler/import-scheduler.js';

const EXPORTED = [
  HistoryService,
  ImportLifecycle,
  ImportScheduler,
  Interruptions,
  PlanCompiler,
  RetryLinks,
  UndoStores,
];

@Module({ providers: [...EXPORTED, EventHooks, ImportLog, QueueReporter], exports: EXPORTED })
export class ImportsModule {}
