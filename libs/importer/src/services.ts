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
import { MemoryService } from './importers/saved-mapping.service.js';
import { TableCreator } from './importers/table-creator.js';
import { TableViewer } from './importers/table-viewer.js';
import { BatchCommitter } from './imports/batches/batch-committer.js';
import { Quotas } from './imports/batches/quotas.js';
import { Hooks } from './imports/event-hooks.js';
import { HistoryService } from './imports/history.service.js';
import { ImportLedger } from './imports/import-lifecycle.js';
import { ImportLog } from './imports/import-log.js';
import { Stops } from './imports/interruptions.js';
import { Planner } from './imports/plan-compiler.js';
import { QueueKeeper } from './imports/queue-reporter.js';
import { RetryLinks } from './imports/retry-links.js';
import { Turns } from './imports/scheduler/import-scheduler.js';
import { AtomicJob } from './jobs/atomic-job.js';
import { BackgroundJob } from './jobs/background-job.js';
import { Cluster } from './jobs/cluster/cluster.js';
import { JobTaker } from './jobs/cluster/queue-worker.js';
import { RemoteChanges } from './jobs/cluster/remote-changes.js';
import { Presence } from './jobs/heartbeat.js';
import { JobRunner } from './jobs/job-runner.js';
import { JobSeats } from './jobs/job-slots.js';
import { JobWork } from './jobs/job-work.js';
import { Caretaker } from './jobs/maintenance.service.js';
import { ParkedFeeder } from './jobs/parked-feeder.js';
import { RedisLink } from './jobs/redis/redis-link.js';
import { Retention } from './jobs/retention.js';
import { ReversalService } from './jobs/reversal.service.js';
import { UndoJob } from './jobs/undo-job.js';
import { Intakes } from './sending/batch-receivers.js';
import { ImportService } from './sending/import.service.js';
import { Holdings } from './sending/memory-budget.js';
import { Senders } from './sending/sender-lease.js';
import { AccessStore } from './stores/access-store.js';
import { ChangeStore } from './stores/change-store.js';
import { FailureStore } from './stores/failure-store.js';
import { ImportStore } from './stores/import-store.js';
import { ParkedStore } from './stores/parked-store.js';
import { PlanStore } from './stores/plan-store.js';
import { MemoryStore } from './stores/saved-mapping-store.js';
import { SettingsStore } from './stores/settings-store.js';
import { UndoStore } from './stores/undo-store.js';

export const SERVICES: Provider[] = [
  // Nest leaves a gateway alone if a factory makes it, and so doesn't bind it to the host's adapter.
  {
    provide: ImportGateway,
    inject: [RequestHandlers, Senders, Caretaker, ImportLedger, ProgressFeed, Admission, Activity],
    useFactory: (...parts: ConstructorParameters<typeof ImportGateway>) =>
      new ImportGateway(...parts),
  },
  AccessStore,
  Activity,
  Admission,
  AtomicJob,
  BackgroundJob,
  BatchCommitter,
  Caretaker,
  ChangeStore,
  ChoiceFinder,
  Cluster,
  FailureStore,
  HistoryService,
  Holdings,
  Hooks,
  Hosting,
  ImportGuard,
  ImporterCatalog,
  ImportLedger,
  ImportLog,
  ImportService,
  ImportStore,
  ImporterEditor,
  ImporterRegistry,
  Intakes,
  JobRunner,
  JobSeats,
  LIMITS_PROVIDER,
  JobTaker,
  JobWork,
  MemoryService,
  MemoryStore,
  ParkedFeeder,
  ParkedStore,
  Permissions,
  PlanStore,
  Planner,
  Presence,
  QueueKeeper,
  Quotas,
  ProgressFeed,
  RedisLink,
  RemoteChanges,
  RequestHandlers,
  Retention,
  RetryLinks,
  ReversalService,
  Senders,
  SettingsStore,
  SignInThrottle,
  Stops,
  TableCreator,
  TableViewer,
  Turns,
  UndoJob,
  UndoStore,
];
