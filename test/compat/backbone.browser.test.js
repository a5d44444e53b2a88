import Backbone from 'backbone';
import { expect, test } from 'vitest';
import { deserialize, serialize } from '../../src/compat/dom-form-serializer.ts';

test('a Backbone view, with keys by id', () => {
  const byId = { keyExtractors: { default: (element) => element.id } };
  const view = new Backbone.View({ model: new Backbone.Model({ title: 'Emma', read: true }) });
  view.$el.html('<form><input id=title><input type=checkbox id=read></form>');

  deserialize(view, view.model.toJSON(), byId);
  view.$('#title').val((_, title) => `${title}!`);
  view.model.set(serialize(view, byId));
  expect(view.model.toJSON()).toEqual({ title: 'Emma!', read: true });
});
