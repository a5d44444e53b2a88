// What stays out of a draft and a URL, and what must not.
import { describe, expect, test } from 'vitest';
import { labelOf } from '../../src/state/labels.ts';
import { bridge } from '../../src/widgets/index.ts';
import { box, hidden, radio, select, text } from '../support/markup.js';
import { render } from '../support/render.js';
import { button, edit, list } from '../support/rows-markup.js';
import { draftOf, filterAt, isolated, memory, query, until } from '../support/state-checks.js';

/** Whether a draft has the value, once it is typed into the last control. */
async function isStored(html, value) {
  const storage = memory();
  await isolated(async () => {
    const { form } = await draftOf(html, storage);
    edit([...form.querySelectorAll('input,textarea')].pop(), value);
  });
  return storage.getItem('k')?.includes(`${value}"`) ?? false;
}

const labelled = (label) => `<label for=f17>${label}</label><input id=f17 name=f17>`;

describe('by what a control is called', () => {
  // prettier-ignore
  const SECRET = [
    'order[card_no]', 'billingCardNum', 'pay.ccNumber', 'payment[card][number]', 'creditcardnumber', 'card_number_1',
    'order[cvv]', 'txtCVC2', 'securityCode', 'cc_cid', 'card_code', 'pin', 'user[pin_confirmation]', 'otp', 'sms_code',
    'newPassword', 'pwd', 'ssn', 'national_id', 'Kartennummer',
  ].map((name) => text(name));
  test.each([
    ...SECRET,
    ...['Card verification value', 'Card number *', 'Numéro de carte', 'One-time code'].map(
      labelled,
    ),
    '<label>Social security number <input name=f1></label>',
    '<input name=f1 id=card-number>',
    '<input name=f1 placeholder=CVC>',
    '<input name=f1 aria-label="Security code">',
    '<b id=l>PIN</b><input name=f1 aria-labelledby=l>',
    text('a', '', 'data-persist=false'),
    `<div data-persist=off>${text('a', '', 'data-persist=on')}</div>`,
    '<input name=a type=password data-persist=on>',
    text('a', '', 'autocomplete=cc-csc data-persist=on'),
  ])('%s is never stored', async (html) => expect(await isStored(html, '737')).toBe(false));

  // prettier-ignore
  const ORDINARY = [
    'discard_reason', 'discard_number', 'shipping', 'postal_code', 'card_message', 'cardholder', 'cc', 'coupon_code',
    'spinner', 'opinion', 'company', 'japan', 'passenger', 'compass', 'loyalty_card_number', 'shipping[pin_code]',
    'password_hint', 'cards[0][title]', 'confirmation_code', 'cv', 'footprint',
  ].map((name) => text(name));
  test.each([
    ...ORDINARY,
    labelled('Message (never your card number)'),
    text('pin_code', '', 'autocomplete=postal-code'),
    text('pin', '', 'data-persist=on'),
    '<label>Trouble with your password? <textarea name=message></textarea></label>',
  ])('%s is stored', async (html) => expect(await isStored(html, '737')).toBe(true));
});

