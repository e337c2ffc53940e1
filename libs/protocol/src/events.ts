import type { ErrorDetails } from './errors.js';
import type { ImporterInfo } from './importers.js';
import type { ImportState } from './imports.js';
import type * as Message from './messages.js';
import type { NewTable } from './new-table.js';
import type { RowChange } from './rows.js';
import type { SavedMapping } from './saved-mapping.js';

type Nothing = Record<string, never>;

/** Every request, with what it takes and what it gives. Both ends are typed from this map. */
export interface Requests {
  hello: (request: Nothing) => Message.ServerInfo;
  refresh: (request: Message.RefreshRequest) => Message.ServerInfo;
  importers: (request: Message.ImportersRequest) => ImporterInfo[];
  createTable: (request: NewTable) => ImporterInfo;
  editImporter: (request: Message.EditImporterRequest) => ImporterInfo;
  memory: (request: Message.ImporterRef) => SavedMapping;
  choices: (request: Message.ChoicesRequest) => Message.Choices;
  tableRows: (request: Message.TableRowsRequest) => Message.TableRows;
  check: (request: Message.CheckRequest) => Message.PlanPreview;
  start: (request: Message.StartRequest) => Message.Grant;
  resume: (request: Message.ResumeRequest) => Message.Grant;
  batch: (request: Message.BatchRequest) => Message.BatchAck;
  finish: (request: Message.FinishRequest) => ImportState;
  fail: (request: Message.FailRequest) => ImportState;
  cancel: (request: Message.CancelRequest) => ImportState;
  undo: (request: Message.ImportRef) => ImportState;
  watch: (request: Message.WatchRequest) => ImportState[];
  list: (request: Message.ListRequest) => Message.ImportPage;
  status: (request: Message.ImportRef) => Message.ImportDetails;
  failures: (request: Message.FailuresRequest) => Message.FailurePage;
  changes: (request: Message.SheetRef) => RowChange[];
  leftAlone: (request: Message.LeftAloneRequest) => Message.LeftAlonePage;
}

export type RequestName = keyof Requests;
export type RequestOf<Name extends RequestName> = Parameters<Requests[Name]>[0];
export type ResultOf<Name extends RequestName> = ReturnType<Requests[Name]>;

export type Reply<Result> = { ok: true; result: Result } | { ok: false; error: ErrorDetails };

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
  signedOut: (error: ErrorDetails) => void;
  /** A message could not be read as a request, and the server hangs up. */
  refused: (error: ErrorDetails) => void;
}
