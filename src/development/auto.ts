import * as production from '../auto/index.ts';
import { checkedConfigure } from './checks/configuration.ts';

export * from '../auto/index.ts';

export const configure: typeof production.configure = checkedConfigure(production.configure);