describe('as real forms spell it', () => {
  // prettier-ignore
  const SECRET = [
    // Signing in, with the password shown.
    ['user[password]', 'Password'], ['session[password]'], ['j_password'], ['passwd'], ['pass'], ['user_pass'], ['pass1'],
    ['login[senha]'], ['ctl00$Main$Login1$Password'], ['Input.TwoFactorCode', 'Authenticator code'], ['user[otp_attempt]'],
    ['token-otp_token', 'Token'], ['two_factor[code]'], ['code', 'Verification code'], ['code', 'Backup code'], ['otp[0]'],
    ['f1', 'Email verification code'], ['f1', 'Email password'], ['mail_password'], ['security_answer'],
    // Resetting a password.
    ['new_password1', 'New password'], ['user[password_confirmation]'], ['password_reset[password]'], ['password_reset[code]'],
    ['reset_password[plainPassword][first]'], ['password[new]'], ['f1', 'Password reset code from your email'],
    // Checking out.
    ['payment[cc_number]'], ['payment[cc_cid]'], ['credit_card[number]'], ['credit_card[verification_value]'], ['card[cvc]'],
    ['x_card_num'], ['x_card_code'], ['payment_source[1][number]', 'Card Number'], ['billing[card_pin_code]'], ['billing[pin]'],
    // Memberships.
    ['member[cvv]'], ['member[ssn]'], ['membership[password]'], ['member[card_number]'], ['member_password'], ['club[pin]'],
    ['member_credit_card_number'], ['member[ssn][part1]'], ['library_card_pin'], ['f1', 'Library card PIN'],
    ['member[passport][number]'], ['hint', 'Password'],
    // Settings.
    ['api_key'], ['app[client_secret]'], ['settings[access_token]'], ['aws_secret_access_key'], ['smtp_pass'], ['mnemonic'],
  ];
  // prettier-ignore
  const ORDINARY = [
    ['ssousername', 'SSO user name'], ['sso[login]'], ['sso_password_login[user]'], ['passwordless_login'], ['user[login]'],
    ['password_reset[email]', 'Email'], ['password_reset[login]'], ['forgot_password_email'], ['forgotPassword.userId'],
    ['ctl00$PasswordRecovery1$UserName', 'User Name:'], ['email', 'Email to reset your password'], ['lostpassword_username'],
    ['user[password_hint]', 'Password hint'], ['security_question'], ['two_factor[phone]'], ['otp[device_name]'],
    ['credit_card[name]', 'Name on card'], ['credit_card[billing_zip]'], ['order[number]'], ['coupon[code]'],
    ['pincode', 'Delivery PIN code'], ['address[pin_code]', 'PIN code'], ['author_code'], ['boarding_pass'],
    ['member[name]'], ['member[number]', 'Membership number'], ['card_number', 'Loyalty card number'],
    ['membership_card_number'], ['member[library_card_no]', 'Library card no.'], ['passport[country]'], ['secretary'],
  ];
  /** With the id that a framework makes of the name. */
  function field([name, label]) {
    const id = `id_${name.replace(/\W+/g, '_')}`;
    return `${label ? `<label for=${id}>${label}</label>` : ''}<input id=${id} name="${name}">`;
  }
  test.each([...SECRET.map((row) => [row, false]), ...ORDINARY.map((row) => [row, true])])(
    '%j is stored: %s',
    async (row, isKept) => expect(await isStored(field(row), 'x737')).toBe(isKept),
  );

  test('a label is found at once, however the markup has changed', () => {
    const { firstChild: input } = render('<input id=a><input id=b><label for=b>PIN</label>');
    const label = input.form.lastChild;
    const changes = [() => {}, () => (label.htmlFor = 'a'), () => label.remove()];
    expect(changes.map((change) => (change(), labelOf(input)))).toEqual(['', 'PIN', '']);
  });

  test('a box, a radio and a select are never guessed to be a secret', async () => {
    const storage = memory();
    await isolated(async () => {
      const html = box('show_password') + radio('otp', 'sms') + select('credit_card', ['', 'visa']);
      const { fields } = await draftOf(html, storage);
      edit(fields.show_password, true);
      edit(fields.otp, true);
      edit(fields.credit_card, 'visa');
    });
    const { parts } = JSON.parse(storage.getItem('k'));
    expect(Object.keys(parts)).toEqual(['show_password', 'otp', 'credit_card']);
  });
});

