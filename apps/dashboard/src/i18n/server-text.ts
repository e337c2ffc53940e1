// Words what the server has sent. Its English stands in where it sent no message that is known here.
import { textOf } from '#messages';
import { detailsOf, type ImporterInfo, type ImportState, type Problem } from '#protocol';
import { t } from './text.js';

export function reasonOf({ reason, reasonI18n }: ImportState): string | undefined {
  return reason && textOf(reason, reasonI18n);
}

export function whyUnusable({ unusable, unusableI18n }: ImporterInfo): string | undefined {
  return unusable && textOf(unusable, unusableI18n);
}

/** Each once. */
export function blindSpotsOf({ sheets }: ImportState): string[] {
  const texts = sheets.flatMap(({ blindSpot, blindSpotI18n }) =>
    blindSpot === undefined ? [] : textOf(blindSpot, blindSpotI18n),
  );
  return [...new Set(texts)];
}

export function problemText({ message, i18n }: Pick<Problem, 'message' | 'i18n'>): string {
  // The server's wording names the command's flag, where a page has a button.
  const reason = i18n?.key === 'row.doubtful' ? i18n.params?.reason : undefined;
  if (typeof reason !== 'object' || !('key' in reason)) return textOf(message, i18n);
  return t('common.doubtfulRow', { reason: textOf(message, reason) });
}

export function errorText(error: unknown): string {
  return problemText(detailsOf(error));
}
