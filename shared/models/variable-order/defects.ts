import { wholeDefects } from '../../analysis/whole-defects';
import { findDisclinations } from '../../q-tensor/disclinations';
import { fromDirector } from '../../q-tensor/fields';
import { Q_COMPONENTS } from '../../q-tensor/tensor';
import type { Analysis, Frame } from '../frame';

export function findDefects(frame: Frame, headless: boolean): Pick<Analysis, 'defects' | 'lines'> {
  if (!headless) return { defects: wholeDefects(frame) };
  const { director, order } = frame.fields;
  const q = { components: Q_COMPONENTS, data: fromDirector(director.data, order.data) };
  const { points, lines } = findDisclinations({ q, director, order }, frame.grid);
  return { defects: points, lines };
}
