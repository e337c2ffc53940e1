import type { Provider } from '@nestjs/common';
import { AccessStore } from './access/access-store.js';
import { ImportGuard } from './access/import-guard.js';
import { Permissions } from './access/permissions.js';
import { Cluster } from './cluster/cluster.js';
import { JobTaker } from './cluster/job-taker.js';
import { RedisLink } from './cluster/redis-link.js';
import { RemoteChanges } from './cluster/remote-changes.js';
import { Hooks } from './hooks/hooks.js';
import { Hosting } from './hosting/hosting.js';
import { ImporterCatalog } from './importers/importer-catalog.js';
import { ChangeStore } from './dry-run/change-store.js';
import { Admission } from './gateway/admit.js';
import { ImportGateway } from './gateway/import.gateway.js';
import { ProgressFeed } from './gateway/progress-feed.js';
import { RequestHandlers } from './gateway/request-handlers.js';
import { FailureStore } from './history/failure-store.js';
import { HistoryService } from './history/history.service.js';
import { ImportStore } from './history/import-store.js';
import { PlanStore } from './history/plan-store.js';
import { Retention } from './history/retention.js';
import { ImporterEditor } from './importers/importer-editor.js';
import { ImporterRegistry } from './importers/importer-registry.js';
import { SettingsStore } from './importers/settings-store.js';
import { BatchCommitter } from './imports/batch-committer.js';
import { ImportLedger } from './imports/import-ledger.js';
import { ImportService } from './imports/import.service.js';
import { Intakes } from './imports/intakes.js';
import { Planner } from './imports/planner.js';
import { RetryLinks } from './imports/retry-links.js';
import { ReversalService } from './imports/reversal.service.js';
import { Senders } from './imports/sender.js';
import { Stops } from './imports/stops.js';
import { AtomicJob } from './jobs/atomic-job.js';
import { BackgroundJob } from './jobs/background-job.js';
import { Caretaker } from './jobs/caretaker.js';
import { JobRunner } from './jobs/job-runner.js';
import { JobWork } from './jobs/job-work.js';
import { ParkedFeeder } from './jobs/parked-feeder.js';
import { ParkedStore } from './jobs/parked-store.js';
import { Presence } from './jobs/presence.js';
import { Holdings } from './limits/holdings.js';
import { JobSeats } from './limits/job-seats.js';
import { QueueKeeper } from './limits/queue-keeper.js';
import { Quotas } from './limits/quotas.js';
import { LIMITS_PROVIDER } from './limits/server-limits.js';
import { SignInThrottle } from './limits/sign-in-throttle.js';
import { Turns } from './limits/turns.js';
import { MemoryStore } from './memory/memory-store.js';
import { MemoryService } from './memory/memory.service.js';
import { ChoiceFinder } from './tables/choice-finder.js';
import { TableCreator } from './tables/table-creator.js';
import { TableViewer } from './tables/table-viewer.js';
import { Activity } from './telemetry/activity.js';
import { ImportLog } from './telemetry/import-log.js';
import { UndoJob } from './undo/undo-job.js';
import { UndoStore } from './undo/undo-store.js';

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
