import { deserialize, fill, FormwireError, serialize, toObject } from 'formwire';
import legacy from 'formwire/compat/form-serialize';
import { request, Restful } from 'formwire/http';
import { FormDataEncoder } from 'formwire/multipart';
import { combine, forChoices, forDjango, forShoelace, forTomSelect } from 'formwire/presets';
import { editRows } from 'formwire/rows';
import { clearDrafts, persist, syncUrl, track } from 'formwire/state';
import { enhance, handleSubmit, showErrors, submit } from 'formwire/submit';
import * as v from 'valibot';
import { expectTypeOf } from 'vitest';
import { z } from 'zod';

declare const form: HTMLFormElement;
declare const flag: boolean;
type Data = Record<string, unknown>;

expectTypeOf(serialize(form)).toEqualTypeOf<string>();
expectTypeOf(serialize(form, { hash: false, empty: false })).toEqualTypeOf<string>();
expectTypeOf(serialize(form, { hash: true })).toEqualTypeOf<Data>();
expectTypeOf(serialize(form, { format: 'object' })).toEqualTypeOf<Data>();
expectTypeOf(serialize(form, { format: 'formdata' })).toEqualTypeOf<FormData>();
expectTypeOf(serialize(form, { format: 'entries' })).toEqualTypeOf<[string, string | File][]>();
expectTypeOf(serialize(form, { hash: flag })).not.toEqualTypeOf<string>();
expectTypeOf(serialize(form, { serializer: (all, key) => all + key })).toEqualTypeOf<string>();
expectTypeOf(
  serialize(form, { hash: true, serializer: (all, key) => ({ ...all, [key]: 1 }) }),
).toExtend<Data>();
expectTypeOf(legacy(form)).toEqualTypeOf<string>();
expectTypeOf(legacy(form, {})).toEqualTypeOf<Data>();

serialize(form, {
  inputReaders: {
    select: (element) => element.selectedIndex,
    'datetime-local': (element) => element.valueAsNumber,
    'x-stars': (element: HTMLElement & { stars: number }) => element.stars,
  },
  keyAssignmentValidators: {
    checkbox: (element, key, value, next) => element.indeterminate || next(),
  },
});

// @ts-expect-error There is no such format.
serialize(form, { format: 'json' });
// @ts-expect-error There is no such option.
serialize(form, { hashed: true });
// @ts-expect-error There is no such input type.
serialize(form, { inputReaders: { chekbox: () => 1 } });
// @ts-expect-error A root may not be null.
serialize(null);
// @ts-expect-error There is no such policy.
deserialize(form, {}, { missing: 'drop' });
// @ts-expect-error An object is not entries.
toObject({ a: 1 });
// @ts-expect-error There is no such code.
new FormwireError('oops', '');
// @ts-expect-error fetch has no agent.
request('/', { agent: {} });
// @ts-expect-error The form is the body.
submit(form, { body: '' });

expectTypeOf(fill(form, {}, { rows: async () => {} })).resolves.toHaveProperty('altered');
// @ts-expect-error fill always notifies.
fill(form, {}, { events: false });
expectTypeOf(serialize(form, forShoelace)).toEqualTypeOf<string>();
expectTypeOf(serialize(form, combine(forShoelace, { hash: true }))).toEqualTypeOf<Data>();
fill(form, {}, combine(forTomSelect, forChoices(), { missing: 'clear', exclude: ['id'] }));
showErrors(form, {}, forTomSelect);
handleSubmit(form, () => {}, forTomSelect);
// @ts-expect-error There is no such policy.
fill(form, {}, combine(forTomSelect, { missing: 'drop' }));

interface Rule {
  then: string;
}
declare const records: [object, Data, Rule, Rule[], URL, FormData, Map<string, number>];
for (const record of records) deserialize(form, record);
export const load = <T extends object>(record: T) => deserialize(form, record);
deserialize(form, { then: 'a', catch: 'b' });
// @ts-expect-error The await is missing.
deserialize(form, Promise.resolve({}));
// @ts-expect-error The await is missing.
fill(form, new Response().json());

const rows = editRows(form, forDjango);
expectTypeOf(track(form, { ...forDjango, rows: rows.resize }).dirty).toEqualTypeOf<boolean>();
const draft = persist(form, { storage: sessionStorage, exclude: ['id'], notice: true, user: 7 });
form.onclick = draft.discardDraft;
void draft.restoreDraft(draft.state.conflicts.map(({ name }) => name));
clearDrafts({ storage: sessionStorage });
// @ts-expect-error The notice has no such word.
persist(form, { messages: { notice: { restor: '' } } });
syncUrl(form, {
  defaults: { q: '' },
  onChange: (data) => expectTypeOf(data).toEqualTypeOf<Data>(),
});
// @ts-expect-error There is no such mode.
syncUrl(form, { history: 'assign' });
// @ts-expect-error Only the form can make itself dirty.
track(form).dirty = true;

const zodSchema = z.object({ age: z.string().transform(Number) });
const valibotSchema = v.object({ age: v.pipe(v.string(), v.transform(Number)) });
handleSubmit(form, (data) => expectTypeOf(data).toEqualTypeOf<Data>());
handleSubmit(form, (data) => expectTypeOf(data).toEqualTypeOf<{ age: number }>(), {
  schema: zodSchema,
});
handleSubmit(form, (data) => expectTypeOf(data).toEqualTypeOf<{ age: number }>(), {
  schema: valibotSchema,
});
enhance(form, { schema: zodSchema, json: true, validateOn: 'blur', onSuccess: ({ ok }) => ok });
// @ts-expect-error There is no such moment.
enhance(form, { validateOn: 'input' });
showErrors(form, zodSchema.safeParse({}).error!);
showErrors(form, zodSchema.safeParse({}).error!.issues);
showErrors(form, v.safeParse(valibotSchema, {}).issues!);

new Blob([...new FormDataEncoder(new FormData())]);

const api = new Restful({ methods: { search: { args: ['params'] } } });
expectTypeOf(api.model('cars').search<number>({})).toEqualTypeOf<Promise<number>>();
// @ts-expect-error Only a derived model has placeholders.
api.fill({});
