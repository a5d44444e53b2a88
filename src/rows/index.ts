export { editRows, type EditRowsOptions, type RowsChange, type RowsEditor } from './edit-rows.ts';
