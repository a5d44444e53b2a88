export { editRows, type EditRowsOptions, type RowsEditor } from './edit-rows.ts';
