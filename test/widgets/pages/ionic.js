import { initialize } from '@ionic/core/components';
import * as checkbox from '@ionic/core/components/ion-checkbox.js';
import * as input from '@ionic/core/components/ion-input.js';
import * as radioGroup from '@ionic/core/components/ion-radio-group.js';
import * as radio from '@ionic/core/components/ion-radio.js';
import * as range from '@ionic/core/components/ion-range.js';
import * as option from '@ionic/core/components/ion-select-option.js';
import * as select from '@ionic/core/components/ion-select.js';
import * as toggle from '@ionic/core/components/ion-toggle.js';
import { rendered } from './profile.js';

const each = (tag) =>
  ['x', 'y', 'z'].map((value) => `<${tag} value=${value}>${value}</${tag}>`).join('');
const named = (name) => document.querySelector(`[name=${name}]`);
const part = (name, selector) => named(name).shadowRoot.querySelector(selector);

export async function mount(stage) {
  initialize();
  for (const module of [checkbox, input, radioGroup, radio, range, option, select, toggle]) {
    module.defineCustomElement();
  }
  stage.innerHTML = `<form>
    <ion-input name=name value=a label=Name></ion-input>
    <ion-checkbox name=agree>Agree</ion-checkbox>
    <ion-toggle name=news checked>News</ion-toggle>
    <ion-select name=plan value=x label=Plan>${each('ion-select-option')}</ion-select>
    <ion-select name=tags multiple label=Tags>${each('ion-select-option')}</ion-select>
    <ion-radio-group name=size value=z>${each('ion-radio')}</ion-radio-group>
    <ion-range name=volume value=10 label=Volume></ion-range>
  </form>`;
  await rendered();
  await rendered();
  const state = {};
  stage.addEventListener('ionChange', ({ target, detail }) => {
    state[target.name] = detail.checked ?? detail.value;
  });
  return {
    state: () => state,
    shown: () => ({
      name: named('name').querySelector('input').value,
      agree: named('agree').ariaChecked === 'true',
      news: named('news').ariaChecked === 'true',
      plan: part('plan', '.select-text').textContent,
      tags: part('tags', '.select-text').textContent.split(', ').filter(Boolean),
      size: named('size').querySelector('[aria-checked=true]').textContent,
      volume: +part('volume', '[role=slider]').ariaValueNow,
    }),
  };
}
