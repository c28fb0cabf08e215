// Imported prices have the shape of a market of one stock, and are shown as one.
export { presentation } from '../../market/views/presentation.ts';
