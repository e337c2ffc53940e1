import type { DataSource, QueryRunner } from 'typeorm';

export interface ColumnTypes {
  longText: string;
  serial: string;
  tableOptions: string;
}

export function typesFor(runner: QueryRunner): ColumnTypes {
  // TypeORM 0.3 has the data source only under its older name.
  const names: Partial<Record<'dataSource' | 'connection', DataSource>> = runner;
  if ((names.dataSource ?? names.connection)?.options.type === 'better-sqlite3') {
    return { longText: 'TEXT', serial: 'INTEGER PRIMARY KEY', tableOptions: '' };
  }
  return {
    longText: 'LONGTEXT',
    serial: 'BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY',
    // Named in full, since the database's defaults may be MyISAM and latin1.
    tableOptions: 'ENGINE = InnoDB DEFAULT CHARSET = utf8mb4 COLLATE = utf8mb4_bin',
  };
}
