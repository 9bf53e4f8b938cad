// The thread that fits models, so that neither the page nor the editor waits for one.
import type { ModelReply, ModelRequest } from './messages.js';
import { Predictor } from './predictor.js';

let predictor: Predictor | undefined;

function answer({ data, changes }: ModelRequest): ModelReply {
  try {
    if (data) {
      predictor = undefined;
      predictor = new Predictor(data);
    }
    return predictor ? { prediction: predictor.predict(changes) } : { error: 'the fit failed' };
  } catch (error) {
    return { error: String(error) };
  }
}

addEventListener('message', ({ data }: MessageEvent<ModelRequest>): void => postMessage(answer(data)));
