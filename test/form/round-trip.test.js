import { test } from 'vitest';
import { serialize } from '../../src/index.ts';
import { CARRIERS, checkRoundTrip } from '../support/round-trip.js';

// happy-dom's FormData is wrong for multi-selects and disabled controls, so it is no oracle.
// There the oracle is our own text, which the conformance suite holds to real submissions.
const entriesOf = 'happyDOM' in window ? (form) => serialize(form) : undefined;

test.each(Object.keys(CARRIERS))('writing undoes reading, through %s', (carrier) => {
  checkRoundTrip(carrier, { numRuns: 150, entriesOf });
});
