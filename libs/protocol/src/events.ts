import type { WireError } from './errors.js';
import type { ImporterInfo } from './importers.js';
import type { ImportState } from './imports.js';
import type * as Body from './requests.js';
import type { RowChange } from './rows.js';
import type { SavedMapping } from './saved-mapping.js';

type Nothing = Record<string, never>;

/** Every request, with what it takes and what it gives. Both ends are typed from this map. */
export interface Requests {
  hello: (request: Nothing) => Body.ServerInfo;
  refresh: (request: Body.RefreshRequest) => Body.ServerInfo;
  importers: (request: Body.ImportersRequest) => ImporterInfo[];
  createTable: (request: Body.CreateTableRequest) => ImporterInfo;
  editImporter: (request: Body.EditImporterRequest) => ImporterInfo;
  memory: (request: Body.ImporterRef) => SavedMapping;
  choices: (request: Body.ChoicesRequest) => Body.Choices;
  tableRows: (request: Body.TableRowsRequest) => Body.TableRows;
  check: (request: Body.CheckRequest) => Body.PlanPreview;
  start: (request: Body.StartRequest) => Body.Grant;
  resume: (request: Body.ResumeRequest) => Body.Grant;
  batch: (request: Body.BatchRequest) => Body.BatchAck;
  finish: (request: Body.FinishRequest) => ImportState;
  fail: (request: Body.FailRequest) => ImportState;
  cancel: (request: Body.CancelRequest) => ImportState;
  undo: (request: Body.ImportRef) => ImportState;
  watch: (request: Body.WatchRequest) => ImportState[];
  list: (request: Body.ListRequest) => Body.ImportPage;
  status: (request: Body.ImportRef) => Body.ImportDetails;
  failures: (request: Body.FailuresRequest) => Body.FailurePage;
  changes: (request: Body.SheetRef) => RowChange[];
  leftAlone: (request: Body.LeftAloneRequest) => Body.LeftAlonePage;
}

export type RequestName = keyof Requests;
export type RequestOf<Name extends RequestName> = Parameters<Requests[Name]>[0];
export type ResultOf<Name extends RequestName> = ReturnType<Requests[Name]>;

export type Reply<Result> = { ok: true; result: Result } | { ok: false; error: WireError };

export type ClientEvents = {
  [Name in RequestName]: (
    request: RequestOf<Name>,
    acknowledge: (reply: Reply<ResultOf<Name>>) => void,
  ) => void;
};

export interface ServerEvents {
  /** The whole state, never a difference, so that a lost message costs nothing. */
  progress: (state: ImportState) => void;
  /** The token is no longer good, and the server hangs up. */
  signedOut: (error: WireError) => void;
  /** A message could not be read as a request, and the server hangs up. */
  refused: (error: WireError) => void;
}
