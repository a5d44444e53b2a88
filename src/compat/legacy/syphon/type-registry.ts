/** Items by the type of a control, with a default for the types that have none. */
export interface TypeRegistry<Item = unknown> {
  registeredTypes: Record<string, Item>;
  /** The item for a type, or else the default. */
  get(type?: string): Item | undefined;
  /** Sets the item for an input's `type`, a tag name, or `contenteditable`. */
  register(type: string, item: Item): void;
  registerDefault(item: Item): void;
  unregister(type: string): void;
}

/** Makes empty registries. */
export interface RegistryClass<Instance> {
  new (): Instance;
  prototype: Instance;
  /** Makes a subclass, as `extend` does in Backbone. `members` may have a `constructor`. */
  extend<Members extends object = object, Statics extends object = object>(
    members?: Members & ThisType<Instance & Members>,
    statics?: Statics,
  ): RegistryClass<Instance & Members> & Statics;
}

type Constructor = ((this: object, ...args: unknown[]) => unknown) & { prototype: object };

const has = (object: object, key: string): boolean =>
  Object.prototype.hasOwnProperty.call(object, key);

/** Spread keeps a `__proto__` key as data, where assignment would follow it. */
const described = (members: object): PropertyDescriptorMap =>
  Object.getOwnPropertyDescriptors({ ...members });

function extend(this: Constructor, members: object = {}, statics?: object): Constructor {
  const construct = (instance: object, args: unknown[]): unknown => this.apply(instance, args);
  const subclass =
    members && has(members, 'constructor')
      ? (members.constructor as Constructor)
      : function (this: object, ...args: unknown[]) {
          return construct(this, args);
        };
  subclass.prototype = Object.create(
    this.prototype,
    described({ ...members, constructor: subclass }),
  ) as object;
  const inherited = described({ ...this, ...statics, __super__: this.prototype });
  return Object.defineProperties(subclass, inherited);
}

// It is no `class`, since Backbone's subclasses call their parent's constructor without `new`.
function Registry(this: TypeRegistry): void {
  this.registeredTypes = {};
}

const methods: Omit<TypeRegistry, 'registeredTypes'> & ThisType<TypeRegistry> = {
  get(type = 'default') {
    return this.registeredTypes[has(this.registeredTypes, type) ? type : 'default'];
  },
  register(type, item) {
    Object.defineProperties(this.registeredTypes, described({ [type]: item }));
  },
  registerDefault(item) {
    this.registeredTypes.default = item;
  },
  unregister(type) {
    delete this.registeredTypes[type];
  },
};
Object.assign(Registry.prototype as object, methods);

export const TypeRegistry = Object.assign(Registry, {
  extend,
}) as unknown as RegistryClass<TypeRegistry>;
