import { adviceFor } from '../analysis/advice.js';
import { create, type RunData, setItems, type View } from '../dom.js';

export function adviceView(): View {
  const element = create('ul', 'advice');
  element.ariaLabel = 'Advice';
  return {
    element,
    render: (data: RunData): void => setItems(element, data.run.estimate?.warnings ?? adviceFor(data)),
  };
}
