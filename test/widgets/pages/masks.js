import IMask from 'imask';
import Inputmask from 'inputmask';

export function mount(stage) {
  stage.innerHTML = '<form><input name=phone><input name=sum></form>';
  const { phone, sum } = stage.firstChild.elements;
  Inputmask('(999) 999').mask(phone);
  const mask = IMask(sum, { mask: Number, max: 10000, thousandsSeparator: ',', radix: '.' });
  const onScreen = (input) => Reflect.get(HTMLInputElement.prototype, 'value', input);
  return {
    state: () => ({ phone: phone.inputmask.unmaskedvalue(), sum: mask.unmaskedValue }),
    shown: () => ({ phone: onScreen(phone), sum: onScreen(sum) }),
  };
}
