import type { Provider } from '@nestjs/common';
import { ImportGuard } from './access/import-guard.js';
import { Permissions } from './access/permissions.js';
import { Hosting } from './api/hosting/hosting.js';
import { ProgressFeed } from './api/progress-feed.js';
import { RequestHandlers } from './api/request-handlers.js';
import { SignInThrottle } from './api/sign-in-throttle.js';
import { Admission } from './api/socket/admission.js';
import { ImportGateway } from './api/socket/import.gateway.js';
import { Activity } from './common/activity.js';
import { LIMITS_PROVIDER } from './common/server-limits.js';
import { ChoiceFinder } from './importers/choice-finder.js';
import { ImporterCatalog } from './importers/importer-catalog.js';
import { ImporterEditor } from './importers/importer-editor.js';
import { ImporterRegistry } from './importers/importer-registry.js';
import { SavedMappingService } from './importers/saved-mapping.service.js';
import { TableCreator } from './importers/table-creator.js';
import { TableViewer } from './importers/table-viewer.js';
import { BatchCommitter } from './imports/batches/batch-committer.js';
import { Quotas } from './imports/batches/quotas.js';
import { EventHooks } from './imports/event-hooks.js';
import { HistoryService } from './imports/history.service.js';
import { ImportLifecycle } from './imports/import-lifecycle.js';
import { ImportLog } from './imports/import-log.js';
import { Interruptions } from './imports/interruptions.js';
import { PlanCompiler } from './imports/plan-compiler.js';
import { QueueReporter } from './imports/queue-reporter.js';
import { RetryLinks } from './imports/retry-links.js';
import { ImportScheduler } from './imports/scheduler/import-scheduler.js';
import { AtomicJob } from './jobs/atomic-job.js';
import { BackgroundJob } from './jobs/background-job.js';
import { Cluster } from './jobs/cluster/cluster.js';
import { QueueWorker } from './jobs/cluster/queue-worker.js';
import { RemoteChanges } from './jobs/cluster/remote-changes.js';
import { Heartbeat } from './jobs/heartbeat.js';
import { JobRunner } from './jobs/job-runner.js';
import { JobSlots } from './jobs/job-slots.js';
import { JobWork } from './jobs/job-work.js';
import { MaintenanceService } from './jobs/maintenance.service.js';
import { ParkedFeeder } from './jobs/parked-feeder.js';
import { RedisLink } from './jobs/redis/redis-link.js';
import { Retention } from './jobs/retention.js';
import { ReversalService } from './jobs/reversal.service.js';
import { UndoJob } from './jobs/undo-job.js';
import { BatchReceivers } from './sending/batch-receivers.js';
import { ImportService } from './sending/import.service.js';
import { MemoryBudget } from './sending/memory-budget.js';
import { SenderLeases } from './sending/sender-lease.js';
import { AccessStore } from './stores/access-store.js';
import { ChangeStore } from './stores/change-store.js';
import { FailureStore } from './stores/failure-store.js';
import { ImportStore } from './stores/import-store.js';
import { ParkedStore } from './stores/parked-store.js';
import { PlanStore } from './stores/plan-store.js';
import { SavedMappingStore } from './stores/saved-mapping-store.js';
import { SettingsStore } from './stores/settings-store.js';
import { UndoStore } from './stores/undo-store.js';

export const SERVICES: Provider[] = [
  // Nest leaves a gateway alone if a factory makes it, and so doesn't bind it to the host's adapter.
  {
    provide: ImportGateway,
    inject: [
      RequestHandlers,
      SenderLeases,
      MaintenanceService,
      ImportLifecycle,
      ProgressFeed,
      Admission,
      Activity,
    ],
    useFactory: (...parts: ConstructorParameters<typeof ImportGateway>) =>
      new ImportGateway(...parts),
  },
  AccessStore,
  Activity,
  Admission,
  AtomicJob,
  BackgroundJob,
  BatchCommitter,
  MaintenanceService,
  ChangeStore,
  ChoiceFinder,
  Cluster,
  FailureStore,
  HistoryService,
  MemoryBudget,
  EventHooks,
  Hosting,
  ImportGuard,
  ImporterCatalog,
  ImportLifecycle,
  ImportLog,
  ImportService,
  ImportStore,
  ImporterEditor,
  ImporterRegistry,
  BatchReceivers,
  JobRunner,
  JobSlots,
  LIMITS_PROVIDER,
  QueueWorker,
  JobWork,
  SavedMappingService,
  SavedMappingStore,
  ParkedFeeder,
  ParkedStore,
  Permissions,
  PlanStore,
  PlanCompiler,
  Heartbeat,
  QueueReporter,
  Quotas,
  ProgressFeed,
  RedisLink,
  RemoteChanges,
  RequestHandlers,
  Retention,
  RetryLinks,
  ReversalService,
  SenderLeases,
  SettingsStore,
  SignInThrottle,
  Interruptions,
  TableCreator,
  TableViewer,
  ImportScheduler,
  UndoJob,
  UndoStore,
];
