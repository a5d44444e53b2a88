// A very small rich-text editor. The manual has recipes for Quill, Tiptap, TinyMCE and others.
const TAGS = new Set(['b', 'i', 'u', 'div', 'p', 'br']);

/** Builds new nodes from the text and the allowed tags. No attribute is copied, so nothing can run. */
function safeCopy(node) {
  if (node.nodeType === Node.TEXT_NODE) return node.data;
  const children = [...node.childNodes].flatMap(safeCopy);
  if (!TAGS.has(node.localName)) return children;
  const copy = document.createElement(node.localName);
  copy.append(...children);
  return copy;
}

/** Starts an editor, and returns what `bridge` needs of it. */
export function createEditor(element, toolbar) {
  // WebKit drops the selection when a button takes the focus.
  let range;
  document.addEventListener('selectionchange', () => {
    if (document.activeElement === element && element.contains(getSelection().anchorNode)) {
      range = getSelection().getRangeAt(0).cloneRange();
    }
  });
  toolbar.onclick = ({ target }) => {
    if (!target.value) return;
    element.focus();
    if (range && getSelection().isCollapsed) {
      getSelection().removeAllRanges();
      getSelection().addRange(range);
    }
    document.execCommand(target.value);
  };
  // Pasted markup would show styles that the note cannot keep.
  element.onpaste = (event) => {
    event.preventDefault();
    document.execCommand('insertText', false, event.clipboardData.getData('text/plain'));
  };
  return {
    element,
    get: () => (element.textContent ? element.innerHTML : ''),
    set(html) {
      // A template's content is inert: it runs and loads nothing.
      const { content } = Object.assign(document.createElement('template'), { innerHTML: html });
      element.replaceChildren(...safeCopy(content));
    },
    subscribe: (changed) => element.addEventListener('input', changed),
  };
}
