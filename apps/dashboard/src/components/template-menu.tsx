import type { ReactNode } from 'react';
import type { ImporterInfo } from '#protocol';
import { useRowgate } from '../hooks/use-rowgate.js';
import { t } from '../i18n/text.js';
import { DownloadMenu, type DownloadMenuProps } from './download-menu.js';
import { saveFile } from './save-file.js';

interface TemplateMenuProps extends Pick<DownloadMenuProps, 'size' | 'variant'> {
  importer: ImporterInfo;
}

const NOTES = { xlsx: t('templateMenu.xlsxHint'), csv: t('templateMenu.csvHint') };

export function TemplateMenu({ importer, ...look }: TemplateMenuProps): ReactNode {
  const { worker } = useRowgate();
  return (
    <DownloadMenu
      {...look}
      label={t('templateMenu.template')}
      notes={NOTES}
      download={async (format) => {
        saveFile(await worker.template(importer, format), importer.name, `-template.${format}`);
      }}
    />
  );
}
