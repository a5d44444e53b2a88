// The table of docs/architecture.md.
import { expect, test } from 'vitest';
import { NO_DRAFT, step } from '../../src/state/drafts/step.ts';

const [OFFER, PLAIN] = [{ name: 'offer', isOffer: true }, { name: 'plain' }];
const STATES = {
  none: NO_DRAFT,
  live: { ...NO_DRAFT, stage: 'live' },
  offered: { ...NO_DRAFT, stage: 'offered', offer: [OFFER] },
  restoring: { ...NO_DRAFT, stage: 'restoring', held: [PLAIN] },
};

// prettier-ignore
test.each([
  [{ type: 'act' },                   'live',      'live',      'offered',   'restoring'],
  [{ type: 'edit' },                  'live',      'live',      'offered',   'restoring'],
  [{ type: 'send' },                  'live',      'live',      'offered',   'restoring'],
  [{ type: 'hold', drafts: [] },      'none',      'live',      'offered',   'restoring'],
  [{ type: 'hold', drafts: [PLAIN] }, 'live',      'live',      'offered',   'restoring'],
  [{ type: 'accept' },                'live',      'live',      'live',      'restoring'],
  [{ type: 'narrow', drafts: [] },    'live',      'live',      'live',      'restoring'],
  [{ type: 'fit', drafts: [PLAIN] },  'restoring', 'restoring', 'restoring', 'restoring'],
  [{ type: 'written' },               'live',      'live',      'offered',   'live'],
  [{ type: 'fail' },                  'live',      'live',      'offered',   'offered'],
  [{ type: 'revert' },                'live',      'live',      'offered',   'live'],
  [{ type: 'save' },                  'none',      'none',      'offered',   'none'],
])('%j', (event, ...stages) => {
  const frozen = Object.values(STATES).map(Object.freeze);
  expect(frozen.map((state) => step(state, event).stage)).toEqual(stages);
});

const after = (...events) =>
  events.reduce((state, event) => step(state, event.type ? event : { type: event }), NO_DRAFT);
const opened = (...drafts) => [{ type: 'hold', drafts }, { type: 'fit', drafts }, 'written'];

test.each([
  ['a restore', opened(PLAIN), { isRestored: true, held: [], offer: [] }],
  ['a restore that the user never saw', opened({ isUnbroken: true }), { isRestored: false }],
  ['an offer', opened(OFFER), { isRestored: false, held: [], offer: [OFFER] }],
  [
    'an accepted offer',
    [...opened(OFFER), 'accept'],
    { held: [{ ...OFFER, isOffer: false }], offer: [] },
  ],
  ['a save beside an offer', [...opened(OFFER, PLAIN), 'send', 'save'], { ...STATES.offered }],
  ['a submit with no outcome', ['send', 'act'], { isSent: true }],
  ['an edit after that', ['send', 'edit'], { isSent: false }],
])('after %s', (_, events, expected) => expect(after(...events)).toMatchObject(expected));
