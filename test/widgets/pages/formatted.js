// Widgets that format the named input itself, with no bridge.
import AutoNumeric from 'autonumeric';
import intlTelInput from 'intl-tel-input/intlTelInputWithUtils';

export function mount(stage) {
  stage.innerHTML = '<form><input name=amount value=1234.5><input name=phone type=tel></form>';
  const { amount, phone } = stage.firstChild.elements;
  const number = new AutoNumeric(amount, { unformatOnSubmit: true });
  const dialler = intlTelInput(phone, { initialCountry: 'us' });
  return {
    state: () => ({ amount: number.getNumericString(), phone: dialler.getNumber() }),
    shown: () => ({ amount: amount.value, phone: phone.value }),
  };
}
