import { Button, Loader, Menu, Text, type ButtonProps } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import {
  IconChevronDown,
  IconDownload,
  IconFileSpreadsheet,
  IconFileText,
} from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useAction } from '../hooks/use-action.js';
import { errorText } from '../i18n/server-text.js';
import { t } from '../i18n/text.js';
import type { DownloadFormat } from '../worker/downloads.js';

export interface DownloadMenuProps extends Pick<ButtonProps, 'size' | 'variant'> {
  label: string;
  /** A few words on what each format offers. */
  notes: Record<DownloadFormat, string>;
  download: (format: DownloadFormat) => Promise<void>;
}

const FORMATS = [
  { format: 'xlsx', name: t('downloadMenu.excelWorkbook'), Picture: IconFileSpreadsheet },
  { format: 'csv', name: t('downloadMenu.csvFile'), Picture: IconFileText },
] as const;

export function DownloadMenu({
  label,
  notes,
  download,
  size,
  variant = 'default',
}: DownloadMenuProps): ReactNode {
  const action = useAction((format: DownloadFormat) => download(format).catch(showFailure));
  return (
    <Menu>
      <Menu.Target>
        <Button
          size={size}
          variant={variant}
          aria-busy={action.isBusy}
          leftSection={action.isBusy ? <Loader size={16} /> : <IconDownload size={16} />}
          rightSection={<IconChevronDown size={14} />}
        >
          {label}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {FORMATS.map(({ format, name, Picture }) => (
          <Menu.Item
            key={format}
            disabled={action.isBusy}
            leftSection={<Picture size={20} stroke={1.6} />}
            onClick={() => action.run(format)}
          >
            {name}
            <Text span display="block" size="xs" c="dimmed">
              {notes[format]}
            </Text>
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

function showFailure(error: unknown): void {
  notifications.show({
    title: t('downloadMenu.failed'),
    message: errorText(error),
    color: 'red',
    withBorder: true,
    autoClose: false,
    closeButtonProps: { 'aria-label': t('downloadMenu.closeTheNotice') },
  });
}
