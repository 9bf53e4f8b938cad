import type { Row } from '../../../src/protocol/index.js';
import { checkbox, create } from '../../dom.js';
import { MEANINGS } from './columns.js';

/** A tick for each field of the history. It keeps `hidden` up to date. */
export function columnChooser(hidden: Set<keyof Row>, onChange: () => void): HTMLElement {
  const fields = (Object.keys(MEANINGS) as (keyof Row)[]).filter(
    (field: keyof Row): boolean => field !== 'iteration',
  );
  const boxes = fields.map((field: keyof Row): HTMLElement => {
    const [label, box] = checkbox(field, (isChecked: boolean): void => {
      if (isChecked) hidden.delete(field);
      else hidden.add(field);
      onChange();
    });
    box.checked = true;
    label.title = MEANINGS[field];
    return label;
  });
  return create(
    'details',
    'column-chooser',
    create('summary', '', 'Columns'),
    create('div', 'controls', ...boxes),
  );
}