describe('by its value', () => {
  test.each([
    '4242 4242 4242 4242',
    '4242424242424242',
    '5555-5555-5555-4444',
    '3782 822463 10005',
    '2223003122003222',
    '6205500000000000004',
    '4242 4242 4242',
    '424242424242',
    '4242 4242 4242 424',
    'Please charge 4242 4242 4242 4242 12/29.',
  ])('%s is not stored', async (value) => expect(await isStored(text('ref'), value)).toBe(false));

  test.each([
    ['ref', '4242424242424241'],
    ['ref', '1234 5678 9012 3456'],
    ['ref', '415 555 2671'],
    ['ref', '4155552671'],
    ['ref', '+44 7911 123456'],
    ['ref', 'DE89 3704 0044 0532 0130 00'],
    ['phone', '447911123456'],
    ['ean', '4006381333931'],
  ])('%s with %s is stored', async (name, value) =>
    expect(await isStored(text(name), value)).toBe(true),
  );

  test('the first digits are taken out of the draft again', () =>
    isolated(async () => {
      const storage = memory();
      const { fields } = await draftOf(text('ref') + text('a'), storage);
      edit(fields.a, 'x');
      edit(fields.ref, '4242');
      await until(() => storage.getItem('k')?.includes('4242'));
      edit(fields.ref, '4242 4242 4');
      await until(() => !storage.getItem('k').includes('4242'));
      expect(Object.keys(JSON.parse(storage.getItem('k')).parts)).toEqual(['a']);
    }));
});

test('a card stays out of a row, be that new, edited or keyless', async () => {
  const storage = memory();
  await isolated(async () => {
    const row = (key, id = '') =>
      hidden(`r[${key}][id]`, id) + text(`r[${key}][cvv]`, id && '737') + text(`r[${key}][a]`);
    const { form, fields } = await draftOf(
      list('r', row, [1]) + list('t', () => text('t[]'), [1, 2]),
      storage,
      {},
      {},
    );
    button(form, 'add', 0, 'r').click();
    edit(fields['r[0][a]'], 'kept');
    edit(fields['r[1][cvv]'], '737');
    edit(fields['r[1][a]'], '4242424242424242');
    edit(fields['t[]'][0], '4242424242424242');
    edit(fields['t[]'][1], 'second');
  });
  const { parts } = JSON.parse(storage.getItem('k'));
  expect(JSON.stringify(parts)).not.toMatch(/737|4242/);
  expect([parts.r.entries, parts.t.entries].map(String)).toEqual([
    'r[0][a],kept,r[1][id],',
    't[],,t[],second',
  ]);
});

test('a draft of an earlier release opens with its secrets, and its next save leaves them out', async () => {
  const parts = { cvv: '737', ref: '4242424242424242', card_no: '1111', a: 'x' };
  const stored = Object.entries(parts).map(([name, value]) => [name, { entries: [[name, value]] }]);
  const storage = memory([
    ['k', JSON.stringify({ version: 1, savedAt: Date.now(), parts: Object.fromEntries(stored) })],
  ]);
  await isolated(async () => {
    const { fields } = await draftOf(text('cvv') + text('ref') + text('a'), storage);
    expect([fields.cvv.value, fields.ref.value, fields.a.value]).toEqual([
      parts.cvv,
      parts.ref,
      'x',
    ]);
    edit(fields.a, 'y');
  });
  expect(JSON.parse(storage.getItem('k')).parts).toEqual({
    a: { entries: [['a', 'y']], was: { a: expect.any(Number) } },
  });
});

test('a URL leaves out only cards and their codes', () =>
  isolated(async () => {
    const values = {
      q: '4242 4242 4242 4242',
      cvv: '737',
      card_no: '1',
      pin: '12',
      ssn: '3',
      code: '4006381333931',
    };
    const { fields } = await filterAt(
      '',
      Object.keys(values)
        .map((name) => text(name))
        .join(''),
    );
    for (const [name, value] of Object.entries(values)) edit(fields[name], value);
    expect(await query()).toBe('?pin=12&ssn=3&code=4006381333931');
  }));

test("a bridged control is secret if its widget's own input is", async () => {
  const storage = memory();
  await isolated(async () => {
    const { form, fields } = await draftOf(
      `${hidden('f1', '')}<p><input autocomplete=cc-csc></p>${text('a')}`,
      storage,
    );
    const element = form.querySelector('p');
    const input = element.firstChild;
    const subscribe = (changed) => input.addEventListener('input', changed);
    bridge(fields.f1, {
      element,
      get: () => input.value,
      set: (value) => (input.value = value),
      subscribe,
    });
    edit(input, '737');
    edit(fields.a, 'x');
    await until(() => fields.f1.value === '737');
  });
  expect(Object.keys(JSON.parse(storage.getItem('k')).parts)).toEqual(['a']);
});
