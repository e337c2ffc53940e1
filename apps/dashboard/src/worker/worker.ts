import '../model/carry-errors.js';
import { expose } from 'comlink';
import { ImportWorker } from './import-worker.js';
import { sweepPageStores } from './review/page-store.js';

expose(new ImportWorker());
// A browser that forbids storage has nothing to sweep.
sweepPageStores().catch(() => undefined);
