// Every name that formwire knows. test/package/known-names.node.test.js compares them with the types and the source.

/** The options of all functions together, since a preset or a page's shared options go to any of them. */
export const OPTIONS = `
  adaptRecord arrays autosave body booleans cache cancelable castTypes charset checks clearOnSubmit compact
  compress config conflicts convert countFields credentials data defaults delay disabled dispatcher draft duplicates
  edits empty enableAdditionalHeaders errorSelector events exclude fetch focus follow format FormData hash headers history
  ignoredTypes include inputReaders inputWriters integrity invalidClass json jsonSchema keepalive key
  keyAssignmentValidators keyExtractors keyJoiner keySplitter lastModified library limits locateError
  maxAge maxDepth maxValues messages method methodField methods missing mode normalizeContainer
  normalizeValue notation notice onChange onError onProgress onSuccess onUnvalidated password positional priority
  record redirect referrer referrerPolicy resets restore reveal root rows rowsBy savedRecord schema send
  serializer signal size standIns storage strict submitter timeout timeZone type typed uploadDir url user
  validateOn warn whileBusy window`;

/** What some runtimes and frameworks add to `fetch`. formwire passes these on. */
export const FETCH_EXTENSIONS =
  'cf client decompress duplex next proxy targetAddressSpace tls unix verbose';

/** The options that hold named settings, and the names that each takes. */
export const NESTED_OPTIONS = {
  autosave: 'delay',
  config: OPTIONS,
  draft: OPTIONS,
  url: OPTIONS,
  limits: 'bodySize fields fieldSize files fileSize memory parts',
  messages: 'failed http leave network notice timeout',
};

/** What a mark looks like where it is meant, which tells a misspelt one from a page's own attribute. */
export type MarkUse = 'button' | 'flag' | 'fieldset' | 'form' | 'row' | 'any element';

/** The attributes that a page writes for formwire. */
export const MARKS: Record<string, MarkUse> = {
  'data-draft-discard': 'button',
  'data-draft-restore': 'button',
  'data-error-for': 'any element',
  'data-formwire': 'form',
  'data-formwire-clear': 'any element',
  'data-invalid-class': 'form',
  'data-persist': 'any element',
  'data-row': 'row',
  'data-row-key': 'row',
  'data-rows': 'fieldset',
  'data-rows-add': 'button',
  'data-rows-copy': 'button',
  'data-rows-count': 'flag',
  'data-rows-destroy': 'flag',
  'data-rows-down': 'button',
  'data-rows-index': 'flag',
  'data-rows-max': 'fieldset',
  'data-rows-min': 'fieldset',
  'data-rows-position': 'flag',
  'data-rows-remove': 'button',
  'data-rows-up': 'button',
  'data-value-type': 'any element',
};

export const FORMWIRE_WORDS = 'autosave draft guard json live native notice url warn';
export const PERSIST_VALUES = 'on true off false no 0';
export const VALUE_TYPES = 'boolean date json number string';

export const namesIn = (list: string): string[] => list.split(/\s+/).filter(Boolean);
