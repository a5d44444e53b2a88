export type { FieldName } from '../data/field-name.ts';
export {
  formSchema,
  type FormIssue,
  type FormResult,
  type FormSchema,
  type FormSchemaOptions,
} from './form-schema.ts';
