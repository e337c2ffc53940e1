export const LAYOUT = {
  'flag.header': '{count, plural, one{It repeats} other{They repeat}} the header.',
  'flag.fence': '{count, plural, one{It is a Markdown fence.} other{They are Markdown fences.}}',
  'flag.total':
    '{count, plural, one{It is the total of the rows above it.} other{They are totals of the rows above them.}}',
  'flag.total_label':
    '{count, plural, one{Its label says that it is a total.} other{Their labels say that they are totals.}}',
  'flag.sum':
    '{count, plural, one{It looks like a total, since it is the sum of the rows above it.} other{They look like totals, since they are sums of the rows above them.}}',
  'flag.note':
    '{count, plural, one{It looks like a note} other{They look like notes}} below the table.',
  'flag.subheading': '{count, plural, one{It looks} other{They look}} like units or headings.',
  'flag.second_table':
    '{count, plural, one{It seems} other{They seem}} to belong to a second table.',
  'flag.shifted':
    '{count, plural, one{It has a cell too many or too few, so its} other{They have a cell too many or too few, so their}} values may be in the wrong columns.',
  'flag.cut_off':
    'The file seems to be cut off in the middle of {count, plural, one{this row} other{these rows}}.',
  'flag.joined_lines':
    'Stray quotation marks may have joined or parted {count, plural, one{its} other{their}} lines.',

  'flagged.skipped': '{count, plural, one{Row} other{Rows}} {rows} will be skipped. {reason}',
  'flagged.doubtful':
    '{count, plural, one{Row {rows} is doubtful, and will fail unless you keep it.} other{Rows {rows} are doubtful, and will fail unless you keep them.}} {reason}',
  'flagged.kept':
    '{count, plural, one{Row {rows} is} other{Rows {rows} are}} doubtful, and will be imported as asked. {reason}',

  'row.doubtful': '{reason} If it is right as it stands, keep it (--keep-doubtful-rows).',

  'remark.skipped':
    '{count, plural, one{Row {rows} was} other{Rows {rows} were}} skipped. {reason}',
  'remark.otherSpelling':
    '{count, plural, one{Row {rows} met a row whose key has another spelling: "{given}" is "{stored}"} other{Rows {rows} met rows whose keys have another spelling, as "{given}" is "{stored}"}} to the database\'s collation. One row is stored for both spellings.',
  'remark.more': '{more, number} more',

  'guard.cutOff':
    'The file seems to be cut off in row {row}, so replacing {importer} would lose the rows that it lacks. If it is whole, put a line end after that row, or end the data above it (--last-row).',

  'layout.askHeader': 'Which row is the header? The file can be read in more than one way.',
  'layout.header': 'Row {row}: {names}',
  'layout.noHeader': 'None: the first row is data',
  'layout.askRowNames':
    'Does each row begin with its name? The header is one cell shorter than the rows.',
  'layout.rowNames': 'Yes: the first column has no header',
  'layout.noRowNames': 'No: each row has a cell too many',
  'layout.listOrObject':
    'The list in this JSON object fits the fields as well as the object does. Choose with {sheet}: {names}.',

  'failedRows.heldForDoubt': 'Delete this cell if the row is data and is right as it stands.',
  'reading.quoteAsDelimiter': "The delimiter can't also be the quote.",
  'fileKind.text': 'text file',
} as const;
