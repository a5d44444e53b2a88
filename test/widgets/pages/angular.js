import '@angular/compiler';
import { Component } from '@angular/core';
import { FormArray, FormControl, FormGroup, ReactiveFormsModule } from '@angular/forms';
import { bootstrapApplication } from '@angular/platform-browser';
import { rendered } from './profile.js';

const TEMPLATE = `<form [formGroup]="group">
  <input name=title formControlName=title>
  <input name=qty type=number formControlName=qty>
  <input name=agree type=checkbox formControlName=agree>
  <select name=plan formControlName=plan><option>s</option><option>m</option></select>
  <input name=size type=radio value=s formControlName=size><input name=size type=radio value=l formControlName=size>
  <div formGroupName=address><input name="address[city]" formControlName=city></div>
  <div formArrayName=lines>
    @for (line of group.controls.lines.controls; track line; let i = $index) {
      <div [formGroupName]="i" [attr.formGroupName]="i"><input name="lines[{{i}}][sku]" formControlName=sku></div>
    }
  </div>
</form>`;

export async function mount(stage, { updateOn, hasNames }) {
  const controls = { title: 'a', qty: 1, agree: false, plan: 's', size: 's' };
  const group = new FormGroup(
    {
      ...Object.fromEntries(
        Object.entries(controls).map(([key, value]) => [key, new FormControl(value)]),
      ),
      address: new FormGroup({ city: new FormControl('Bonn') }),
      lines: new FormArray([new FormGroup({ sku: new FormControl('x') })]),
    },
    { updateOn },
  );
  class Page {
    group = group;
  }
  const template = hasNames ? TEMPLATE : TEMPLATE.replace(/ name=\S+/g, '');
  Component({ selector: 'x-page', imports: [ReactiveFormsModule], template })(Page);
  stage.innerHTML = '<x-page></x-page>';
  await bootstrapApplication(Page);
  await rendered();
  const find = (key) => stage.querySelector(`[formControlName=${key}]`);
  return {
    state: () => group.value,
    shown: () => ({
      title: find('title').value,
      qty: +find('qty').value,
      agree: find('agree').checked,
      plan: find('plan').value,
      size: find('size').checked ? 's' : 'l',
      address: { city: find('city').value },
      lines: [{ sku: find('sku').value }],
    }),
  };
}
