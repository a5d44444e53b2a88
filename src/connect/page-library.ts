/** What a library that owns the page tells a connection. */
export interface LibraryHooks {
  /** The library has the server's answer to the form's submit, and has yet to render it. */
  answered: (answer: { status: number; url: string; html: string }) => void;
  /** The submit got no answer, or the library did not send it. */
  failed: () => void;
  /** The library is about to go to another page. `false` says that the user wants to stay. */
  mayLeave: () => boolean;
  /** The library is about to replace or morph a part of the page, perhaps this form. */
  willRender: () => void;
  /** It has done so. */
  didRender: () => void;
}

/** Listens to a library's events for one form, and returns the function that ends that. */
export type PageLibrary = (form: HTMLFormElement, hooks: LibraryHooks) => () => void;
