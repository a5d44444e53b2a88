const line = (at, item, quantity) => `  <fieldset>
    <legend>Line ${at + 1}</legend>
    <label>Item
      <input name="lines[${at}][item]" value="${item}">
    </label>
    <label>Quantity
      <input name="lines[${at}][qty]" type="number" value="${quantity}">
    </label>
    <label>
      <input name="lines[${at}][gift]" type="checkbox"> Gift
    </label>
  </fieldset>`;

export const SAMPLE_HTML = `<form>
  <label>Company
    <input name="ship[to]" value="Corner Café">
  </label>
  <label>Postcode
    <input name="ship[zip]" value="00420">
  </label>
  <label>Deliver on
    <input name="ship[date]" type="date" value="2030-01-15">
  </label>
  <label>At
    <input name="ship[time]" type="time" value="08:00">
  </label>
${line(0, 'Espresso beans', 4)}
${line(1, 'Oat milk', 12)}
  <label>Speed
    <select name="speed">
      <option>standard</option>
      <option>express</option>
    </select>
  </label>
  <label>
    <input name="notify[]" type="checkbox" value="email" checked> Email
  </label>
  <label>
    <input name="notify[]" type="checkbox" value="sms"> SMS
  </label>
  <label>Note
    <textarea name="note">Ring twice</textarea>
  </label>
  <button name="intent" value="order">Order</button>
  <button name="intent" value="draft">Save draft</button>
</form>
`;

export const SAMPLE_JSON = `{
  "ship": { "to": "Harbour Deli", "date": "2030/3/9", "time": "09:30:45" },
  "lines": [{ "qty": 6, "gift": true }],
  "notify": ["sms"],
  "speed": "teleport",
  "coupon": "SPRING"
}`;
