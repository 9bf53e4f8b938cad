import { isActive, type RunData } from '../../src/protocol/dashboard/run-view.js';
import { checkbox } from '../dom.js';
import type { Observed } from '../model/observations.js';
import type { Page } from '../page.js';
import { ModelControl, type Modelled, type ModelPlan } from './model-control.js';
import { isQuick, ProbeControl, type ProbePlan } from './probe-control.js';

export interface PicturePlans<Result> {
  /** The fewest evaluations that would make the true picture. */
  cost: number;
  probe(): ProbePlan<Result>;
  model(observed: Observed): ModelPlan<Result>;
}

/** A run's pace is known from its first iteration on. One that has made none after this long is slow. */
const PATIENCE_SECONDS = 1;

/** Where a picture of the objective comes from: extra evaluations where they are quick or asked for, and else a model. */
export class PictureSource<Result> {
  readonly elements: HTMLElement[];
  private readonly probe: ProbeControl<Result>;
  private readonly model: ModelControl<Result>;
  private readonly toggle: HTMLElement;
  private readonly prefersModel: HTMLInputElement;

  constructor(
    private readonly page: Page,
    invitation: string,
  ) {
    this.probe = new ProbeControl(page, invitation);
    this.model = new ModelControl(page);
    [this.toggle, this.prefersModel] = checkbox('Show the model', (): void => page.change());
    this.toggle.hidden = true;
    this.elements = [this.probe.element, this.toggle, this.model.element];
  }

  /** `model` is absent where the picture is the true one. */
  picture(
    data: RunData,
    subject: string,
    detail: string,
    plans: PicturePlans<Result>,
  ): { result?: Result; model?: Modelled<Result> } {
    const { run } = data;
    const measured = this.probe.result(data, subject, detail, plans.probe);
    const isTooEarly = isActive(run) && run.seconds < PATIENCE_SECONDS && !run.scenes?.length;
    const isCostly =
      !this.page.host.probe || Boolean(run.changed) || !(isTooEarly || isQuick(run, plans.cost));
    const model = isCostly ? this.model.result(data, subject, detail, plans.model) : undefined;
    this.toggle.hidden = !(model && measured);
    if (!measured) this.prefersModel.checked = false;
    return model && (!measured || this.prefersModel.checked)
      ? { result: model.result, model }
      : { result: measured };
  }
}
