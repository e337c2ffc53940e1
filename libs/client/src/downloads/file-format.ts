export type FileFormat = 'csv' | 'xlsx';
