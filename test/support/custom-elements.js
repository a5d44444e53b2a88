/** Form-associated, with no `value` property: it submits its `data-send`, as text or a query. */
class Stars extends HTMLElement {
  static formAssociated = true;
  #internals = this.attachInternals();

  connectedCallback() {
    const { send = null } = this.dataset;
    const entries = new FormData();
    for (const entry of new URLSearchParams(send ?? '')) entries.append(...entry);
    this.#internals.setFormValue(send?.includes('=') ? entries : send);
  }
}

customElements.define('x-stars', Stars);

export const stars = (name, send, rest = '') =>
  `<x-stars ${name && `name="${name}"`} ${send === undefined ? '' : `data-send="${send}"`} ${rest}></x-stars>`;
