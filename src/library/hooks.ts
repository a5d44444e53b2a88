/** The server's answer to a submit, after any redirects. */
export interface LibraryAnswer {
  status: number;
  url: string;
  /** Leave it out while it is being read, and tell the answer again when it is known. */
  html?: string;
  /** Whether it has come by a redirect. Default: what Resource Timing tells. */
  redirected?: boolean;
  /** The address that the server tells the library to go to, in place of a redirect. */
  location?: string;
  /** The element that `html` goes into, where that may be an error's slot. */
  target?: Element;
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
   * would rather stay. With no `url` the parts just go, as an overlay does.
   */
  mayLeave: (parts: Element[], url?: string) => boolean;
  /** The library is about to replace or morph these `parts`, for a request that `source` has made. */
  willRender: (parts: Element[], source?: Element) => void;
  /** It has done so. */
  didRender: () => void;
}

/** Listens to a library's events for one form, and returns the function that ends that. */
export type LibraryListener = (form: HTMLFormElement, hooks: LibraryHooks) => () => void;
