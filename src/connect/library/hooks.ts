/** The server's answer to a submit, after any redirects. */
export interface LibraryAnswer {
  status: number;
  url: string;
  /** Leave it out while it is being read, and tell the answer again when it is known. */
  html?: string;
}

/** What a library that owns the page tells a connection. */
export interface LibraryHooks {
  /** The library has taken the form's submit, and may ask the user before it sends that. */
  confirming: () => void;
  /**
   * The library sends the form's submit. Call the function that this returns with the answer,
   * before that is rendered, or with nothing if none has come.
   */
  sending: (method: string) => (answer?: LibraryAnswer) => void;
  /**
   * The user wants to go to `url`, which replaces these `parts` of the page. `false` says that they
   * would rather stay.
   */
  mayLeave: (parts: Element[], url: string) => boolean;
  /** The library is about to replace or morph these `parts`, for a request that `source` has made. */
  willRender: (parts: Element[], source?: Element) => void;
  /** It has done so. */
  didRender: () => void;
}

/** Listens to a library's events for one form, and returns the function that ends that. */
export type LibraryListener = (form: HTMLFormElement, hooks: LibraryHooks) => () => void;
