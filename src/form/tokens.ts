/** Whether a hidden input of this name is one by which a server knows a request to be genuine. */
export const isRequestToken = (name: string): boolean =>
  /csrf|xsrf|nonce|(^|\[)_*(authenticity_|requestverification)?token]?$/i.test(name);
