// An answer is someone else's input. It is parsed into a document that runs and loads nothing.
import { FormwireError } from '../errors.ts';

interface Policy {
  createHTML: (html: string) => string;
}

let policy: Policy | undefined;

export function parseHtml(view: typeof globalThis, html: string): Document {
  const { trustedTypes } = view as {
    trustedTypes?: { createPolicy(name: string, rules: Policy): Policy };
  };
  try {
    // What it passes goes nowhere but to the parser below.
    policy ??= trustedTypes?.createPolicy('formwire', { createHTML: String });
  } catch {
    // The page may limit its policies, and yet take plain text.
  }
  try {
    return new view.DOMParser().parseFromString(policy?.createHTML(html) ?? html, 'text/html');
  } catch (cause) {
    const message =
      "The answer is HTML, which the page's Content Security Policy forbids to parse. Add formwire to its trusted-types, or answer with JSON.";
    throw new FormwireError('unsupported-type', message, { cause });
  }
}
