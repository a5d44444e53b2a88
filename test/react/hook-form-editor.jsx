import { zodResolver } from '@hookform/resolvers/zod';
import { useEffect, useRef } from 'react';
import {
  FormProvider,
  get,
  useFieldArray,
  useForm,
  useFormContext,
  useFormState,
} from 'react-hook-form';
import { Order } from '../../examples/react/schema.js';

function Field({ label, name, type }) {
  const { register } = useFormContext();
  const error = get(useFormState({ name }).errors, name);
  return (
    <div className="field">
      <label>
        {label}{' '}
        <input
          {...register(name, { valueAsNumber: type === 'number' })}
          type={type}
          aria-invalid={!!error}
        />
      </label>
      <p aria-live="polite">{error?.message}</p>
    </div>
  );
}

function Line({ index, lines }) {
  const name = `lines.${index}`;
  const extras = useFieldArray({ name: `${name}.extras` });
  return (
    <fieldset>
      <legend>Line {index + 1}</legend>
      <Field label="Item" name={`${name}.item`} />
      <Field label="Quantity" name={`${name}.qty`} type="number" />
      {extras.fields.map((extra, at) => (
        <div key={extra.id} className="extra">
          <Field label="Extra" name={`${name}.extras.${at}.name`} />
          <button type="button" onClick={() => extras.remove(at)}>
            Remove extra
          </button>
        </div>
      ))}
      <button type="button" onClick={() => extras.append({ name: '' })}>
        Add extra
      </button>
      <button type="button" onClick={() => index && lines.move(index, index - 1)}>
        Move up
      </button>
      <button type="button" onClick={() => lines.remove(index)}>
        Remove line
      </button>
    </fieldset>
  );
}

export function OrderEditor({ record, save }) {
  const form = useForm({
    resolver: zodResolver(Order),
    defaultValues: record,
    mode: 'onTouched',
    shouldFocusError: false,
  });
  const lines = useFieldArray({ control: form.control, name: 'lines' });
  const { isDirty, errors } = form.formState;
  const saving = useRef(Promise.resolve());

  async function send(order) {
    const sent = JSON.stringify(form.getValues());
    const response = await save(order).catch(() => undefined);
    if (response?.status === 422) {
      for (const { path, message } of (await response.json()).issues) {
        form.setError(path.join('.'), { message });
      }
    } else if (!response?.ok) form.setError('root', { message: 'The order has not been saved.' });
    else
      form.reset(await response.json(), { keepValues: sent !== JSON.stringify(form.getValues()) });
  }
  function submit(event) {
    event?.preventDefault();
    saving.current = saving.current.then(() => form.handleSubmit(send)());
  }

  useEffect(() => {
    let pause;
    const { unsubscribe } = form.watch((_, { name }) => {
      if (!name) return;
      clearTimeout(pause);
      pause = setTimeout(submit, 1000);
    });
    return () => (unsubscribe(), clearTimeout(pause));
  }, [form]);

  useEffect(() => {
    const warn = (event) => isDirty && event.preventDefault();
    addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [isDirty]);

  return (
    <FormProvider {...form}>
      <form onSubmit={submit}>
        <Field label="Customer" name="customer" />
        {lines.fields.map((line, index) => (
          <Line key={line.id} index={index} lines={lines} />
        ))}
        <button type="button" onClick={() => lines.append({ item: '', qty: 1, extras: [] })}>
          Add line
        </button>
        <button>Save</button>
        <output>{isDirty ? 'Unsaved' : 'Saved'}</output>
        <p aria-live="polite">{errors.root?.message}</p>
      </form>
    </FormProvider>
  );
}
