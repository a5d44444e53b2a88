import { useConnection, useRows } from 'formwire/react';
import { formSchema } from 'formwire/schema';
import { Order } from './schema.js';

const schema = formSchema(Order);

function Field({ label, name, type }) {
  return (
    <div className="field">
      <label>
        {label} <input name={name} type={type} />
      </label>
      <p data-error-for={name} />
    </div>
  );
}

function Line({ row, lines }) {
  const extras = useRows(row, 'extras');
  return (
    <fieldset {...row.props}>
      <legend>Line {row.index + 1}</legend>
      <input type="hidden" name={row.name('id')} />
      <Field label="Item" name={row.name('item')} />
      <Field label="Quantity" name={row.name('qty')} type="number" />
      {extras.rows.map((extra) => (
        <div key={extra.key} {...extra.props} className="extra">
          <input type="hidden" name={extra.name('id')} />
          <Field label="Extra" name={extra.name('name')} />
          <button type="button" onClick={() => extras.remove(extra.key)}>
            Remove extra
          </button>
        </div>
      ))}
      <button type="button" onClick={() => extras.add()}>
        Add extra
      </button>
      <button type="button" onClick={() => lines.move(row.key, row.index - 1)}>
        Move up
      </button>
      <button type="button" onClick={() => lines.remove(row.key)}>
        Remove line
      </button>
    </fieldset>
  );
}

export function OrderEditor({ record, save }) {
  const order = useConnection({
    schema,
    record,
    send: save,
    validateOn: 'blur',
    draft: { notice: true },
    warn: true,
    autosave: true,
  });
  const lines = useRows(order, 'lines');
  return (
    <form ref={order.ref}>
      <Field label="Customer" name="customer" />
      {lines.rows.map((row) => (
        <Line key={row.key} row={row} lines={lines} />
      ))}
      <button type="button" onClick={() => lines.add({ qty: 1 })}>
        Add line
      </button>
      <button>Save</button>
      <output>{order.state.dirty ? 'Unsaved' : 'Saved'}</output>
      <p data-error-for="" />
    </form>
  );
}
