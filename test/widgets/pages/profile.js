// One form that each framework builds in its own way. `zone` comes before `country`, whose change
// replaces its options and resets it, and `vat` is there only while `firm` is ticked.
export const ZONES = { DE: ['', 'BY', 'HH'], FR: ['', 'ARA', 'COR'] };
export const CHOICES = ['x', 'y', 'z'];

export const initial = () => ({
  name: 'a',
  bio: '',
  tags: ['x'],
  days: ['x'],
  size: 'z',
  zone: 'BY',
  country: 'DE',
  vat: '',
  firm: false,
});

/** The controls as the user sees them, read with no help from the library. */
export function shown() {
  const { name, bio, tags, days, size, zone, country, vat, firm } = document.forms[0].elements;
  return {
    name: name.value,
    bio: bio.value,
    tags: [...tags.selectedOptions].map(({ value }) => value),
    days: [...days].filter(({ checked }) => checked).map(({ value }) => value),
    size: size.value,
    zone: zone.value,
    country: country.value,
    vat: vat?.value ?? '',
    firm: firm.checked,
  };
}

export const rendered = () => new Promise((resolve) => setTimeout(resolve, 100));
