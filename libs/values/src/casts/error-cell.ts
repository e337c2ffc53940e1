import { isCellFault, type CellFault, type ErrorCell } from '#protocol';
import { reject, type Rejection } from '../common/rejection.js';

const CODE = 'unreadable_cell';

const REJECTIONS: Record<CellFault, (value: string) => Rejection> = {
  error: (value) => reject(CODE, 'cell.error', { value }),
  noResult: () => reject(CODE, 'cell.noResult'),
  missingText: () => reject(CODE, 'cell.missingText'),
  falseLeapDay: () => reject(CODE, 'cell.falseLeapDay'),
  outsideCalendar: (value) => reject(CODE, 'cell.outsideCalendar', { value }),
  badByte: () => reject(CODE, 'cell.badByte'),
  hugeNumber: () => reject(CODE, 'cell.hugeNumber'),
  repeatedMember: () => reject(CODE, 'cell.repeatedMember'),
  failedBefore: () => reject(CODE, 'cell.failedBefore'),
};

/** A cell from an earlier release, or another client, has only its English text. */
export function rejectErrorCell({ cause, value, text }: ErrorCell): Rejection {
  return isCellFault(cause)
    ? REJECTIONS[cause](value)
    : reject(CODE, 'value.ownWords', { rest: text });
}
