import type { ValueType } from '#protocol';
import { columnSource } from '#values';
import { createCellWriter } from './cell-writer.js';

it.each(['csv', 'xlsx'] as const)(
  'writes serial dates and null markers to %s so that they need no option',
  (format) => {
    const type: ValueType = { kind: 'datetime', fractionDigits: 0 };
    const conventions = { serialDates: true, nulls: ['nil', '-999'] };
    const write = createCellWriter(columnSource({ conventions }, 0), type, format);
    const prefix = format === 'csv' ? "'" : '';

    expect([45352, '45352,5', 61.125].map((cell) => write([cell]))).toEqual([
      `${prefix}2024-03-01`,
      `${prefix}2024-03-01 12:00:00`,
      `${prefix}1900-03-01 03:00:00`,
    ]);
    expect(['nil', -999].map((cell) => write([cell]))).toEqual(['', '']);
  },
);
